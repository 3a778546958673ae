package org.extsa.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.extsa.DerivedArrays;
import org.extsa.Options;
import org.extsa.Report;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.publish.OutputRules;
import org.jspecify.annotations.Nullable;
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

  private static Path named(Path array, String suffix) {
    return Path.of(array.toString().replaceFirst("\\.sa[1-8]?$", "") + suffix);
  }

  /** Returns the transform, which is written with the array, if it is wanted. */
  @Nullable Path bwtOf(Path array) {
    return bwt ? named(array, ".bwt") : null;
  }

  private Map<Path, Writer> derived(Path array) {
    Map<Path, Writer> outputs = new LinkedHashMap<>();
    if (lcp) {
      outputs.put(named(array, ".lcp"), DerivedArrays::lcp);
    }
    if (isa) {
      outputs.put(named(array, ".isa"), DerivedArrays::inverse);
    }
    return outputs;
  }

  boolean any() {
    return lcp || bwt || isa;
  }

  /** Returns the outputs, refusing now what would be refused after hours of sorting. */
  List<Path> check(Operation operation, Path text, Path array) throws IOException {

    List<Path> outputs =
        Stream.concat(derived(array).keySet().stream(), Stream.ofNullable(bwtOf(array))).toList();
    for (Path output : outputs) {
      OutputRules.checkAhead(operation, output, List.of(text));
    }
    return outputs;
  }

  /** Writes those that are derived from the finished array, telling {@code done} of each. */
  void write(Options options, Path text, Path array, BiConsumer<Path, Report> done)
      throws IOException {
    for (Map.Entry<Path, Writer> output : derived(array).entrySet()) {
      done.accept(
          output.getKey(),
          output.getValue().write(new DerivedArrays(options), text, array, output.getKey()));
    }
  }
}
