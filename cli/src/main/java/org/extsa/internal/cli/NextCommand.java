package org.extsa.internal.cli;

import java.io.IOException;
import org.extsa.corpus.TextSearch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code extsa next}. */
@Command(
    description = {
      "Counts the symbols that follow a pattern, most frequent first.",
      "A line has a symbol's number and its count, between tabs.",
      QueryCommand.SHARDS
    },
    footer = "  extsa next tokens.bin 464,3290 --backoff --limit 5")
final class NextCommand extends PatternCommand {
  @Option(names = "--backoff", description = "Takes the pattern's longest suffix that occurs.")
  boolean backoff;

  @Option(
      names = "--limit",
      paramLabel = "N",
      converter = CommonOptions.Natural.class,
      description = "Lists only the first N.")
  long limit = Long.MAX_VALUE;

  @Override
  void answer(TextSearch search, Results out, Sought sought) throws IOException {
    byte[] taken = backoff ? search.longestSuffix(sought.pattern()) : sought.pattern();
    if (json) {
      sought
          .begin(out)
          .add("length", taken.length / search.text().symbols().bytes())
          .startList("next");
    }
    long total =
        search.next(
            taken,
            limit,
            Results.unchecked(
                next ->
                    sought
                        .label(out)
                        .add("symbol", next.symbol())
                        .add("count", next.count())
                        .end()));
    if (json) {
      out.endList().add("total", total).end();
    }
  }
}
