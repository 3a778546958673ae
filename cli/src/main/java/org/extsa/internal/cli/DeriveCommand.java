package org.extsa.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.extsa.DerivedArrays;
import org.extsa.Options;
import org.extsa.Report;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The commands that write one file from a text and its suffix array. */
abstract class DeriveCommand extends Subcommand {
  @Mixin IndexedTextOptions files;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description = "The output. Default: TEXT.${COMMAND-NAME}.")
  @Nullable Path output;

  @Mixin CommonOptions common;

  abstract Report write(Options.Builder options, Path target) throws IOException;

  Path target() {
    return output != null ? output : files.beside("." + spec.name());
  }

  @Override
  void run() throws IOException {
    Path target = target();
    StatsFile stats = common.openStats(List.of(files.text, files.array(), target));
    Report report = files.use(common.symbols, () -> write(common.toOptions(), target));
    stats.write(List.of(report));
    common.summarize(target + ": written", report);
  }

  @Command(
      description = "Writes the LCP array: what each suffix shares with the one ranked before it.",
      footer = "  extsa lcp huge.txt --mem 2g")
  static final class Lcp extends DeriveCommand {
    @Mixin WidthOption width;

    @Override
    Report write(Options.Builder options, Path target) throws IOException {
      return new DerivedArrays(options.width(width.bytes).build())
          .lcp(files.text, files.array(), target);
    }
  }

  @Command(
      description = "Writes the inverse array: the rank of each position.",
      footer = "  extsa isa huge.txt --mem 2g")
  static final class Isa extends DeriveCommand {
    @Mixin WidthOption width;

    @Override
    Report write(Options.Builder options, Path target) throws IOException {
      return new DerivedArrays(options.width(width.bytes).build())
          .inverse(files.text, files.array(), target);
    }
  }
}
