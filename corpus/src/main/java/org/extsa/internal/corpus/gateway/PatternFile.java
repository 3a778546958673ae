package org.extsa.internal.corpus.gateway;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.extsa.corpus.DocumentFormat;
import org.extsa.internal.corpus.codec.Codec;
import org.extsa.internal.corpus.codec.Encodings;
import org.extsa.internal.corpus.codec.LineEnds;
import org.extsa.internal.corpus.dataset.Formats;
import org.extsa.internal.corpus.format.BadRecordException;
import org.extsa.internal.corpus.format.Format;
import org.extsa.internal.corpus.format.Format.Likeness;
import org.extsa.internal.corpus.format.Format.Trait;
import org.extsa.internal.corpus.format.FormatReader;
import org.extsa.internal.corpus.records.DocumentSink;
import org.extsa.internal.io.Causes;
import org.extsa.internal.io.Resources;
import org.extsa.internal.io.bytes.BoundedBytes;
import org.extsa.internal.io.bytes.BrokenInputException;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.io.bytes.FileInput;
import org.extsa.internal.io.storage.Storage;
import org.jspecify.annotations.Nullable;

/**
 * The lines or sequences of a file of patterns. It reads no further than it has to, so a pipe can
 * wait for answers.
 */
public final class PatternFile {
  /** A longer pattern is more likely the wrong file. */
  public static final int MAX_BYTES = 1 << 20;

  private static final String IF_MEANT =
      "; take those off, or if they are meant give --patterns-format lines";

  private final ByteScanner lines;

  private final boolean skipsEmpty;
  private final BoundedBytes content;
  private final @Nullable FormatReader sequences;
  private boolean tellsEmpty;
  private boolean afterBad;
  private boolean doubtsBlanks;
  private long start;
  private @Nullable String name;

  /**
   * Reads {@link #linesOf} a file, and keeps up to {@code maxBytes} of a pattern.
   *
   * @param format that of its sequences, or null if each line is a pattern
   */
  public PatternFile(ByteScanner lines, @Nullable DocumentFormat format, int maxBytes) {
    Format reader = format == null ? null : Formats.named(format);
    this.lines = lines;
    this.content = new BoundedBytes(maxBytes);
    this.sequences = reader == null ? null : reader.streamReader(lines, new Sequence());
    this.skipsEmpty = reader == null || reader.has(Trait.EMPTY_PATTERNS);
  }

  /**
   * Opens a file until {@code held} closes, and decodes it if its name says that it is compressed.
   */
  public static InputStream open(Storage storage, Path file, long memory, Resources held)
      throws IOException {
    ByteScanner stored = new ByteScanner(0).open(held.add(FileInput.open(storage, file)));
    boolean plain = Codec.ofName(file.toString()) == Codec.NONE;
    return plain ? stored : held.add(Codec.ofContent(file, stored).decoder(file, stored, memory));
  }

  /** Says whether a file starts with the mark of UTF-16 or UTF-32. */
  public static boolean isWide(byte[] head) {
    return !Objects.requireNonNullElse(Encodings.markedIn(head), UTF_8).equals(UTF_8);
  }

  /** Throws {@link IllegalArgumentException} unless a pattern is UTF-8. */
  public static void requireText(byte[] pattern) {
    if (!Encodings.isUtf8(pattern)) {
      throw new IllegalArgumentException(Encodings.NOT_UTF_8 + ", or give its bytes with --hex");
    }
  }

  /** Takes any line ends, and any encoding that has a mark. */
  public static ByteScanner linesOf(ByteScanner in) throws IOException {
    ByteScanner utf8 = new ByteScanner(0).open(Encodings.toUtf8(in, firstLine(in)));
    return new ByteScanner(0).open(new LineEnds(utf8, true));
  }

  /** Returns the head as far as it has arrived, once that has a line end. */
  private static byte[] firstLine(ByteScanner in) throws IOException {
    int count = in.lookAhead(1);
    while (count < ByteScanner.HEAD_BYTES
        && in.countUntil('\n', '\r') == count
        && in.lookAhead(count + 1) > count) {
      count = in.lookAhead(0);
    }
    return in.buffered(ByteScanner.HEAD_BYTES);
  }

