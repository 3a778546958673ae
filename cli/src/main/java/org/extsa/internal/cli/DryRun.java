package org.extsa.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.extsa.BuildPlan;
import org.extsa.Options;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.io.Sizes;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option {@code --dry-run} of the commands that sort. */
final class DryRun extends SharedOptions {
  @Option(
      names = "--dry-run",
      description = "Shows the plan, the expected peak disk and the free disk, and writes nothing.")
  boolean asked;

  void show(BuildPlan plan, Options options, @Nullable Long limit, Path text, Path output)
      throws IOException {
    Terminal terminal = main().terminal;
    terminal.field("text", text);
    terminal.field(
        "symbols",
        plan.length() + " of type " + Manifests.symbolsOfText(main().storage, options, text));
    terminal.field("output", output);
    if (plan.width() > 0) {
      terminal.field("width", plan.width());
      terminal.field("output size", exact(plan.length() * plan.width()));
    }
    if (limit != null) {
      terminal.field("memory limit", Sizes.format(limit));
    }
    terminal.field("working memory", Sizes.format(options.memory()));
    terminal.field("threads", plan.threads());
    terminal.field("blocks", plan.blocks() + " of " + plan.blockSymbols() + " symbols");
    if (plan.frameBytes() > 0) {
      terminal.field("least threads", plan.leastThreads());
      terminal.field("frames", exact(plan.frameBytes()));
    }
    terminal.field("peak disk", exact(plan.expectedDiskBytes()));
    terminal.field("on any text", exact(plan.maxDiskBytes()));
    terminal.field("free disk", exact(plan.freeOutputBytes()));
    if (options.scratchFolder().isPresent()) {
      terminal.field("free in --tmp", exact(plan.freeScratchBytes()));
    }
  }

  private static String exact(long bytes) {
    return bytes + " bytes (" + Sizes.format(bytes) + ")";
  }
}
