package org.extsa.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.extsa.DerivedArrays;
import org.extsa.Report;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code extsa unbwt}. */
@Command(
    description = "Restores a text from its Burrows-Wheeler transform. Needs about 5n of RAM.",
    footer = "  extsa unbwt genome.txt.bwt -o restored.txt")
final class UnbwtCommand extends Subcommand {
  private static final String SUFFIX = ".bwt";

  @Parameters(paramLabel = "BWT", description = "The transform.")
  Path bwt;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description = "The text. Default: BWT without .bwt.")
  @Nullable Path output;

  @Option(
      names = "--primary",
      paramLabel = "INDEX",
      description = "The primary index of another tool's transform. Default: from the manifest.")
  @Nullable Long primary;

  @Mixin CommonOptions common;

  @Override
  List<String> optionsLeftOut() {
    return List.of("--tmp");
  }

  @Override
  void run() throws IOException {
    String name = bwt.toString();
    String stem =
        name.endsWith(SUFFIX) ? name.substring(0, name.length() - SUFFIX.length()) : name + ".text";
    Path target = output != null ? output : Path.of(stem);
    StatsFile stats = common.openStats(List.of(bwt, target));
    long index = primary != null ? primary : DerivedArrays.primaryIndex(bwt);
    Report report = new DerivedArrays(common.toOptions().build()).unbwt(bwt, index, target);
    stats.write(List.of(report));
    common.summarize(target + ": " + report.length() + " symbols restored", report);
  }
}
