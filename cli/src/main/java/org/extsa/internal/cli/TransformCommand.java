package org.extsa.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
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
import org.extsa.internal.io.Causes;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The commands that use a text's array if it has one, and otherwise sort it and write none. */
abstract class TransformCommand extends DeriveCommand {
  private final OutputKind kind;

  @Mixin DryRun dryRun;
  @Mixin RawOption raw;

  TransformCommand(OutputKind kind) {
    this.kind = kind;
  }

  /** Returns why an array of this text does not serve, or null if it does. */
  abstract @Nullable String unfitness(IndexedText array);

  /** Returns the sorter for a text that has no array which serves. */
  abstract SuffixSorter sorter(Options.Builder options) throws IOException;

  abstract Report derive(Options.Builder options, IndexedText array, Path target)
      throws IOException;

  @Override
  void run() throws IOException {
    if (!dryRun.asked) {
      super.run();
    } else if (files.use(common.symbols, () -> findArray(common.toOptions().build()) != null)) {
      main.terminal.field("text", files.text);
      main.terminal.field("output", target());
      main.terminal.field("derived from", files.array());
    } else {
      Options.Builder options = forSorting(common.toOptions());
      BuildPlan plan = sorter(options).plan(files.text, Map.of(kind, target()));
      dryRun.show(plan, options.build(), common.limit(), files.text, target(), false);
    }
  }

  @Override
  Report write(Options.Builder options, Path target) throws IOException {
    IndexedText array = findArray(options.build());
    return array == null
        ? sorter(forSorting(options)).write(files.text, Map.of(kind, target))
        : derive(options, array, target);
  }

  /** Returns the array if it is there, of this text and fit. One that was named has to be. */
  private @Nullable IndexedText findArray(Options options) throws IOException {
    String unfit;
    try {
      IndexedText array =
          IndexedText.checked(main.storage, options, files.text, files.array(), this::stopIfAsked);
      unfit = unfitness(array);
      if (unfit == null) {
        return array;
      } else if (files.chosenArray != null) {
        throw Causes.in(files.array(), unfit + "; leave out --sa");
      }
    } catch (RefusedException e) {
      boolean missing = e.kind() == RefusedException.Kind.INDEX_MISSING;
      if (files.chosenArray != null
          || !(missing || e.kind() == RefusedException.Kind.INDEX_STALE)) {
        throw e;
      }
      unfit = missing ? null : e.getReason();
    }
    if (unfit != null) {
      main.terminal.message(files.array() + ": " + unfit + "; it is not used");
    }
    return null;
  }

  /** An array that is stale, or of which only the manifest is left, still tells the symbols. */
  private Options.Builder forSorting(Options.Builder options) throws IOException {
    Manifest earlier = Manifests.find(main.storage, files.array());
    boolean told = common.symbols != null || Manifests.ofCorpus(main.storage, files.text) != null;
    return earlier == null || told ? options : options.symbols(earlier.symbols());
  }

  @Command(
      description = "Writes the Burrows-Wheeler transform, with its primary index in the manifest.",
      footer = "  extsa bwt huge.txt --mem 2g")
  static final class Bwt extends TransformCommand {
    @Mixin GeneralizedOptions generalized;

    Bwt() {
      super(OutputKind.BWT);
    }

    @Override
    @Nullable String unfitness(IndexedText array) {
      return generalized.asked && !array.generalized() ? "is not generalized" : null;
    }

    @Override
    SuffixSorter sorter(Options.Builder options) throws IOException {
      if (!generalized.asked) {
        raw.check(files.text);
      }
      return generalized.apply(
          new SuffixSorter(generalized.addTo(options, generalized.asked).build()));
    }

    @Override
    Report derive(Options.Builder options, IndexedText array, Path target) throws IOException {
      return new DerivedArrays(generalized.addTo(options, array.generalized()).build())
          .bwt(files.text, array.array(), target);
    }
  }

  @Command(
      description = "Writes a compressed FM-index, which can replace the array and the text.",
      footer = "  extsa fm genome.txt --mem 2g")
  static final class Fm extends TransformCommand {
    Fm() {
      super(OutputKind.FM_INDEX);
    }

    @Override
    @Nullable String unfitness(IndexedText array) {
      return array.generalized() ? "is generalized, and an FM-index needs the plain order" : null;
    }

    @Override
    SuffixSorter sorter(Options.Builder options) throws IOException {
      raw.check(files.text);
      return new SuffixSorter(options.build());
    }

    @Override
    Report derive(Options.Builder options, IndexedText array, Path target) throws IOException {
      return new DerivedArrays(options.build()).fmIndex(files.text, array.array(), target);
    }
  }
}
