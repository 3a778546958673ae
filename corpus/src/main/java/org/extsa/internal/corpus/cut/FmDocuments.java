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
    int width = work.symbols().bytes();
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
      byte[] block = new byte[0];
      long blockStart = 0;
      for (long document = 0, at = 0; document < index.documents(); document++, at++) {
        OutputStream content = sink.begin();
        for (long end = index.end(document), count; at < end; at += count) {
          if (at >= blockStart + block.length / width) {
            blockStart = at;
            block = index.read(at, (int) Math.min(work.plan().bufferBytes(), index.length() - at));
            phase.advance(block.length / width);
          }
          count = Math.min(end, blockStart + block.length / width) - at;
          content.write(block, (int) (at - blockStart) * width, (int) count * width);
        }
        sink.commit();
        sink.endRecord(document + 1);
      }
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
