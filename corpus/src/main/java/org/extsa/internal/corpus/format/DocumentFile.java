package org.extsa.internal.corpus.format;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.extsa.SymbolType;
import org.extsa.corpus.Documents;
import org.extsa.internal.corpus.codec.Codec;
import org.extsa.internal.corpus.codec.Encodings;
import org.extsa.internal.corpus.codec.LineEnds;
import org.extsa.internal.io.BulkInput;
import org.extsa.internal.io.Resources;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.io.bytes.FileInput;
import org.extsa.internal.io.bytes.FileOutput;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.operation.Phase;
import org.jspecify.annotations.Nullable;

/** An open input, and its bytes after each step of decoding. A format reads one of the steps. */
public final class DocumentFile implements Closeable {
  private final Operation operation;
  private final Documents documents;
  private final Path path;
  private final Buffers buffers;
  private final Phase phase;
  private final Resources held = new Resources();
  private @Nullable ByteScanner content;

  /** What is kept from file to file. A record that is too long for RAM goes on in a file. */
  public record Buffers(
      ByteScanner stored,
      ByteScanner content,
      ByteScanner recoded,
      ByteScanner text,
      ByteScanner spare,
      FileOutput record) {
    public Buffers(int bytes, FileOutput record) {
      this(
          new ByteScanner(bytes),
          new ByteScanner(bytes),
          new ByteScanner(bytes),
          new ByteScanner(bytes),
          new ByteScanner(bytes),
          record);
    }
  }

  /** Opens a file, whose stored bytes advance the phase. */
  public DocumentFile(
      Operation operation, Documents documents, Path path, Buffers buffers, Phase phase)
      throws IOException {
    this.operation = operation;
    this.documents = documents;
    this.path = path;
    this.buffers = buffers;
    this.phase = phase;
    buffers.stored().open(reporting(open(path), true));
  }

  /** Opens another file until this one is closed. */
  public InputStream open(Path other) throws IOException {
    return held.add(FileInput.open(storage(), other));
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

  public Path path() {
    return path;
  }

  public Storage storage() {
    return operation.storage();
  }

  public Documents documents() {
    return documents;
  }

  public Buffers buffers() {
    return buffers;
  }

  public SymbolType symbols() {
    return operation.options().symbols().orElse(SymbolType.U8);
  }

  /** Says whether the name, without that of a compression, ends in one of these. */
  public boolean hasExtension(String... extensions) {
    return Stream.of(extensions).anyMatch(Codec.plainName(path.toString())::endsWith);
  }

  /** Returns the decompressed bytes. */
  public ByteScanner content() throws IOException {
    if (content == null) {
      Codec codec = Codec.ofContent(path, buffers.stored());
      InputStream decoder = codec.decoder(path, buffers.stored(), operation.options().memory());
      content = buffers.content().open(reporting(held.add(decoder), false));
    }
    return content;
  }

  /** Says whether the content starts with text, and that with a pattern. */
  public boolean startsWithText(Pattern start) throws IOException {
    String head = Encodings.decodeHead(content().head());
    return head != null && start.matcher(head).lookingAt();
  }

  /** Returns the content as UTF-8, with LF for each CRLF, and if asked for each CR. */
  public ByteScanner text(boolean loneReturns) throws IOException {
    requireSymbols(SymbolType.U8);
    ByteScanner utf8 = buffers.recoded().open(Encodings.toUtf8(content()));
    return buffers.text().open(new LineEnds(utf8, loneReturns));
  }

  /** Refuses the file unless the symbols that it holds are those being read. */
  public void requireSymbols(SymbolType found) throws IOException {
    if (found != symbols()) {
      throw new FileSystemException(
          path.toString(),
          null,
          "holds " + found + " symbols, and " + symbols() + " are being read");
    }
  }

  @Override
  public void close() throws IOException {
    held.close();
  }
}
