package org.extsa.internal.corpus.cut;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.function.IOConsumer;
import org.extsa.corpus.Documents;
import org.extsa.corpus.Ignore;
import org.extsa.corpus.Removal;
import org.extsa.internal.corpus.dataset.DocumentReader;
import org.extsa.internal.corpus.dataset.ReadFile;
import org.extsa.internal.corpus.dedup.act.WorkCorpus;
import org.extsa.internal.corpus.dedup.match.Screen;
import org.extsa.internal.corpus.dedup.match.StretchScreen;
import org.extsa.internal.corpus.dedup.match.Suspects;
import org.extsa.internal.corpus.dedup.sieve.Sieve;
import org.extsa.internal.corpus.format.Format;
import org.extsa.internal.corpus.format.Format.Trait;
import org.extsa.internal.corpus.pack.HeldFiles;
import org.extsa.internal.corpus.pack.MadeWith;
import org.extsa.internal.corpus.records.DocumentSink;
import org.extsa.internal.corpus.work.Workspace;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.format.PackedText;
import org.extsa.internal.io.Causes;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.operation.Shares;
import org.extsa.internal.publish.InputFiles;
import org.extsa.internal.shards.Shard;
import org.extsa.internal.shards.ShardList;

/**
 * The documents that come before the inputs of a dedup: files, packed texts and sharded indexes.
 */
final class SeenDocuments {

  private final Operation operation;
  private final Storage storage;
  private final Removal removal;
  private final Documents documents;
  private final DocumentReader inputs;
  private final List<Step> steps = new ArrayList<>();
  private final List<DocumentReader> readers = new ArrayList<>();
  private final Map<Path, ShardList> indexes = new LinkedHashMap<>();

  /** Whether each packed text or index is of capitals. */
  private final Map<Path, Boolean> upper = new LinkedHashMap<>();

  private interface Step {
    void read(DocumentSink sink, IOConsumer<ReadFile> listener, Workspace work) throws IOException;
  }

  SeenDocuments(
      Operation operation,
      Documents seen,
      Documents documents,
      DocumentReader inputs,
      Removal removal)
      throws IOException {
    this.operation = operation;
    this.storage = operation.storage();
    this.removal = removal;
    this.documents = documents;
    this.inputs = inputs;
    List<Path> present = new ArrayList<>(documents.paths());
    List<Path> files = new ArrayList<>();
    for (Path path : seen.paths()) {
      Path stored =
          storage.exists(path) || !storage.exists(FmDocuments.indexOf(path))
              ? path
              : FmDocuments.indexOf(path);
      boolean sharded = isSharded(storage, path);
      present.add(stored);
      if (sharded || !stored.equals(path) || Manifests.ofCorpus(storage, path) != null) {
        addFiles(seen, files);
        addOurs(path, stored, sharded);
      } else {
        files.add(path);
      }
    }
    addFiles(seen, files);
    // An input that had been seen would lose all its text.
    new InputFiles(storage, present);
  }

  /** Says whether none of some documents lie in an index, so that their files can be walked. */
  static boolean areFiles(Storage storage, Documents seen) throws IOException {
    for (Path path : seen.paths()) {
      if (!storage.exists(path) || isSharded(storage, path)) {
        return false;
      }
    }
    return true;
  }

  private static boolean isSharded(Storage storage, Path path) throws IOException {
    return storage.isFolder(path) && storage.exists(path.resolve(ShardList.FILE));
  }

  private void addFiles(Documents seen, List<Path> files) throws IOException {
    if (!files.isEmpty()) {
      DocumentReader reader = inputs.otherSide(seen, List.copyOf(files));
      readers.add(reader);
      steps.add(reader::read);
      files.clear();
    }
  }

  /** Our own files say what they hold, so the format and the fields do not apply. */
  private void addOurs(Path path, Path stored, boolean sharded) throws IOException {
    DocumentReader reader = inputs.otherSide(Documents.in(stored));
    readers.add(reader);
    if (!sharded) {
      try (PackedText packed = PackedText.findWithout(storage, path)) {
        upper.put(path, packed != null && PackedText.isUpper(packed.manifest()));
      }
    }
    if (!sharded && stored.equals(path)) {
      steps.add(reader::read);
    } else if (removal.matches().isPresent()) {
      throw Causes.in(
          path,
          "is an index, in which the copies of --matches have no file and field; give the files that it was made of");
    } else if (!sharded) {
      steps.add((sink, listener, work) -> FmDocuments.read(path, sink, work));
    } else {
      ShardList index = ShardList.of(storage, path);
      index.requireSymbols(path, operation.symbols());
      indexes.put(path, index);
      upper.put(path, index.upper());
      index
          .shards()
          .forEach(
              shard ->
                  steps.add(
                      (sink, listener, work) ->
                          readShard(path.resolve(shard.folder()), shard, sink, listener, work)));
    }
  }

  /** Returns readers whose files hold all the documents, and that tell what they have found. */
  List<DocumentReader> readers() {
    return readers;
  }

  /** Refuses inputs that an index holds already. */
  void requireNew(Workspace work) throws IOException {
    for (Map.Entry<Path, ShardList> index : indexes.entrySet()) {
      HeldFiles held = new HeldFiles(work, index.getKey(), index.getValue());
      held.requireNew(held.ahead(inputs.files()));
    }
  }

  /** Refuses inputs, once they are read, that were not read as an index's files were. */
  private void requireAlike() throws IOException {
    for (Map.Entry<Path, ShardList> index : indexes.entrySet()) {
      new MadeWith(index.getKey(), index.getValue())
          .requireAlike(documents, inputs, operation.options().force());
    }
    for (Map.Entry<Path, Boolean> stored : upper.entrySet()) {
      boolean capitals = stored.getValue();
      if (!removal.ignored().contains(Ignore.CASE)
          && MadeWith.formatsOf(inputs).anyMatch(format -> isInCapitals(format) != capitals)) {
        throw Causes.in(
            stored.getKey(),
            capitals
                ? "is of capitals, and the inputs keep their case; give --ignore case, or the files that it was made of"
                : "keeps its case, and sequences count as capitals; give --keep-case, or the files that it was made of");
      }
    }
  }

  private boolean isInCapitals(Format format) {
    return format.has(Trait.BASES) && !documents.keepsCase();
  }

  /** Gives a corpus, whose first side is the inputs, what those may match. */
  void read(
      WorkCorpus corpus,
      IOConsumer<ReadFile> listener,
      Workspace work,
      Sieve.Tuning tuning,
      double share)
      throws IOException {
    requireAlike();
    Suspects suspects = Suspects.ofAnyLength(work, corpus.firstSide(), removal, tuning);
    int bytes = work.symbols().bytes();
    DocumentSink screen =
        corpus.keepsSeenRecords()
            ? new Screen(corpus, suspects, removal.ignored(), bytes)
            : new StretchScreen(corpus, suspects, removal, bytes);
    operation.monitor().expect(Shares.of("read-documents", share / steps.size()));
    for (Step step : steps) {
      step.read(screen, listener, work);
    }
    corpus.endSide();
  }

  private void readShard(
      Path folder, Shard shard, DocumentSink sink, IOConsumer<ReadFile> listener, Workspace work)
      throws IOException {
    Path text = folder.resolve(Shard.TEXT);
    shard.requireTable(storage, folder);
    if (storage.exists(text)) {
      PackedText.require(storage, text).close();
      inputs.otherSide(Documents.in(text)).read(sink, listener, work);
    } else {
      FmDocuments.read(text, sink, work);
    }
  }
}
