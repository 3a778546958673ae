package org.extsa.internal.corpus.read;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicLong;
import org.extsa.SymbolType;
import org.extsa.corpus.BadInputException;
import org.extsa.corpus.DocumentFormat;
import org.extsa.corpus.Documents;
import org.extsa.corpus.Layout;
import org.extsa.internal.corpus.bytes.BrokenInputException;
import org.extsa.internal.corpus.bytes.BulkInput;
import org.extsa.internal.corpus.bytes.ByteScanner;
import org.extsa.internal.corpus.bytes.Codec;
import org.extsa.internal.corpus.bytes.FileInput;
import org.extsa.internal.corpus.bytes.SpillBuffer;
import org.extsa.internal.corpus.pack.PackedFiles;
import org.extsa.internal.io.Resources;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.operation.Phase;

/** Reads documents from their files into a sink, through a fixed set of buffers. */
public final class DocumentReader {
  private static final int NOTICES = 5;

  private final Operation operation;
  private final Documents documents;
  private final InputFiles files;
  private final SymbolType symbols;
  private final long maxRecordBytes;
  private long skipped;

  public DocumentReader(Operation operation, Documents documents) throws IOException {
    this(operation, documents, JsonParsers.MAX_RECORD_BYTES);
  }

  DocumentReader(Operation operation, Documents documents, long maxRecordBytes) throws IOException {
    this.operation = operation;
    this.documents = documents;
    this.files = new InputFiles(operation.storage(), documents.paths());
    this.symbols = operation.options().symbols().orElse(SymbolType.U8);
    this.maxRecordBytes = maxRecordBytes;
    documents.separator().ifPresent(symbols::encode);
  }

  public InputFiles files() {
    return files;
  }

  /** Returns the bad records and broken files so far. */
  public long skipped() {
    return skipped;
  }

  /** Reads everything. A record that is too long for RAM goes through the file {@code spill}. */
  public void read(DocumentSink sink, Path spill) throws IOException {
    AtomicLong bytes = new AtomicLong();
    files.walk(file -> bytes.addAndGet(file.info().size()));
    operation.monitor().setInputBytes(bytes.get());
    int bufferBytes = ByteScanner.bufferBytes(operation.options());
    try (SpillBuffer record = new SpillBuffer(operation.storage(), spill, 4 * bufferBytes);
        Phase phase = operation.monitor().begin(0, "read-documents", bytes.get())) {
      files.walk(new Pass(sink, record, phase, bufferBytes)::read);
    }
  }

  private void bad(Path file, String place, IOException fault) throws IOException {
    String reason = place + ": " + fault.getMessage();
    if (!documents.skipsBad()) {
      throw new BadInputException(file, reason);
    } else if (++skipped <= NOTICES) {
      operation.monitor().notice("skipping " + file + ": " + reason);
    }
  }

  /** One reading of all files. A file goes through a scanner after each step of decoding. */
  private final class Pass {
    private final DocumentSink sink;
    private final Phase phase;
    private final ByteScanner stored;
    private final ByteScanner content;
    private final ByteScanner recoded;
    private final ByteScanner text;
    private final JsonLinesReader.Tools tools;

    Pass(DocumentSink sink, SpillBuffer record, Phase phase, int bufferBytes) {
      this.sink = sink;
      this.phase = phase;
      this.stored = new ByteScanner(bufferBytes);
      this.content = new ByteScanner(bufferBytes);
      this.recoded = new ByteScanner(bufferBytes);
      this.text = new ByteScanner(bufferBytes);
      this.tools =
          new JsonLinesReader.Tools(
              new JsonParsers(maxRecordBytes), record, new ByteScanner(bufferBytes));
    }

    void read(InputFiles.Entry file) throws IOException {
      try (Resources open = new Resources()) {
        stored.open(reporting(open(file, open), true));
        Layout layout = Formats.layoutOf(operation.storage(), file.path(), documents);
        FormatReader reader;
        try {
          reader = layout != null ? openPacked(file, layout, open) : openRecords(file, open);
        } catch (BrokenInputException e) {
          bad(file.path(), "line 1", e);
          return;
        }
        readAll(file.path(), reader);
      }
    }

    private InputStream open(InputFiles.Entry file, Resources open) throws IOException {
      return file.info().regular()
          ? new FileInput(open.add(operation.storage().read(file.path())), 0)
          : open.add(operation.storage().readStream(file.path()));
    }

    /** Lets the operation be cancelled at each read, of stored and of decompressed bytes. */
    private InputStream reporting(InputStream in, boolean counts) {
      return new BulkInput() {
        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
          int count = in.read(target, offset, length);
          phase.advance(counts ? Math.max(0, count) : 0);
          return count;
        }
      };
    }

    private FormatReader openPacked(InputFiles.Entry file, Layout layout, Resources open)
        throws IOException {
      boolean ours = layout == Layout.EXTSA;
      if (ours) {
        requireSymbols(
            file.path(), PackedFiles.requireTable(operation.storage(), file.path()).symbols());
      }
      sink.beginFile(file, ours ? DocumentFormat.CORPUS : DocumentFormat.DEDUP_TOOL);
      OpenFile table = open.add(operation.storage().read(PackedFiles.tableOf(file.path(), layout)));
      return new TableReader(
          stored, sink, tools.spare().open(new FileInput(table, 0)), layout, symbols.bytes());
    }

    private void requireSymbols(Path file, SymbolType held) throws IOException {
      if (held != symbols) {
        throw new FileSystemException(
            file.toString(),
            null,
            "holds " + held + " symbols, and " + symbols + " are being read");
      }
    }

    private FormatReader openRecords(InputFiles.Entry file, Resources open) throws IOException {
      Codec codec = Codec.ofContent(stored.head());
      content.open(
          reporting(
              open.add(codec.decoder(file.path(), stored, operation.options().memory())), false));
      DocumentFormat chosen = documents.format().orElse(null);
      DocumentFormat format =
          chosen != null ? chosen : Formats.guess(file.path(), content.head(), symbols);
      sink.beginFile(file, format);
      if (!Formats.isText(format)) {
        OptionalLong separator = documents.separator();
        return format == DocumentFormat.TOKENS && separator.isPresent()
            ? new TokensReader(content, sink, symbols.encode(separator.getAsLong()))
            : new WholeReader(content, sink, symbols.bytes());
      }
      requireSymbols(file.path(), SymbolType.U8);
      // Only in plain text can a lone CR be content.
      boolean structured = format == DocumentFormat.JSONL || format == DocumentFormat.FASTA;
      text.open(new LineEnds(recoded.open(Encodings.toUtf8(content)), structured));
      return switch (format) {
        case JSONL -> new JsonLinesReader(text, sink, tools, documents.field());
        case FASTA -> new FastaReader(text, sink, tools.record());
        case LINES -> new LinesReader(text, sink);
        default -> new WholeReader(text, sink, 1);
      };
    }

    private void readAll(Path file, FormatReader reader) throws IOException {
      try {
        for (boolean more = true; more; ) {
          try {
            more = reader.next();
          } catch (BadRecordException e) {
            bad(file, reader.place(), e);
            reader.skipRecord();
          }
        }
      } catch (BrokenInputException e) {
        bad(file, reader.place(), e);
      }
    }
  }
}
