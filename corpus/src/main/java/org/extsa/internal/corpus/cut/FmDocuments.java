package org.extsa.internal.corpus.cut;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import org.extsa.internal.corpus.packed.PackedFiles;
import org.extsa.internal.corpus.records.DocumentSink;
import org.extsa.internal.corpus.work.Workspace;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.format.PackedText;
import org.extsa.internal.io.BulkOutput;
import org.extsa.internal.io.Causes;
import org.extsa.internal.io.PathNames;
import org.extsa.internal.io.bytes.Region;
import org.extsa.internal.io.mapped.MappingBudget;
import org.extsa.internal.io.storage.ForwardingStorage;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.operation.Phase;
import org.extsa.internal.search.IndexFiles;
import org.extsa.internal.search.OpenIndex;

/** Reads the documents of a packed text back from the FM-index that stands in for it. */
final class FmDocuments {
  private FmDocuments() {}

  static Path indexOf(Path text) {
    return PathNames.withSuffix(text, ".fm");
  }

  static void read(Path text, DocumentSink sink, Workspace work) throws IOException {
    Operation operation = work.operation();
    // Mapped pages count beside the heap, and it is the heap that has the room.
    Storage storage = inHeap(operation.storage(), indexOf(text), work.plan().filterBytes());
    IndexFiles files = IndexFiles.of(storage, operation.options(), text, indexOf(text));
    try (OpenIndex index = OpenIndex.of(storage, operation.options(), files, new MappingBudget(0));
        Phase phase = work.monitor().begin(0, "read-documents", index.length())) {
      if (!index.isPacked()) {
        throw Causes.in(indexOf(text), "is not of a packed text");
      }
      Manifest table = Manifests.require(storage, PackedText.tableOf(text));
      sink.beginFile(
          new DocumentSink.Input(text, true, false, false, PackedFiles.alphabetOf(table)));
      long inHeap = storage == operation.storage() ? 0 : storage.statFile(indexOf(text)).size();
      index.copy(
          0, index.length(), work.plan().filterBytes() - inHeap, new Splitter(index, sink, phase));
    }
  }

  /** Hands on the documents of the text that is written to it, without their separators. */
  private static final class Splitter extends BulkOutput {
    private final OpenIndex index;
    private final DocumentSink sink;
    private final Phase phase;
    private OutputStream content = OutputStream.nullOutputStream();
    private long documents;

    /** The bytes up to the end of the open document's separator. */
    private long left;

    Splitter(OpenIndex index, DocumentSink sink, Phase phase) {
      this.index = index;
      this.sink = sink;
      this.phase = phase;
    }

    @Override
    public void write(byte[] symbols, int offset, int length) throws IOException {
      int width = index.symbols().bytes();
      for (int done = 0, count; done < length; done += count) {
        if (left == 0) {
          content = sink.begin();
          left = (index.end(documents) + 1 - index.start(documents)) * width;
        }
        count = (int) Math.min(length - done, left);
        content.write(symbols, offset + done, (int) Math.min(count, left - width));
        left -= count;
        if (left == 0) {
          sink.commit();
          sink.endRecord(++documents);
        }
      }
      phase.advance(length / width);
    }
  }

  /** Returns a storage that serves one file from the heap, if that has at most so many bytes. */
  private static Storage inHeap(Storage storage, Path file, long room) throws IOException {
    int most = (int) Math.min(room, Integer.MAX_VALUE - 8);
    if (storage.statFile(file).size() > most) {
      return storage;
    }
    byte[] content = storage.readAll(file, most);
    return new ForwardingStorage(storage) {
      @Override
      public OpenFile read(Path path) throws IOException {
        return path.equals(file) ? Region.of(content).file() : super.read(path);
      }
    };
  }
}
