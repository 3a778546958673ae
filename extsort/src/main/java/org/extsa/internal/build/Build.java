package org.extsa.internal.build;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.extsa.BuildPlan;
import org.extsa.internal.derive.Derivation;
import org.extsa.internal.format.FileKind;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.io.FileInfo;
import org.extsa.internal.io.OpenFile;
import org.extsa.internal.io.Scratch;
import org.extsa.internal.io.WorkFolder;
import org.extsa.internal.job.Checkpoint;
import org.extsa.internal.run.Output;
import org.extsa.internal.run.OutputRules;
import org.extsa.internal.run.Run;
import org.extsa.internal.run.ScratchSpace;
import org.extsa.internal.run.Shell;
import org.jspecify.annotations.Nullable;

/** One build: takes the text from a file or a stream, claims the output, and runs a strategy. */
public final class Build {

  /** Where a transform is derived from the array, sorting takes this part of the time. */
  private static final double SHARE_BEFORE_DERIVING = 0.7;

  private final Run run;
  private final Path target;
  private final Strategy strategy;
  private boolean part;

  /** Yields the text, given the scratch that a stream can be copied to. */
  private interface Source {
    Text open(Scratch scratch) throws IOException;
  }

  /** The file to sort, and the name that messages give it. */
  private record Text(Path file, Path name) {}

  public Build(Run run, Path target) {
    this(run, target, Blueprint.fromBudget(run.options()));
  }

  /** Makes a build whose sizes are not derived from a budget, as tests need. */
  public Build(Run run, Path target, Blueprint.Planning planning) {
    this(run, target, new ExternalStrategy(run, planning));
  }

  public Build(Run run, Path target, Strategy strategy) {
    this.run = run;
    this.target = target;
    this.strategy = strategy;
  }

  /** Leaves it to a larger operation to say where a checkpoint is kept. */
  public Build asPart() {
    part = true;
    return this;
  }

  public BuildPlan plan(Path text) throws IOException {
    strategy.check(text);
    OutputRules.checkPlace(run.storage(), target, List.of(text));
    OutputRules.checkReplaceable(run, target);
    return strategy.forecast(text, target);
  }

  /** Sorts a file or a pipe, and returns the number of symbols. */
  public long from(Path text) throws IOException {
    FileInfo info = run.storage().stat(text);

    if (info != null && !info.folder() && (!info.regular() || hasUnstatedContent(text, info))) {
      try (InputStream pipe = run.storage().readStream(text)) {
        return from(pipe, text, List.of(text));
      }
    }
    strategy.check(text);
    run.storage().read(text).close();
    return build(List.of(text), scratch -> new Text(text, text), null);
  }

  /** Sorts a file and writes its transform: on the way if it can, and else from the array. */
  public long withBwt(Path text, Path bwt) throws IOException {
    List<Path> others = List.of(text, target, Manifests.pathOf(target));
    OutputRules.checkDistinct(bwt, target);
    if (strategy.recordsBwt(text)) {
      try (Output output = Output.claim(run, bwt, others)) {
        return build(List.of(text), scratch -> new Text(text, text), output);
      }
    }
    OutputRules.checkPlace(run.storage(), bwt, others);
    OutputRules.checkReplaceable(run, bwt);
    run.monitor().weigh(SHARE_BEFORE_DERIVING);
    from(text);
    run.monitor().weigh(1 - SHARE_BEFORE_DERIVING);
    return Derivation.run(run, FileKind.BWT, text, target, bwt);
  }

  public long from(InputStream text) throws IOException {
    return from(text, Path.of("input"), List.of());
  }

  /** The files of /proc claim to be empty. */
  private boolean hasUnstatedContent(Path text, FileInfo info) throws IOException {
    if (info.size() > 0) {
      return false;
    }
    try (OpenFile file = run.storage().read(text)) {
      return file.read(0, new byte[1], 0, 1) > 0;
    }
  }

  private long from(InputStream text, Path name, List<Path> inputs) throws IOException {
    return build(inputs, scratch -> new Text(Spool.copy(run, text, scratch), name), null);
  }

  private long build(List<Path> inputs, Source source, @Nullable Output bwt) throws IOException {
    try (Output output = Output.claim(run, target, inputs);
        ScratchSpace space = ScratchSpace.reopen(run, output)) {
      try {
        space.scratch().adopt();
        Text text = source.open(space.scratch());
        return strategy.sort(text.file(), text.name(), output, space, bwt);
      } catch (IOException | CancellationException e) {
        if (run.options().keepCheckpoints() && Checkpoint.exists(space.scratch())) {
          keep(output, space);
        }
        throw e;
      }
    }
  }

  private void keep(Output output, ScratchSpace space) {
    output.keep();
    space.keep();
    if (part) {
      return;
    }
    Path beside = WorkFolder.beside(target);
    String folders =
        Shell.word(beside) + (space.path().equals(beside) ? "" : " " + Shell.word(space.path()));
    run.monitor()
        .notice(
            "a checkpoint is kept, and the same command resumes from it; to discard it: rm -r "
                + folders);
  }
}
