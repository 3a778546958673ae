package org.extsa.internal.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;
import org.extsa.corpus.DocumentFormat;
import org.extsa.internal.corpus.codec.Codec;
import org.extsa.internal.corpus.codec.Encodings;
import org.extsa.internal.corpus.codec.LineEnds;
import org.extsa.internal.corpus.format.DocumentSink;
import org.extsa.internal.corpus.format.FormatReader;
import org.extsa.internal.corpus.read.Formats;
import org.extsa.internal.io.bytes.ByteScanner;
import org.jspecify.annotations.Nullable;

/**
 * The lines or sequences of a file of patterns. It reads no further than it has to, so a pipe can
 * wait for answers.
 */
final class PatternFile {
  /** A longer pattern is more likely the wrong file. */
  static final int MAX_BYTES = 1 << 20;

  private static final Pattern FASTA_HEADER = Pattern.compile("\\s*[>;]");
  private static final Pattern FASTQ_HEADER = Pattern.compile("\\s*@");

  /** Lines that start with a quoting > are patterns too, so only headers and bases make FASTA. */
  private static final Pattern FASTA =
      Pattern.compile(
          "\\s*+(?:>[^\\n]*+\\n++[ACGTUNacgtun]{4}[A-Zacgtun \\n]*+)++(?:>[^\\n]*+[ACGTUNacgtun\\n]*+)?");

  /** A long read may fill all that is looked at. */
  private static final Pattern FASTQ =
      Pattern.compile(
          "(?s)\\s*+@[^\\n]*+\\n(?:[ACGTUNacgtun]{4}[A-Zacgtun.\\n]*+(?<=\\n)\\+.*|[ACGTUNacgtun\\n]{1000,}+)");

  private final ByteScanner lines;
  private final Format format;
  private final BoundedBytes content;
  private final @Nullable FormatReader sequences;
  private long start;
  private @Nullable String name;

  /** How a file is laid out. */
  enum Format {
    LINES,
    FASTA,
    FASTQ;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Reads {@link #linesOf} a file, and keeps up to {@code maxBytes} of a pattern. */
  PatternFile(ByteScanner lines, Format format, int maxBytes) {
    this.lines = lines;
    this.format = format;
    this.content = new BoundedBytes(maxBytes);
    this.sequences =
        switch (format) {
          case LINES -> null;
          case FASTA -> Formats.named(DocumentFormat.FASTA).streamReader(lines, new Sequence());
          case FASTQ -> Formats.named(DocumentFormat.FASTQ).streamReader(lines, new Sequence());
        };
  }

  /** Takes any line ends, and any encoding that has a mark; other bytes stay as they are. */
  static ByteScanner linesOf(ByteScanner in) throws IOException {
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

  /** Tells the format by a file's name and the head of its lines. */
  static Format guessFormat(Path file, byte[] head) {
    String text = new String(head, ISO_8859_1);
    if (FASTA.matcher(text).matches()
        || (isNamed(file, DocumentFormat.FASTA) && FASTA_HEADER.matcher(text).lookingAt())) {
      return Format.FASTA;
    } else if (FASTQ.matcher(text).matches()
        || (isNamed(file, DocumentFormat.FASTQ) && FASTQ_HEADER.matcher(text).lookingAt())) {
      return Format.FASTQ;
    }
    return Format.LINES;
  }

  private static boolean isNamed(Path file, DocumentFormat format) {
    return Formats.named(format).extensions().stream()
        .anyMatch(Codec.plainName(file.toString())::endsWith);
  }

  /** Returns the line on which the latest pattern starts. */
  long line() {
    return start;
  }

  /** Says how far the file has been read. */
  String location() {
    return sequences == null ? "line " + start : sequences.location();
  }

  @Nullable String name() {
    return name;
  }

  /**
   * Returns the next line, read or sequence, or null. It passes over empty lines, and the empty
   * reads that trimming leaves. The caller takes the bytes before it asks again.
   *
   * @throws IllegalArgumentException with what is wrong at the {@link #line}
   */
  @Nullable BoundedBytes next() throws IOException {
    while (sequences == null ? readLine() : sequences.next()) {
      if (content.size() > 0) {
        return content;
      } else if (format == Format.FASTA) {
        throw new IllegalArgumentException("is a header without a sequence");
      }
    }
    return null;
  }

  private boolean readLine() throws IOException {
    start++;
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

    /** A bad record ends the command. */
    @Override
    public void dropRecord() {}
  }
}
