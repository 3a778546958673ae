package org.extsa.internal.cli;

import java.io.IOException;
import org.extsa.corpus.TextSearch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code extsa count}. */
@Command(
    description = {"Counts a pattern, overlapping hits included.", QueryCommand.SHARDS},
    footer = "  extsa count huge.txt 'to be or not'")
final class CountCommand extends PatternCommand {
  @Option(
      names = "--documents",
      description = "In a packed text, counts the documents that hold it.")
  boolean documents;

  @Mixin StrandOption strands;

  @Override
  TextSearch prepare(TextSearch search) throws IOException {
    if (documents && !search.text().isPacked()) {
      throw needsPacked("--documents");
    }
    return strands.prepare(search, patterns);
  }

  @Override
  void answer(TextSearch search, Results out, Sought sought) throws IOException {
    if (json) {
      sought.begin(out).add("count", search.count(sought.pattern()));
      if (documents) {
        out.add("documents", search.countDocuments(sought.pattern()));
      }
    } else {
      out.add(
          "count",
          documents ? search.countDocuments(sought.pattern()) : search.count(sought.pattern()));
      if (sought.name() != null) {
        out.addText("name", sought.name());
      } else if (sought.line() != 0) {
        out.add("pattern", sought.pattern());
      }
    }
    out.end();
  }
}
