package org.extsa.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.StringJoiner;
import org.extsa.corpus.DocumentFormat;
import org.extsa.corpus.Summary;

/** Says which format each input was read as. */
final class FormatReport {
  private FormatReport() {}

  /** Adds it to a summary, if that is JSON. */
  static void add(Summary summary, Results out) throws IOException {
    if (!out.isJson()) {
      return;
    }
    out.startList("inputs");
    for (Map.Entry<Path, Map<DocumentFormat, Long>> input : summary.formats().entrySet()) {
      for (Map.Entry<DocumentFormat, Long> format : input.getValue().entrySet()) {
        out.add("input", input.getKey())
            .add("format", format.getKey())
            .add("files", format.getValue())
            .end();
      }
    }
    out.endList();
  }

  /** Tells it on standard error, since scripts read the table on standard output. */
  static void tell(Summary summary, Terminal terminal) {
    for (Map.Entry<Path, Map<DocumentFormat, Long>> input : summary.formats().entrySet()) {
      StringJoiner line = new StringJoiner(", ", input.getKey() + ": read as ", "");
      input.getValue().forEach((name, n) -> line.add(name + (n > 1 ? " (" + n + " files)" : "")));
      terminal.message(line.toString());
    }
  }
}
