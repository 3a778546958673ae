package org.extsa.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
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

  private static Path named(Path array, String suffix) {
    return Path.of(array.toString().replaceFirst("\\.sa[1-8]?$", "") + suffix);
  }

  /** Returns the transform, which is written with the array, if it is wanted. */
  @Nullable Path bwtOf(Path array) {
    return bwt ? named(array, ".bwt") : null;
  }

  boolean any() {
    return lcp || bwt || isa;
  }

  /** Returns the outputs, refusing now what would be refused after hours of sorting. */
  List<Path> check(Operation operation, Path text, Path array) throws IOException {
    List<Path> outputs = new ArrayList<>();
    for (String suffix : List.of(lcp ? ".lcp" : "", isa ? ".isa" : "", bwt ? ".bwt" : "")) {
      if (!suffix.isEmpty()) {
        outputs.add(named(array, suffix));
        OutputRules.checkAhead(operation, named(array, suffix), List.of(text));
      }
    }
    return outputs;
  }

  /** Writes those that are derived from the finished array, telling {@code done} of each. */
  void write(Options options, Path text, Path array, BiConsumer<Path, Report> done)
      throws IOException {
    DerivedArrays arrays = new DerivedArrays(options);
    if (lcp) {
      done.accept(named(array, ".lcp"), arrays.lcp(text, array, named(array, ".lcp")));
    }
    if (isa) {
      done.accept(named(array, ".isa"), arrays.inverse(text, array, named(array, ".isa")));
    }
  }
}
