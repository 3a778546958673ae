package org.extsa.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.commons.io.function.IOConsumer;
import org.extsa.Options;
import org.extsa.SymbolType;
import org.extsa.corpus.Source;
import org.extsa.corpus.StoredText;
import org.extsa.internal.io.BulkOutput;
import org.extsa.internal.io.Causes;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * The commands that print a part of a text. A file or a pipe gets its exact bytes, and a screen
 * plain text.
 */
abstract class PrintCommand extends Subcommand {
  /** Spelling a piece out makes several copies of it, each several times as long. */
  private static final int SPELLED_SYMBOLS = 1 << 14;

  @Parameters(
      index = "0",
      paramLabel = "TEXT",
      description = "The text, or the folder of a sharded index. If it is gone, TEXT.fm is read.")
  Path text;

  @Option(names = "--tokens", description = "Prints the symbols as numbers.")
  boolean tokens;

  @Option(names = "--json", description = "Prints a JSON object.")
  boolean json;

  @Mixin CommonOptions common;

  /** The symbols {@code start..end-1}. */
  record Span(long start, long end) {}

  StoredText open(Options options) throws IOException {
    return StoredText.open(text, options);
  }

  /** Returns what to print. In JSON it adds the fields that say what that is. */
  abstract Span choose(StoredText stored, Results out) throws IOException;

  @Override
  List<String> optionsLeftOut() {
    return List.of("--stats", "--force", "--quiet", "--tmp");
  }

  @Override
  void run() throws IOException {
    Options options = common.toQueryOptions();
    try (StoredText stored = open(options);
        Results out = new Results(main.terminal, stored.symbols(), json)) {
      Span span = choose(stored, out);
      boolean screen = main.terminal.printsToScreen();
      boolean numbers = tokens || (stored.symbols() != SymbolType.U8 && (json || screen));
      if (!json && !screen && !numbers) {
        stored.copy(
            span.start(),
            span.end(),
            new BulkOutput() {
              @Override
              public void write(byte[] piece, int offset, int length) throws IOException {
                stopIfAsked();
                main.terminal.bytesOut().write(piece, offset, length);
              }
            });
        return;
      }
      LongText printed = out.startLongText("text", numbers);
      forEachPiece(stored, span, !numbers, printed::add);
      printed.end();
      out.end();
    }
  }

  private void forEachPiece(
      StoredText stored, Span span, boolean wholeCharacters, IOConsumer<byte[]> printer)
      throws IOException {
    for (long at = span.start(); at < span.end(); ) {
      stopIfAsked();
      byte[] read =
          stored.read(
              at,
              (int)
                  Math.min(
                      span.end() - at, SPELLED_SYMBOLS + (wholeCharacters ? Excerpts.MARGIN : 0)));
      byte[] piece =
          wholeCharacters ? Excerpts.head(read, SPELLED_SYMBOLS, stored.symbols()) : read;
      printer.accept(piece);
      at += piece.length / stored.symbols().bytes();
    }
  }

  @Command(description = "Prints a document of a packed text.", footer = "  extsa show corpus 5")
  static final class Show extends PrintCommand {
    @Parameters(
        index = "1",
        paramLabel = "NUMBER",
        converter = CommonOptions.Natural.class,
        description = "The document, from 0.")
    long document;

    @Override
    Span choose(StoredText stored, Results out) throws IOException {
      if (!stored.isPacked()) {
        throw usage("show needs a text that 'extsa pack' wrote; extract prints any other");
      } else if (document >= stored.documents()) {
        throw Causes.in(
            text,
            "has "
                + stored.documents()
                + " documents, counted from 0, and so no document "
                + document);
      }
      tokens |= stored.symbols() != SymbolType.U8;
      Optional<Source> source = json ? stored.source(document) : Optional.empty();
      if (json) {
        out.add("document", document);
      }
      if (source.isPresent()) {
        out.addSource(source.get());
      }
      return new Span(stored.start(document), stored.end(document));
    }
  }

  @Command(
      description = "Prints a part of a text, also from its FM-index alone.",
      footer = "  extsa extract huge.txt 1000 1200")
  static final class Extract extends PrintCommand {
    @Parameters(
        index = "1",
        arity = "0..1",
        paramLabel = "START",
        converter = CommonOptions.Natural.class,
        description = "The first position. Default: 0.")
    long start;

    @Parameters(
        index = "2",
        arity = "0..1",
        paramLabel = "END",
        converter = CommonOptions.Natural.class,
        description = "The position after the last. Default: the text's length.")
    @Nullable Long end;

    @Option(
        names = "--fm",
        paramLabel = "FILE",
        description = "Reads this FM-index, even if TEXT is there.")
    @Nullable Path fmIndex;

    @Override
    StoredText open(Options options) throws IOException {
      if (end != null && end < start) {
        throw usage("END is before START");
      }
      return fmIndex == null ? super.open(options) : StoredText.openFmIndex(fmIndex, options);
    }

    @Override
    Span choose(StoredText stored, Results out) throws IOException {
      Span span = new Span(start, end == null ? Math.max(start, stored.length()) : end);
      if (span.end() > stored.length()) {
        throw Causes.in(text, "ends at " + stored.length() + ", before " + span.end());
      } else if (json) {
        out.add("start", span.start()).add("end", span.end());
      }
      return span;
    }
  }
}
