package org.extsa.internal.corpus.pack;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.io.function.Uncheck;
import org.extsa.Options;
import org.extsa.Progress;
import org.extsa.ProgressListener;
import org.extsa.RefusedException;
import org.extsa.SymbolType;
import org.extsa.corpus.Documents;
import org.extsa.corpus.Summary;
import org.extsa.internal.corpus.dataset.DocumentReader;
import org.extsa.internal.corpus.dataset.ReadFile;
import org.extsa.internal.corpus.dataset.SummaryFigures;
import org.extsa.internal.corpus.format.Format.Trait;
import org.extsa.internal.corpus.gateway.ShardWriter;
import org.extsa.internal.corpus.work.Workspace;
import org.extsa.internal.gateway.SortFolder;
import org.extsa.internal.io.Causes;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.operation.Monitor;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.operation.Phase;
import org.extsa.internal.operation.Shares;
import org.extsa.internal.publish.InputFiles;
import org.extsa.internal.shards.Commit;
import org.extsa.internal.shards.HeldFile;
import org.extsa.internal.shards.Shard;
import org.extsa.internal.shards.ShardList;
import org.jspecify.annotations.Nullable;

/**
 * Packs documents into the shards of an index, and sorts those. With arrays all are packed first,
 * since their texts stay anyway. With FM-indexes each is sorted while the reading waits, so that
 * only one text is on disk at a time.
 */
public final class IndexOperation {
  private static final double READING_SHARE = 0.06;
  private static final String SORTING = "sort-shard";
  private static final int STEPS = 1000;

  /** A reading that waits for a sort keeps one of so many parts of the memory. */
  private static final int PARTS = 4;

  private final Operation operation;
  private final Documents documents;
  private final Path path;
  private final IndexFolder folder;
  private final Settings settings;
  private final Lettering lettering;
  private final Commit commit;

  /** The index that is appended to, or the one that is replaced. */
  private final @Nullable ShardList earlier;

  private final boolean append;
  private double fractionSorted;
  private int found;
  private boolean sorting;

  /** How shards are made. */
  public record Settings(long shardBytes, boolean fm, boolean upper) {}

  private IndexOperation(
      Operation operation,
      Documents documents,
      Path path,
      IndexFolder folder,
      Settings wanted,
      boolean append)
      throws IOException {
    this.operation = operation;
    this.append = append;
    this.earlier = listOf(folder, !append && operation.options().force());
    this.documents = completed(documents, path, append ? earlier : null, operation.options());
    this.path = path;
    this.folder = folder;
    this.commit = new Commit(folder, earlier, append, operation.symbols());
    this.settings = append ? fitted(wanted) : wanted;
    this.lettering =
        new Lettering(operation, this.documents, settings.upper(), commit.model() != null);
    MadeWith.requireRoom(this.documents);
    String added = MadeWith.added(documents, this.documents);
    if (!added.isEmpty()) {
      operation
          .monitor()
          .notice("reading with " + added + ", as the index was made; --force reads without");
    }
  }

  public static Summary index(
      Storage storage,
      Options options,
      Documents documents,
      Path path,
      Settings settings,
      boolean append)
      throws IOException {
    ShardList present = append ? ShardList.of(storage, path) : null;
    return SummaryFigures.of(
        storage,
        options,
        List.of(completed(documents, path, present, options)),
        present != null ? present.symbols() : SymbolType.U8,
        operation -> {
          InputFiles files = new InputFiles(storage, documents.paths());
          files.requireOutside(path);
          try (IndexFolder folder = new IndexFolder(operation, path, files)) {
            return new IndexOperation(operation, documents, path, folder, settings, append).write();
          }
        });
  }

  private static @Nullable ShardList listOf(IndexFolder folder, boolean mayBeDamaged)
      throws IOException {
    try {
      return folder.list();
    } catch (FileSystemException damaged) {
      if (mayBeDamaged) {
        return null;
      }
      throw damaged;
    }
  }

  private static Documents completed(
      Documents given, Path path, @Nullable ShardList grown, Options options) throws IOException {
    return grown == null ? given : new MadeWith(path, grown).complete(given, options.force());
  }

  /** New shards are like the last that the index has, but may be the first with FM-indexes. */
  private Settings fitted(Settings wanted) throws IOException {
    if (wanted.upper() && !commit.base().upper()) {
      throw Causes.in(path, "is an index whose documents keep their case, so new ones must too");
    }
    return new Settings(
        wanted.shardBytes(), wanted.fm() || commit.needsFmIndexes(), commit.base().upper());
  }

