package org.extsa.internal.corpus.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.input.TeeInputStream;
import org.apache.commons.io.output.NullOutputStream;
import org.extsa.RefusedException;
import org.extsa.SymbolType;
import org.extsa.corpus.Documents;
import org.extsa.internal.corpus.codec.Codec;
import org.extsa.internal.corpus.codec.Encodings;
import org.extsa.internal.corpus.codec.LineEnds;
import org.extsa.internal.corpus.records.DocumentSink;
import org.extsa.internal.corpus.records.FieldPath;
import org.extsa.internal.corpus.records.Marking;
import org.extsa.internal.corpus.work.Spills;
import org.extsa.internal.io.BulkInput;
import org.extsa.internal.io.Resources;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.io.bytes.FileInput;
import org.extsa.internal.io.bytes.FileOutput;
import org.extsa.internal.io.bytes.Region;
import org.extsa.internal.io.storage.FileInfo;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.operation.WatchedInput;
import org.jspecify.annotations.Nullable;

/** An open input, and its bytes after each step of decoding. A format reads one of the steps. */
public final class DocumentFile implements Closeable {
  private final Operation operation;
  private final Documents documents;
  private final Path path;
  private final Buffers buffers;
  private final Region.Pulse pulse;
  private final @Nullable Spills spills;
  private final Resources held = new Resources();
  private final Fingerprint.Hasher hasher = new Fingerprint.Hasher();
  private final @Nullable FileInfo opened;
  private final InputStream stored;
  private @Nullable ByteScanner content;
  private Codec codec = Codec.NONE;

  /** What is kept from file to file. */
  public record Buffers(
      ByteScanner stored,
      ByteScanner content,
      ByteScanner recoded,
      ByteScanner text,
      ByteScanner spare) {
    public Buffers(int bytes) {
      this(
          new ByteScanner(bytes),
          new ByteScanner(bytes),
          new ByteScanner(bytes),
          new ByteScanner(bytes),
          new ByteScanner(bytes));
    }
  }

  /**
   * Opens a file, whose stored bytes are counted as they are read. Without spills, only its start
   * can be looked at.
   */
  public DocumentFile(
      Operation operation,
      Documents documents,
      Path path,
      Buffers buffers,
      @Nullable Spills spills,
      Region.Pulse pulse)
      throws IOException {
    this.operation = operation;
    this.documents = documents;
    this.path = path;
    this.buffers = buffers;
    this.spills = spills;
    this.pulse = pulse;
    this.opened = storage().stat(path);
    boolean mayStall =
        path.equals(Storage.STANDARD_INPUT)
            || (opened != null && !opened.regular() && !opened.folder());
    InputStream source = mayStall ? held.add(WatchedInput.open(operation, path)) : open(path);
    this.stored = new TeeInputStream(source, hasher);
    buffers.stored().open(reporting(stored, true));
  }

  /**
   * Returns that of all stored bytes, and takes those that are left. It refuses a file that has
   * changed, since a format that seeks may then have read other bytes than these.
   */
  public Fingerprint fingerprint() throws IOException {
    buffers.stored().open(reporting(stored, false)).copy(NullOutputStream.INSTANCE, Long.MAX_VALUE);
    if (opened != null && opened.isStoredAt(path)) {
      FileInfo now = storage().statFile(path);
      if (now.isModifiedSince(opened) || !now.identity().equals(opened.identity())) {
        throw refusal("changed while it was read");
      }
    }
    return hasher.fingerprint();
  }

