package org.extsa.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.regex.Pattern;
import org.extsa.SymbolType;
import org.extsa.internal.corpus.codec.BrokenInputException;
import org.extsa.internal.corpus.codec.Encodings;
import org.extsa.internal.corpus.codec.LineEnds;
import org.extsa.internal.io.Sizes;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.io.bytes.FileInput;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The patterns of a query: one argument, or the lines of a file, as text, hex or token ids. */
final class Patterns extends SharedOptions {
  /** A longer line is more likely the wrong file than a pattern. */
  private static final int MAX_LINE_BYTES = 1 << 20;

  private @Nullable String argument;

  @Option(
      names = {"-f", "--patterns"},
      paramLabel = "FILE",
      description = "Takes a pattern from each line of FILE, or of standard input for -.")
  @Nullable Path file;

  @Option(names = "--hex", description = "Patterns are bytes in hexadecimal.")
  boolean hex;

  @Option(
      names = "--tokens",
      description = "Patterns are symbols as numbers, between commas or spaces.")
  boolean tokens;

  /** Told each pattern. {@code line} is 0 for the argument. */
  interface Handler {
    void accept(long line, byte[] pattern) throws IOException;
  }

  /** Takes the command's argument, and checks what can be checked before the index is opened. */
  void setArgument(@Nullable String given) {
    argument = given;
    if ((argument == null) == (file == null)) {
      throw command().usage("give either a PATTERN or --patterns FILE");
    } else if (hex && tokens) {
      throw command().usage("--hex and --tokens exclude each other");
    } else if (argument != null && argument.isEmpty()) {
      throw command().usage("the pattern is empty");
    } else if (argument != null && argument.indexOf(0xfffd) >= 0) {
      throw command()
          .usage("the pattern is not valid in this locale's encoding; give its bytes with --hex");
    }
  }

  void forEach(SymbolType symbols, Handler handler) throws IOException {
    if (file == null) {
      byte[] pattern;
      try {
        pattern = parse(requireNonNull(argument).getBytes(UTF_8), symbols);
      } catch (IllegalArgumentException e) {
        throw command().usage("the pattern " + e.getMessage());
      }
      handler.accept(0, pattern);
    } else if (file.toString().equals("-")) {
      forEachLine(file, main().terminal.in(), symbols, handler);
    } else {
      try (InputStream in = FileInput.open(main().storage, file)) {
        forEachLine(file, in, symbols, handler);
      }
    }
  }

  /** Takes any line ends, and any encoding that has a mark; other bytes stay as they are. */
  private void forEachLine(Path name, InputStream in, SymbolType symbols, Handler handler)
      throws IOException {
    ByteScanner utf8 = new ByteScanner(0).open(Encodings.toUtf8(new ByteScanner(0).open(in)));
    ByteScanner lines = new ByteScanner(0).open(new LineEnds(utf8, true));
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    for (long number = 1; ; number++) {
      byte[] pattern;
      try {
        if (!readLine(lines, line)) {
          return;
        }
        pattern = line.size() == 0 ? new byte[0] : parse(line.toByteArray(), symbols);
      } catch (IllegalArgumentException e) {
        throw new FileSystemException(
            name.toString(), null, "line " + number + " " + e.getMessage());
      } catch (BrokenInputException e) {
        throw new FileSystemException(
            name.toString(), null, "line " + number + ": " + e.getMessage());
      }
      if (pattern.length > 0) {
        handler.accept(number, pattern);
      }
    }
  }

  private static boolean readLine(ByteScanner in, ByteArrayOutputStream line) throws IOException {
    line.reset();
    while (in.peek(0) >= 0 && in.peek(0) != '\n') {
      in.copy(line, in.countUntil('\n', '\n'));
      if (line.size() > MAX_LINE_BYTES) {
        throw new IllegalArgumentException("is longer than " + Sizes.format(MAX_LINE_BYTES));
      }
    }
    return in.read() >= 0 || line.size() > 0;
  }

  private byte[] parse(byte[] written, SymbolType symbols) {
    if (!hex && !tokens && symbols == SymbolType.U8) {
      return written;
    }
    String text = new String(written, UTF_8).strip();
    byte[] pattern = hex ? parseHex(text) : parseTokens(text, symbols);
    if (pattern.length == 0 || pattern.length % symbols.bytes() != 0) {
      throw new IllegalArgumentException("is not one or more whole " + symbols + " symbols");
    }
    return pattern;
  }

  private static byte[] parseHex(String text) {
    String digits = text.replaceAll("0[xX]|[\\s:,]", "");
    if (digits.length() % 2 != 0 || !digits.chars().allMatch(HexFormat::isHexDigit)) {
      throw new IllegalArgumentException("is not pairs of hexadecimal digits");
    }
    return HexFormat.of().parseHex(digits);
  }

  private static byte[] parseTokens(String text, SymbolType symbols) {
    try {
      return symbols.encode(
          Pattern.compile("[\\s,\\[\\]]+")
              .splitAsStream(text)
              .filter(id -> !id.isEmpty())
              .mapToLong(Long::parseLong)
              .toArray());
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("is not " + symbols + " ids between commas or spaces", e);
    }
  }
}
