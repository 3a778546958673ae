package org.extsa.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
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
  static void tell(Summary summary, boolean silent, Terminal terminal) {
    if (silent) {
      return;
    }
    summary
        .formats()
        .forEach(
            (input, counts) ->
                terminal.message(
                    counts.entrySet().stream()
                        .map(
                            format ->
                                format.getKey()
                                    + (format.getValue() > 1
                                        ? " (" + format.getValue() + " files)"
                                        : ""))
                        .collect(Collectors.joining(", ", input + ": read as ", ""))));
  }
}
