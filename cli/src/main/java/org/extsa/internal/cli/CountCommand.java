package org.extsa.internal.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import picocli.CommandLine.Command;

/** {@code extsa count}. */
@Command(
    description = {"Counts a pattern, overlapping hits included.", QueryCommand.SHARDS},
    sortOptions = false,
    footer = {"", "Example:", "  extsa count huge.txt 'to be or not'"})
final class CountCommand extends QueryCommand {

  @Override
  void answer(SearchedText index, Results out, long line, byte[] pattern) throws IOException {
    long count = index.count(pattern);
    if (json) {
      JsonGenerator object = out.startObject();
      out.symbolsField("pattern", pattern);
      object.writeNumberField("count", count);
      out.endObject();
    } else {
      out.line(line == 0 ? String.valueOf(count) : count + "\t" + out.escaped(pattern));
    }
  }
}