  private Summary write() throws IOException {
    Options options = operation.options();
    Operation reading =
        settings.fm()
            ? operation.with(options.toBuilder().memory(1 + options.memory() / PARTS).build())
            : operation;
    DocumentReader reader = new DocumentReader(reading, documents);
    ShardSink sink;
    try {
      sink = pack(reading, reader);
      sortAll();
      folder.finish(
          commit,
          lettering.isUpper(),
          append && commit.added().isEmpty()
              ? commit.base().options()
              : MadeWith.optionsOf(documents, reader));
    } catch (IOException | RuntimeException | Error e) {
      if (sorting && options.keepCheckpoints() && folder.keep()) {
        operation
            .monitor()
            .notice(
                "the shards so far are kept in "
                    + path
                    + ", and the same command goes on with them");
      }
      if (settings.fm()
          && e instanceof RefusedException refused
          && refused.kind() == RefusedException.Kind.MEMORY_TOO_SMALL
          && refused.needed() > 0) {
        throw new RefusedException(
            refused.kind(),
            Path.of(refused.getFile()),
            refused.getReason(),
            PARTS * refused.needed());
      }
      throw e;
    }
    if (found > 0) {
      operation.monitor().notice("shards that an earlier run had sorted: " + found);
    }
    return SummaryFigures.ofPacking(
        operation, reader, sink.documents(), sink.documentBytes(), addedLength());
  }

  private ShardSink pack(Operation reading, DocumentReader reader) throws IOException {
    try (SortFolder scratch = new SortFolder(reading, path, path);
        Workspace work = new Workspace(reading, scratch::file);
        ShardSink sink =
            new ShardSink(
                work, folder, settings.shardBytes(), lettering, staged -> add(staged, reader))) {
      IOConsumer<HeldFiles.Listing> check = inputs -> {};
      if (earlier != null && (append || !operation.options().force())) {
        HeldFiles held = new HeldFiles(work, path, earlier);
        check = append ? held::requireNew : held::requireAmong;
        check.accept(held.ahead(reader.files()));
      }
      HeldFile.forEach(folder.name(), commit.base(), folder, folder::hold);
      HeldFiles.Listing read = folder.heldFromNow();
      boolean needsIds = needsIds();
      operation.monitor().expect(Shares.of("read-documents", READING_SHARE));
      reader.tellContents(sink::endFile);
      reader.read(sink, file -> note(file, needsIds), work);
      // Only now are pipes known, and files that were swapped since the first check.
      check.accept(read);
      reader.requireFieldsUsed(List.of(reader));
      PackOperation.requireIds(documents, sink.lacksIds());
      sink.finish();
      return sink;
    }
  }

  /** An index that records no options still shows that it was made with an id field. */
  private boolean needsIds() throws IOException {
    Shard model = commit.model();
    return model != null
        && commit.base().options().isEmpty()
        && documents.idField().isEmpty()
        && !operation.options().force()
        && folder.endsWithId(model);
  }

  private void note(ReadFile file, boolean needsIds) throws IOException {
    lettering.note(file);
    if (needsIds && file.format().has(Trait.FIELDS)) {
      throw Causes.in(
          path, "has ids; name their field with --id-field, or append without any with --force");
    }
  }

  private void add(Shard staged, DocumentReader reader) throws IOException {
    if (commit.room() == 0) {
      throw Causes.in(
          path, "would have over " + ShardList.MAX_SHARDS + " shards; give a larger --shard-size");
    }
    Shard shard = folder.place(commit, staged, settings.fm());
    commit.add(shard);
    if (settings.fm()) {
      sort(shard, reader.fractionRead() - fractionSorted);
    }
  }

  private long addedLength() {
    return commit.added().stream().mapToLong(Shard::length).sum();
  }

  private void sortAll() throws IOException {
    double length = addedLength();
    for (Shard shard : settings.fm() ? List.<Shard>of() : commit.added()) {
      sort(shard, shard.length() / length);
    }
  }

  /** Each sort is an operation of its own, so that the accounts of its steps do not pile up. */
  private void sort(Shard shard, double fraction) throws IOException {
    Monitor monitor = operation.monitor();
    fractionSorted += fraction;
    if (folder.isSorted(shard, settings.fm())) {
      found++;
      SortFolder.tidyUp(operation, folder.indexOf(shard, settings.fm()));
      monitor.skip(fraction * (1 - READING_SHARE));
      if (settings.fm()) {
        ShardWriter.dropText(operation.storage(), folder.pathOf(shard));
      }
      return;
    }
    sorting = true;
    long memory = operation.options().memory();
    monitor.expect(Shares.of(SORTING, fraction * (1 - READING_SHARE)));
    try (Phase phase = monitor.begin(0, SORTING, STEPS)) {
      Options options =
          operation.options().toBuilder()
              .memory(settings.fm() ? memory - memory / PARTS : memory)
              .cancelWhen(() -> false)
              .listener(new Relay(phase, monitor))
              .build();
      monitor.noteScratch(
          ShardWriter.sort(operation.storage(), options, folder.pathOf(shard), settings.fm())
              .peakScratchBytes());
      monitor.noteScratch(0);
    } catch (UncheckedIOException stopped) {
      throw stopped.getCause();
    }
  }

  /** Shows a sort as one phase of the whole, and stops it with that. */
  private record Relay(Phase phase, Monitor whole) implements ProgressListener {
    @Override
    public void onProgress(Progress progress) {
      Uncheck.run(
          () -> phase.advance(Math.round(STEPS * (progress.fraction() - phase.fractionDone()))));
    }

    @Override
    public void onNotice(String message) {
      whole.notice(message);
    }
  }
}
