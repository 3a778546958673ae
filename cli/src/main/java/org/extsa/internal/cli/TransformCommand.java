package org.extsa.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.extsa.BuildPlan;
import org.extsa.DerivedArrays;
import org.extsa.Options;
import org.extsa.OutputKind;
import org.extsa.RefusedException;
import org.extsa.Report;
import org.extsa.SuffixSorter;
import org.extsa.internal.format.IndexedText;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.format.Manifests;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The commands that use a text's array if it has one, and otherwise sort it and write none. */
abstract class TransformCommand extends DeriveCommand {
  private final OutputKind kind;

  @Mixin DryRun dryRun;

  TransformCommand(OutputKind kind) {
    this.kind = kind;
  }

  @Override
  void run() throws IOException {
    if (!dryRun.asked) {
      super.run();
    } else if (files.use(common.symbols, () -> hasArray(common.toOptions().build()))) {
      main.terminal.field("text", files.text);
      main.terminal.field("output", target());
      main.terminal.field("derived from", files.array());
    } else {
      Options options = forSorting(common.toOptions());
      BuildPlan plan = new SuffixSorter(options).plan(files.text, Map.of(kind, target()));
      dryRun.show(plan, options, common.limit(), files.text, target());
    }
  }

  @Override
  Report write(Options.Builder options, Path target) throws IOException {
    if (!hasArray(options.build())) {
      return new SuffixSorter(forSorting(options)).write(files.text, Map.of(kind, target));
    }
    DerivedArrays arrays = new DerivedArrays(options.build());
    return kind == OutputKind.BWT
        ? arrays.bwt(files.text, files.array(), target)
        : arrays.fmIndex(files.text, files.array(), target);
  }

  /** Says whether the array is there and of this text. One that was named has to be. */
  private boolean hasArray(Options options) throws IOException {
    try {
      IndexedText.checked(main.storage, options, files.text, files.array(), this::stopIfAsked);
      return true;
    } catch (RefusedException e) {
      boolean stale = e.kind() == RefusedException.Kind.INDEX_STALE;
      if (files.chosenArray != null
          || !(stale || e.kind() == RefusedException.Kind.INDEX_MISSING)) {
        throw e;
      } else if (stale) {
        main.terminal.message(e.getFile() + ": " + e.getReason() + "; it is not used");
      }
      return false;
    }
  }

  private void stopIfAsked() {
    if (main.interruption.isRequested()) {
      throw new CancellationException("cancelled");
    }
  }

  /** An array that is stale, or of which only the manifest is left, still tells the symbols. */
  private Options forSorting(Options.Builder options) throws IOException {
    Manifest earlier = Manifests.find(main.storage, files.array());
    boolean told = common.symbols != null || Manifests.ofCorpus(main.storage, files.text) != null;
    return (earlier == null || told ? options : options.symbols(earlier.symbols())).build();
  }

  @Command(
      description = "Writes the Burrows-Wheeler transform, with its primary index in the manifest.",
      footer = "  extsa bwt huge.txt --mem 2g")
  static final class Bwt extends TransformCommand {
    Bwt() {
      super(OutputKind.BWT);
    }
  }

  @Command(
      description = "Writes a compressed FM-index, which can replace the array and the text.",
      footer = "  extsa fm genome.txt --mem 2g")
  static final class Fm extends TransformCommand {
    Fm() {
      super(OutputKind.FM_INDEX);
    }
  }
}