  /**
   * Tells the format of sequences as for documents, by a file's name and the head of its lines, or
   * returns null. It refuses a file that may be either.
   */
  public static @Nullable DocumentFormat formatOf(Path file, byte[] head) throws IOException {
    String start = Encodings.startOf(head);
    Format found =
        Formats.first(format -> format.has(Trait.BASES) && format.isPromisedBy(file.toString()));
    found =
        found != null
            ? found
            : Formats.first(
                format ->
                    format.has(Trait.BASES) && format.likeness(file, start, "") != Likeness.NONE);
    if (found != null
        && !found.isPromisedBy(file.toString())
        && found.likeness(file, start, "") == Likeness.POSSIBLE) {
      throw Causes.in(
          file,
          "may be "
              + found.name()
              + " or lines; give it as --patterns, and say which with --patterns-format");
    }
    return found == null ? null : found.name();
  }

  /** Makes an empty pattern, and a bad record, a fault after which {@link #next} goes on. */
  public PatternFile tellingEach() {
    tellsEmpty = true;
    return this;
  }

  /** Refuses the blanks that an editor may have left: after every line, or as the last line. */
  public void doubtingBlanks() throws IOException {
    doubtsBlanks = true;
    String head = new String(lines.head(), ISO_8859_1);
    List<String> whole =
        head.substring(0, head.lastIndexOf('\n') + 1)
            .lines()
            .filter(line -> !line.isEmpty())
            .toList();
    if (whole.size() > 1
        && whole.stream().allMatch(line -> line.endsWith(" ") || line.endsWith("\t"))) {
      throw new BrokenInputException("each line ends in a blank" + IF_MEANT);
    }
  }

  /** Returns the line on which the latest pattern starts. */
  public long line() {
    return start;
  }

  public @Nullable String name() {
    return name;
  }

  /**
   * Returns the next line, read or sequence, or null. It passes over empty lines, and the empty
   * reads that trimming leaves. The caller takes the bytes before it asks again.
   *
   * @throws IllegalArgumentException with what is wrong at the {@link #line}
   */
  public @Nullable BoundedBytes next() throws IOException {
    content.take();
    try {
      if (afterBad) {
        afterBad = false;
        requireNonNull(sequences).skipRecord();
      }
      while (sequences == null ? readLine() : sequences.next()) {
        if (content.size() > 0) {
          return content;
        } else if (!skipsEmpty) {
          throw new IllegalArgumentException("is a header without a sequence");
        } else if (tellsEmpty) {
          throw new IllegalArgumentException("is empty");
        }
      }
      return null;
    } catch (BrokenInputException | BadRecordException e) {
      if (tellsEmpty && e instanceof BadRecordException) {
        afterBad = true;
        start = requireNonNull(sequences).currentLine();
        throw new IllegalArgumentException(e.getMessage(), e);
      }
      String location = sequences == null ? "line " + start : sequences.location();
      throw new BrokenInputException(location + ": " + e.getMessage(), e);
    }
  }

  private boolean readLine() throws IOException {
    start++;
    if (doubtsBlanks
        && lines.peek(0) == ' '
        && lines.lookAhead(ByteScanner.HEAD_BYTES) < ByteScanner.HEAD_BYTES
        && new String(lines.head(), ISO_8859_1).isBlank()) {
      throw new BrokenInputException("has only blanks" + IF_MEANT);
    }
    long length = lines.copyUntil(content, '\n', '\n');
    return lines.read() >= 0 || length > 0;
  }

  /** Takes a sequence as the latest pattern. */
  private final class Sequence implements DocumentSink {
    @Override
    public Needs needs() {
      return Needs.IDS;
    }

    @Override
    public void id(byte[] id) {
      name = new String(id, UTF_8);
    }

    @Override
    public OutputStream begin() {
      return content;
    }

    @Override
    public void commit() {}

    @Override
    public void endRecord(long line) {
      start = line;
    }

    /** What a bad record has written is dropped before the next. */
    @Override
    public void dropRecord() {}
  }
}
