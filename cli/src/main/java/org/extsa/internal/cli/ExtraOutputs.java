package org.extsa.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.extsa.DerivedArrays;
import org.extsa.Options;
import org.extsa.OutputKind;
import org.extsa.Report;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.format.PackedText;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.publish.OutputRules;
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

  @Option(
      names = "--da",
      description = "Also writes the document of each suffix of a packed text, .da.")
  boolean da;

  @Option(names = "--fm", description = "Also writes the FM-index, .fm.")
  boolean fm;

  private static Path named(Path array, String suffix) {
    return Path.of(array.toString().replaceFirst("\\.sa[1-8]?$", "") + suffix);
  }

  /** Returns the array, and the files that come from the same sort. */
  Map<OutputKind, Path> sortedWith(Path array) {
    Map<OutputKind, Path> outputs = new EnumMap<>(Map.of(OutputKind.SUFFIX_ARRAY, array));
    if (bwt) {
      outputs.put(OutputKind.BWT, named(array, ".bwt"));
    }
    if (fm) {
      outputs.put(OutputKind.FM_INDEX, named(array, ".fm"));
    }
    return outputs;
  }

  /** Returns their extensions. */
  List<String> asked() {
    return Stream.of(
            lcp ? ".lcp" : "",
            isa ? ".isa" : "",
            da ? ".da" : "",
            bwt ? ".bwt" : "",
            fm ? ".fm" : "")
        .filter(suffix -> !suffix.isEmpty())
        .toList();
  }

  /** Returns the outputs, refusing now what would be refused after hours of sorting. */
  List<Path> check(Operation operation, Path text, Path array) throws IOException {
    if (da) {
      Storage storage = operation.storage();
      try (PackedText packed = PackedText.require(storage, text)) {
        packed.requireSymbols(text, Manifests.symbolsOfText(storage, operation.options(), text));
      }
    }
    List<Path> outputs = new ArrayList<>();
    for (String suffix : asked()) {
      outputs.add(named(array, suffix));
      OutputRules.checkAhead(operation, named(array, suffix), List.of(text));
    }
    return outputs;
  }

  /**
   * Writes those that are derived from the finished array, at its width, telling {@code done} of
   * each.
   */
  void write(Options options, Path text, Path array, BiConsumer<Path, Report> done)
      throws IOException {
    DerivedArrays arrays =
        new DerivedArrays(options.toBuilder().width(Options.DEFAULT_WIDTH).build());
    if (lcp) {
      done.accept(named(array, ".lcp"), arrays.lcp(text, array, named(array, ".lcp")));
    }
    if (isa) {
      done.accept(named(array, ".isa"), arrays.inverse(text, array, named(array, ".isa")));
    }
    if (da) {
      done.accept(named(array, ".da"), arrays.documentArray(text, array, named(array, ".da")));
    }
  }
}
