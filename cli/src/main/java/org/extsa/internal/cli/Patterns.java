package org.extsa.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.extsa.RefusedException;
import org.extsa.SymbolType;
import org.extsa.corpus.DocumentFormat;
import org.extsa.internal.corpus.gateway.PatternFile;
import org.extsa.internal.io.BulkInput;
import org.extsa.internal.io.Causes;
import org.extsa.internal.io.Resources;
import org.extsa.internal.io.Sizes;
import org.extsa.internal.io.bytes.BoundedBytes;
import org.extsa.internal.io.bytes.BrokenInputException;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.io.storage.FileInfo;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The patterns of a query: one argument, or the lines or sequences of a file, as text, hex or token
 * ids.
 */
final class Patterns extends SharedOptions {
  private static final Pattern HEX_FILLING = Pattern.compile("0[xX]|[\\s:,]");
  private static final Pattern BETWEEN_IDS = Pattern.compile("[\\s,\\[\\]]+");

  private Consumer<byte[]> check = pattern -> {};
  private @Nullable String argument;
  private @Nullable QueryLimit limit;

  @Option(
      names = {"-f", "--patterns"},
      paramLabel = "FILE",
      description =
          "Takes a pattern from each line of FILE, or each sequence if it is FASTA or FASTQ. For -, it answers each line of standard input as it arrives.")
  @Nullable Path file;

  @Option(
      names = "--patterns-format",
      paramLabel = "FORMAT",
      description =
          "One of ${COMPLETION-CANDIDATES}. Default: told by a file's name and first bytes; lines for a pipe.")
  @Nullable FileLayout format;

  @Option(names = "--hex", description = "Patterns are bytes in hexadecimal.")
  boolean hex;

  @Option(
      names = "--tokens",
      description = "Patterns are symbols as numbers, between commas or spaces.")
  boolean tokens;

  @Option(
      names = "--keep-going",
      description =
          "Answers an empty or bad line of --patterns with an error, and goes on. The exit status is then 1.")
  boolean keepGoing;

  /** How a file of patterns is laid out. All but lines are formats of documents. */
  enum FileLayout {
    LINES,
    FASTA,
    FASTQ;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Answers patterns in their order, and may put some off. */
  interface Handler {
    void accept(Sought sought) throws IOException;

    /** Answers those that are put off. */
    default void catchUp() throws IOException {}
  }

  /** Takes the command's argument, and checks what can be checked before the index is opened. */
  void setArgument(@Nullable String given) {
    argument = given;
    if ((argument == null) == (file == null)) {
      throw command().usage("give either a PATTERN or --patterns FILE");
    } else if (argument != null && argument.isEmpty()) {
      throw command().usage("the pattern is empty");
    } else if (argument != null && argument.indexOf(0xfffd) >= 0) {
      throw command()
          .usage("the pattern is not valid in this locale's encoding; give its bytes with --hex");
    }
    checkNotation();
  }

  void checkNotation() {
    if (hex && tokens) {
      throw command().usage("--hex and --tokens exclude each other");
    } else if (keepGoing && file == null) {
      throw command().usage("--keep-going is for --patterns");
    }
  }

  /** Has each pattern checked by something that throws {@link IllegalArgumentException}. */
  void require(Consumer<byte[]> ofEach) {
    check = ofEach;
  }

  /** Lets a file's patterns be as long as the memory allows. */
  void allow(QueryLimit longest) {
    limit = longest;
  }

  /** Says whether patterns are written as hex or token ids. */
  boolean areNumbers(SymbolType symbols) {
    return hex || tokens || symbols != SymbolType.U8;
  }

  /** Hands on each pattern. The results are flushed whenever the next may have to be waited for. */
  void forEach(SymbolType symbols, long memory, Results results, Handler handler)
      throws IOException {
    if (file == null) {
      byte[] pattern;
      try {
        pattern = checked(requireNonNull(argument).getBytes(UTF_8), symbols);
      } catch (IllegalArgumentException e) {
        throw command().usage("the pattern " + e.getMessage());
      }
      handler.accept(new Sought(pattern, 0, null));
      handler.catchUp();
      return;
    }
    try (Resources held = new Resources()) {
      InputStream in = open(file, memory, held);
      boolean mayWait = !isStored(file);
      InputStream flushing =
          new BulkInput() {
            @Override
            public int read(byte[] target, int offset, int length) throws IOException {
              if (mayWait && in.available() == 0) {
                handler.catchUp();
              }
              results.flush();
              main().interruption.idle();
              return in.read(target, offset, length);
            }
          };
      forEach(
          file, PatternFile.linesOf(new ByteScanner(0).open(flushing)), symbols, results, handler);
    } catch (BrokenInputException e) {
      handler.catchUp();
      throw Causes.in(file, String.valueOf(e.getMessage()));
    }
  }

