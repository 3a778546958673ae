package org.extsa.internal.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.extsa.SymbolType;
import org.extsa.corpus.Action;
import org.extsa.corpus.Coverage;
import org.extsa.corpus.Deduplicator;
import org.extsa.corpus.DocumentFormat;
import org.extsa.corpus.Documents;
import org.extsa.corpus.Removal;
import org.extsa.corpus.ShortDocuments;
import org.extsa.corpus.Summary;
import org.extsa.internal.corpus.gateway.RemovalOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code extsa overlap}. */
@Command(
    description = {
      "Finds, or with -o removes, the passages that OTHER has too.",
      "For each document of OTHER, a line has its number, file, line, length and the symbols found."
    },
    footer = "  extsa overlap train/ --against test.jsonl --min-length 50 -o clean/")
final class OverlapCommand extends CutCommand {
  @Option(
      names = "--against",
      required = true,
      arity = "1..*",
      paramLabel = "OTHER",
      description = "Files or folders, such as a test set.")
  List<Path> against = new ArrayList<>();

  @Option(
      names = "--against-format",
      paramLabel = "FORMAT",
      description = "Default: told by name and first bytes, or else as --format.")
  @Nullable DocumentFormat againstFormat;

  @Option(
      names = "--against-columns",
      split = ",",
      paramLabel = "NAME",
      description = "Names the columns of OTHER, if that is a table without a header.")
  List<String> againstColumns = new ArrayList<>();

  @Mixin RemovalOptions.OfOverlap tests;

  @Option(
      names = "--sources",
      description =
          "Adds the file, line and offset at which each document of OTHER was first found. JSON always has them.")
  boolean sources;

  @Option(
      names = "--max-copies",
      paramLabel = "K",
      converter = CommonOptions.Positive.class,
      description =
          "Passes over a window, or a short document, that more than K records of the inputs hold. Each line then ends with their number.")
  @Nullable Integer maxCopies;

  private long passedOver;
  private boolean readerGone;

  @Override
  Removal complete(Removal removal) {
    return (maxCopies == null ? removal : removal.withMaxCopies(maxCopies))
        .withShortDocuments(tests.shortDocuments);
  }

  @Override
  List<Path> otherInputs() {
    return against;
  }

  @Override
  Summary cut(Deduplicator deduplicator, Documents documents, Removal removal) throws IOException {
    Documents other =
        input.toDocuments(
            against, againstFormat, tests.fields.isEmpty() ? input.fields : tests.fields);
    other = input.format == null ? other : other.withLikelyFormat(input.format);
    other = againstColumns.isEmpty() ? other : other.withColumns(againstColumns);
    Results out = new Results(main.terminal, SymbolType.U8, json);
    Summary summary =
        deduplicator.overlap(documents, other, removal, found -> report(found, out, removal));
    if (summary.notSearched() > 0) {
      main.terminal.message(
          summary.notSearched()
              + " of the --against documents "
              + (summary.notSearched() == 1 ? "is" : "are")
              + (tests.shortDocuments == ShortDocuments.SKIP
                  ? " under --min-length, and so not searched"
                  : " empty, and so not searched"));
    }
    if (passedOver > 0) {
      main.terminal.message(
          "--max-copies passed over text in " + passedOver + " of the --against documents");
    }
    try {
      out.close();
    } catch (StandardOutput.ReaderGoneException e) {
      return summary;
    }
    if (json) {
      print(summary);
    } else if (!common.quiet || summary.skipped() > 0) {
      main.terminal.message(
          figures(summary).entrySet().stream()
              .map(figure -> figure.getKey() + " " + figure.getValue())
              .collect(Collectors.joining(", ")));
      for (Coverage.Effect effect : summary.effects()) {
        if (effect.records() > 1) {
          main.terminal.message(
              "test document %s (%s, line %s) %s %s records"
                  .formatted(
                      effect.document(),
                      effect.file(),
                      effect.line(),
                      removal.action() == Action.DROP ? "drops" : "matches",
                      effect.records()));
        }
      }
    }
    return summary;
  }

  @Override
  void addOwn(Summary summary, Results out) throws IOException {
    out.startList("effects");
    for (Coverage.Effect effect : summary.effects()) {
      out.add("document", effect.document())
          .add("file", effect.file())
          .add("line", effect.line())
          .add("records", effect.records())
          .end();
    }
    out.endList();
  }

  /** A closed pipe ends a command quietly, so it must not end one that still has files to write. */
  private void report(Coverage found, Results out, Removal removal) {
    passedOver += found.passedOver() > 0 ? 1 : 0;
    try {
      if (!readerGone) {
        out.add("document", found.document()).add("file", found.file()).add("line", found.line());
        out.add("length", found.length()).add("found", found.found());
        if (json) {
          out.add("searched", found.searched());
        }
        Coverage.Source first = found.firstFound().orElse(null);
        if (first != null && (json || sources)) {
          out.add("found_file", first.file())
              .add("found_line", first.line())
              .add("found_offset", first.offset());
        } else if (sources && !json) {
          out.add("found_file", "").add("found_line", "").add("found_offset", "");
        }
        if (maxCopies != null) {
          out.add("passed_over", found.passedOver());
        }
        out.end();
      }
    } catch (IOException e) {
      readerGone =
          e instanceof StandardOutput.ReaderGoneException
              && (removal.output().isPresent()
                  || ranges != null
                  || matches != null
                  || common.stats != null);
      if (!readerGone) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
