package org.extsa.internal.cli;

import java.io.IOException;
import picocli.CommandLine.Command;

/** {@code extsa count}. */
@Command(
    description = {"Counts a pattern, overlapping hits included.", QueryCommand.SHARDS},
    footer = "  extsa count huge.txt 'to be or not'")
final class CountCommand extends QueryCommand {
  @Override
  void answer(SearchedText index, Results out, long line, byte[] pattern) throws IOException {
    long count = index.count(pattern);
    if (json) {
      out.add("pattern", pattern).add("count", count).end();
    } else if (line == 0) {
      out.add("count", count).end();
    } else {
      out.add("count", count).add("pattern", pattern).end();
    }
  }
}