  private void forEach(
      Path name, ByteScanner lines, SymbolType symbols, Results results, Handler handler)
      throws IOException {
    int maxBytes = limit == null ? PatternFile.MAX_BYTES : limit.bytes();
    DocumentFormat sequences = formatOf(name, lines);
    PatternFile read = new PatternFile(lines, sequences, maxBytes);
    if (sequences == null && format == null && !areNumbers(symbols) && isStored(name)) {
      read.doubtingBlanks();
    }
    if (keepGoing) {
      read.tellingEach();
    }
    while (true) {
      byte[] pattern;
      try {
        BoundedBytes written = read.next();
        if (written == null) {
          handler.catchUp();
          return;
        } else if (!written.isWhole() && limit != null) {
          throw limit.refusal(name, "the query of line " + read.line(), written.size());
        } else if (!written.isWhole()) {
          throw new IllegalArgumentException(
              "starts a pattern of over "
                  + Sizes.format(maxBytes)
                  + "; 'matches' takes longer ones");
        }
        pattern = checked(written.take(), symbols);
      } catch (IllegalArgumentException e) {
        handler.catchUp();
        reject(Causes.in(name, "line " + read.line() + " " + e.getMessage()), results);
        continue;
      } catch (RefusedException e) {
        handler.catchUp();
        reject(e, results);
        continue;
      }
      handler.accept(new Sought(pattern, read.line(), read.name()));
    }
  }

  /** Ends the command, or with --keep-going gives the fault in the answer's place. */
  private void reject(IOException fault, Results results) throws IOException {
    if (!keepGoing) {
      throw fault;
    } else if (results.isJson()) {
      results.addText("error", Errors.describe(fault)).end();
      command().fail();
    } else {
      results.flush();
      command().fail(Errors.describe(fault));
    }
  }

  /** Telling the format waits for a file's head, which a pipe may never send. */
  private @Nullable DocumentFormat formatOf(Path name, ByteScanner lines) throws IOException {
    if (format != null) {
      return format == FileLayout.LINES ? null : DocumentFormat.valueOf(format.name());
    } else if (isStored(name)) {
      return PatternFile.formatOf(name, lines.head());
    } else if (lines.peek(0) == '>' || lines.peek(0) == '@') {
      FileLayout likely = lines.peek(0) == '>' ? FileLayout.FASTA : FileLayout.FASTQ;
      throw Causes.in(
          name, "may be sequences or lines; give --patterns-format " + likely + ", or lines");
    }
    return null;
  }

  private boolean isStored(Path name) throws IOException {
    FileInfo info = name.toString().equals("-") ? null : main().storage.stat(name);
    return info != null && info.regular();
  }

  /** Opens a file or standard input. */
  InputStream open(Path name, long memory, Resources held) throws IOException {
    return name.toString().equals("-")
        ? main().terminal.in()
        : PatternFile.open(main().storage, name, memory, held);
  }

  private byte[] checked(byte[] written, SymbolType symbols) {
    PatternFile.requireText(written);
    byte[] pattern = parse(written, symbols);
    check.accept(pattern);
    return pattern;
  }

  byte[] parse(byte[] written, SymbolType symbols) {
    if (!areNumbers(symbols)) {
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
    String digits = HEX_FILLING.matcher(text).replaceAll("");
    if (digits.length() % 2 != 0 || !digits.chars().allMatch(HexFormat::isHexDigit)) {
      throw new IllegalArgumentException("is not pairs of hexadecimal digits");
    }
    return HexFormat.of().parseHex(digits);
  }

  private static byte[] parseTokens(String text, SymbolType symbols) {
    try {
      return symbols.encode(
          BETWEEN_IDS
              .splitAsStream(text)
              .filter(id -> !id.isEmpty())
              .mapToLong(Long::parseLong)
              .toArray());
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("is not " + symbols + " ids between commas or spaces", e);
    }
  }
}