  /** Opens a file whose start is to be looked at. */
  public static DocumentFile peek(Operation operation, Documents documents, Path path)
      throws IOException {
    return new DocumentFile(
        operation,
        documents,
        path,
        new Buffers(0),
        null,
        bytes -> operation.monitor().checkRunning());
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
        pulse.advance(counts ? Math.max(0, count) : 0);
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

  /** Returns the field that is to be read as each record's id, or null. */
  public @Nullable String idField(DocumentSink sink) {
    return sink.needs().ids() ? documents.idField().orElse(null) : null;
  }

  public Buffers buffers() {
    return buffers;
  }

  public Spills spills() {
    return requireNonNull(spills);
  }

  public long memory() {
    return operation.options().memory();
  }

  public int bufferBytes() {
    return ByteScanner.bufferBytes(memory());
  }

  /** Returns the compression, once the {@link #content} has been asked for. */
  public Codec codec() {
    return codec;
  }

  public SymbolType symbols() {
    return operation.symbols();
  }

  /** Says whether the name, without that of a compression, ends in one of these. */
  public boolean hasExtension(String... extensions) {
    return Stream.of(extensions).anyMatch(Codec.plainName(path.toString())::endsWith);
  }

  /** Returns the decompressed bytes. */
  public ByteScanner content() throws IOException {
    if (content == null) {
      codec = Codec.ofContent(path, buffers.stored());
      InputStream decoder = codec.decoder(path, buffers.stored(), operation.options().memory());
      content = buffers.content().open(reporting(held.add(decoder), false));
    }
    return content;
  }

  /** Closes a resource with this file. */
  public <T extends Closeable> T keepOpen(T resource) {
    return held.add(resource);
  }

  /** Returns another file, which is open until this one is closed. */
  public Region region(Path other) throws IOException {
    OpenFile open = held.add(storage().read(other));
    return new Region(open, 0, open.size(), pulse);
  }

  /** Says whether the {@link #whole} needs no spill. */
  public boolean liesPlain() throws IOException {
    content();
    return codec == Codec.NONE && storage().isStored(path);
  }

  /** Returns all the content, of which none may have been taken. It may take the first spill. */
  public Region whole() throws IOException {
    if (liesPlain()) {
      return region(path);
    }
    FileOutput copy = spills().first();
    copy.rewind(0);
    content().copy(copy, Long.MAX_VALUE);
    return copy.content(pulse);
  }

  /** Says whether the content is known to end like this. That of a pipe or an archive is not. */
  public boolean endsWith(byte[] end) throws IOException {
    if (!liesPlain()) {
      return false;
    }
    Region all = region(path);
    return all.size() >= end.length
        && Arrays.equals(end, all.slice(all.size() - end.length, end.length).readAll());
  }

  /** Says whether the content's first bytes, each taken as a character, match a pattern. */
  public boolean startsWithBytes(Pattern start) throws IOException {
    return start.matcher(new String(content().head(), ISO_8859_1)).lookingAt();
  }

  /** Returns a refusal, which unlike a bad record is never skipped. */
  public IOException refusal(String reason) {
    return new Refusal(path, reason);
  }

  /** Refuses the file if a field of it has the name that the marks are to have. */
  public void requireNoField(Marking marking, String name) throws IOException {
    if (marking.clashesWith(name)) {
      throw refusal(
          "already has a field " + FieldPath.quoted(name) + "; give the marks another name");
    }
  }

  /** A file is not read because of what it is. */
  public static final class Refusal extends FileSystemException {
    private static final long serialVersionUID = 1;

    private Refusal(Path file, String reason) {
      super(file.toString(), null, reason);
    }
  }

  /** Refuses the file if a part of it needs more working memory than there is. */
  public void requireMemory(String part, long needed) throws IOException {
    if (needed > memory()) {
      throw new RefusedException(
          RefusedException.Kind.MEMORY_TOO_SMALL, path, part + " needs more memory", needed);
    }
  }

  /** Returns the content as UTF-8 that nothing else will check, with LF for each CRLF. */
  public ByteScanner plainText() throws IOException {
    return buffers.spare().open(Encodings.checked(text(false)));
  }

  /** Returns the content as UTF-8, with LF for each CRLF, and if asked for each CR. */
  public ByteScanner text(boolean loneReturns) throws IOException {
    requireSymbols(SymbolType.U8);
    return utf8(loneReturns);
  }

  /** The same for a format whose text may spell tokens. */
  public ByteScanner utf8(boolean loneReturns) throws IOException {
    ByteScanner utf8 = buffers.recoded().open(Encodings.toUtf8(content()));
    return buffers.text().open(new LineEnds(utf8, loneReturns));
  }

  /** Says whether the documents of fields are lists of token ids. */
  public boolean readsTokenLists() {
    return symbols() != SymbolType.U8;
  }

  /** Returns a token, or refuses the file if that is none of the symbols being read. */
  public long requireToken(long token, boolean signed) throws IOException {
    if (token >>> Byte.SIZE * symbols().bytes() != 0) {
      throw refusal(
          "its token "
              + (signed ? Long.toString(token) : Long.toUnsignedString(token))
              + (token >>> Integer.SIZE != 0
                  ? " is not between 0 and 2^32 - 1"
                  : " is no " + symbols() + " symbol; read it with wider symbols"));
    }
    return token;
  }

  /** Writes a token of a list as a symbol. */
  public void writeToken(OutputStream document, long token, boolean signed) throws IOException {
    requireToken(token, signed);
    for (int shift = 0; shift < Byte.SIZE * symbols().bytes(); shift += Byte.SIZE) {
      document.write((int) (token >>> shift));
    }
  }

  /** Refuses the file unless the symbols that it holds are those being read. */
  public void requireSymbols(SymbolType found) throws IOException {
    if (found != symbols()) {
      throw refusal("holds " + found + " symbols, and " + symbols() + " are being read");
    }
  }

  @Override
  public void close() throws IOException {
    held.close();
  }
}
