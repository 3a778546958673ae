package org.extsa.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.extsa.DerivedArrays;
import org.extsa.Options;
import org.extsa.Report;
import org.extsa.internal.io.DiskStorage;
import org.extsa.internal.run.OutputRules;
import org.extsa.internal.run.Run;
import picocli.CommandLine.Option;

/** The files that {@code build} can derive at once. */
final class ExtraOutputs {
  @Option(
      names = "--lcp",
      description = "Also writes the LCP array, named like OUT with .lcp for .sa.")
  boolean lcp;

  @Option(names = "--bwt", description = "Also writes the Burrows-Wheeler transform, .bwt.")
  boolean bwt;

  @Option(names = "--isa", description = "Also writes the inverse array, .isa.")
  boolean isa;

  private interface Writer {
    Report write(DerivedArrays arrays, Path text, Path array, Path output) throws IOException;
  }

  private Map<Path, Writer> wanted(Path array) {
    String stem = array.toString().replaceFirst("\\.sa[1-8]?$", "");
    Map<Path, Writer> outputs = new LinkedHashMap<>();
    if (lcp) {
      outputs.put(Path.of(stem + ".lcp"), DerivedArrays::lcp);
    }
    if (bwt) {
      outputs.put(Path.of(stem + ".bwt"), DerivedArrays::bwt);
    }
    if (isa) {
      outputs.put(Path.of(stem + ".isa"), DerivedArrays::inverse);
    }
    return outputs;
  }

  boolean any() {
    return lcp || bwt || isa;
  }

  /** Returns the outputs, refusing now what would be refused after hours of sorting. */
  List<Path> check(Options options, Path text, Path array) throws IOException {
    Run run = new Run(options, new DiskStorage());
    for (Path output : wanted(array).keySet()) {
      OutputRules.checkPlace(run.storage(), output, List.of(text));
      OutputRules.checkReplaceable(run, output);
    }
    return List.copyOf(wanted(array).keySet());
  }

  /** Writes them, telling {@code done} of each. */
  void write(Options options, Path text, Path array, BiConsumer<Path, Report> done)
      throws IOException {
    for (Map.Entry<Path, Writer> output : wanted(array).entrySet()) {
      done.accept(
          output.getKey(),
          output.getValue().write(new DerivedArrays(options), text, array, output.getKey()));
    }
  }
}
