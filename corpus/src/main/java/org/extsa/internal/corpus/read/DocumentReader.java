package org.extsa.internal.corpus.read;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import org.extsa.SymbolType;
import org.extsa.corpus.BadInputException;
import org.extsa.corpus.Documents;
import org.extsa.internal.corpus.codec.BrokenInputException;
import org.extsa.internal.corpus.format.BadRecordException;
import org.extsa.internal.corpus.format.DocumentFile;
import org.extsa.internal.corpus.format.DocumentSink;
import org.extsa.internal.corpus.format.Format;
import org.extsa.internal.corpus.format.FormatReader;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.io.bytes.FileOutput;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.operation.Phase;
import org.extsa.internal.publish.InputFiles;
import org.jspecify.annotations.Nullable;

/** Reads documents from their files into a sink, through a fixed set of buffers. */
public final class DocumentReader {
  private static final int NOTICES = 5;

  private final Operation operation;
  private final Documents documents;
  private final InputFiles files;
  private final @Nullable Format chosen;
  private long skipped;

  public DocumentReader(Operation operation, Documents documents) throws IOException {
    this(operation, documents, documents.format().map(Formats::named).orElse(null));
  }

  DocumentReader(Operation operation, Documents documents, @Nullable Format chosen)
      throws IOException {
    this.operation = operation;
    this.documents = documents;
    this.files = new InputFiles(operation.storage(), documents.paths());
    this.chosen = chosen;
    documents.separator().ifPresent(operation.options().symbols().orElse(SymbolType.U8)::encode);
  }

  public InputFiles files() {
    return files;
  }

  /** Returns the bad records and broken files so far. */
  public long skipped() {
    return skipped;
  }

  /** Returns a file's format if that is known without reading it, and else null. */
  public @Nullable Format knownFormat(Path file) throws IOException {
    return chosen != null ? chosen : Formats.marked(operation.storage(), file);
  }

  /** Reads everything. A record that is too long for RAM goes through the file {@code spill}. */
  public void read(DocumentSink sink, Path spill) throws IOException {
    AtomicLong bytes = new AtomicLong();
    files.walk(file -> bytes.addAndGet(file.info().size()));
    operation.monitor().setInputBytes(bytes.get());
    int bufferBytes = ByteScanner.bufferBytes(operation.options().memory());
    try (FileOutput record = new FileOutput(operation.storage(), spill, new byte[4 * bufferBytes]);
        Phase phase = operation.monitor().begin(0, "read-documents", bytes.get())) {
      DocumentFile.Buffers buffers = new DocumentFile.Buffers(bufferBytes, record);
      files.walk(entry -> read(entry, sink, buffers, phase));
    }
    operation.storage().delete(spill);
  }

  private void read(
      InputFiles.Entry entry, DocumentSink sink, DocumentFile.Buffers buffers, Phase phase)
      throws IOException {
    FormatReader reader = null;
    try (DocumentFile file = new DocumentFile(operation, documents, entry.path(), buffers, phase)) {
      Format known = knownFormat(entry.path());
      Format format = known != null ? known : Formats.guess(file);
      sink.beginFile(entry, format);
      reader = format.reader(file, sink);
      for (boolean more = true; more; ) {
        try {
          more = reader.next();
        } catch (BadRecordException e) {
          bad(entry.path(), reader.location(), e);
          reader.skipRecord();
        }
      }
    } catch (BrokenInputException e) {
      bad(entry.path(), reader == null ? "line 1" : reader.location(), e);
    }
  }

  private void bad(Path file, String location, IOException fault) throws IOException {
    String reason = location + ": " + fault.getMessage();
    if (!documents.skipsBad()) {
      throw new BadInputException(file, reason);
    } else if (++skipped <= NOTICES) {
      operation.monitor().notice("skipping " + file + ": " + reason);
    }
  }
}
