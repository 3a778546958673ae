package org.extsa.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.extsa.BuildPlan;
import org.extsa.Options;
import org.extsa.SymbolType;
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

  void show(
      BuildPlan plan, Options options, @Nullable Long limit, Path text, Path output, boolean json)
      throws IOException {
    SymbolType symbols = Manifests.symbolsOfText(main().storage, options, text);
    try (Results out = new Results(main().terminal, symbols, json)) {
      out.addField("text", text, text);
      out.addField("symbols", symbols, plan.length() + " of type " + symbols);
      out.addField("output", output, output);
      if (plan.width() > 0) {
        out.addField("width", plan.width(), plan.width());
        addBytes(out, "output size", plan.length() * plan.width());
      }
      if (limit != null) {
        out.addField("memory limit", limit, Sizes.format(limit));
      }
      out.addField("working memory", options.memory(), Sizes.format(options.memory()));
      out.addField("threads", plan.threads(), plan.threads());
      out.addField(
          "blocks", plan.blocks(), plan.blocks() + " of " + plan.blockSymbols() + " symbols");
      if (plan.frameBytes() > 0) {
        out.addField("least threads", plan.leastThreads(), plan.leastThreads());
        addBytes(out, "frames", plan.frameBytes());
      }
      addBytes(out, "peak disk", plan.expectedDiskBytes());
      addBytes(out, "on any text", plan.maxDiskBytes());
      addBytes(out, "free disk", plan.freeOutputBytes());
      if (!options.scratchFolders().isEmpty()) {
        addBytes(out, "free in --tmp", plan.freeScratchBytes());
      }
      (json ? out.add("n", plan.length()) : out).end();
    }
  }

  private static void addBytes(Results out, String name, long bytes) throws IOException {
    out.addField(name, bytes, bytes + " bytes (" + Sizes.format(bytes) + ")");
  }
}
