package org.extsa.internal.build;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.extsa.BuildPlan;
import org.extsa.internal.checkpoint.Checkpoint;
import org.extsa.internal.format.FileKind;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.index.derive.Derivation;
import org.extsa.internal.io.scratch.Scratch;
import org.extsa.internal.io.scratch.WorkFolder;
import org.extsa.internal.io.storage.FileInfo;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.publish.Output;
import org.extsa.internal.publish.OutputRules;
import org.extsa.internal.publish.ScratchFolder;
import org.extsa.internal.publish.ShellWords;
import org.jspecify.annotations.Nullable;

/** One build: takes the text from a file or a stream, claims the output, and runs a method. */
public final class Build {
  /** Where a transform is derived from the array, sorting takes this part of the time. */
  private static final double SHARE_BEFORE_DERIVING = 0.7;

  private final Operation operation;
  private final Path target;
  private final BuildMethod method;
  private boolean part;

  /** Yields the text, given the scratch that a stream can be copied to. */
  private interface Source {
    Text open(Scratch scratch) throws IOException;
  }

  /** The file to sort, and the name that messages give it. */
  private record Text(Path file, Path name) {}

  public Build(Operation operation, Path target) {
    this(operation, target, BuildSpec::fromBudget);
  }

  /** Makes a build whose sizes are not derived from a budget, as tests need. */
  public Build(Operation operation, Path target, BuildSpec.Planning planning) {
    this(operation, target, new ExternalMethod(operation, planning));
  }

  public Build(Operation operation, Path target, BuildMethod method) {
    this.operation = operation;
    this.target = target;
    this.method = method;
  }

  /** Leaves it to a larger operation to say where a checkpoint is kept. */
  public Build asPart() {
    part = true;
    return this;
  }

  public BuildPlan plan(Path text) throws IOException {
    method.check(text);
    OutputRules.checkAhead(operation, target, List.of(text));
    return method.forecast(text, target);
  }

  /** Sorts a file or a pipe, and returns the number of symbols. */
  public long from(Path text) throws IOException {
    FileInfo info = operation.storage().stat(text);

    if (info != null && !info.folder() && (!info.regular() || hasUnstatedContent(text, info))) {
      try (InputStream pipe = operation.storage().readStream(text)) {
        return from(pipe, text, List.of(text));
      }
    }
    method.check(text);
    operation.storage().read(text).close();
    return build(List.of(text), scratch -> new Text(text, text), null);
  }

  /** Sorts a file and writes its transform: on the way if it can, and else from the array. */
  public long withBwt(Path text, Path bwt) throws IOException {
    List<Path> others = List.of(text, target, Manifests.pathOf(target));
    OutputRules.checkDistinct(bwt, target);
    if (method.recordsBwt(text)) {
      try (Output output = Output.claim(operation, bwt, others)) {
        return build(List.of(text), scratch -> new Text(text, text), output);
      }
    }
    OutputRules.checkAhead(operation, bwt, others);
    operation.monitor().weigh(SHARE_BEFORE_DERIVING);
    from(text);
    operation.monitor().weigh(1 - SHARE_BEFORE_DERIVING);
    return Derivation.run(operation, FileKind.BWT, text, target, bwt);
  }

  public long from(InputStream text) throws IOException {
    return from(text, Path.of("input"), List.of());
  }

  /** The files of /proc claim to be empty. */
  private boolean hasUnstatedContent(Path text, FileInfo info) throws IOException {
    if (info.size() > 0) {
      return false;
    }
    try (OpenFile file = operation.storage().read(text)) {
      return file.read(0, new byte[1], 0, 1) > 0;
    }
  }

  private long from(InputStream text, Path name, List<Path> inputs) throws IOException {
    return build(
        inputs, scratch -> new Text(StreamCopy.copy(operation, text, scratch), name), null);
  }

  private long build(List<Path> inputs, Source source, @Nullable Output bwt) throws IOException {
    try (Output output = Output.claim(operation, target, inputs);
        ScratchFolder space = ScratchFolder.reopen(operation, output)) {
      try {
        space.scratch().adopt();
        Text text = source.open(space.scratch());
        return method.sort(text.file(), text.name(), output, space, bwt);
      } catch (IOException | RuntimeException | Error e) {
        if (operation.options().keepCheckpoints() && Checkpoint.exists(space.scratch())) {
          keep(output, space, bwt);
        }
        throw e;
      }
    }
  }

  private void keep(Output output, ScratchFolder space, @Nullable Output bwt) {
    output.keep();
    space.keep();
    if (bwt != null) {
      bwt.keep();
    }
    if (part) {
      return;
    }
    Set<Path> folders = new LinkedHashSet<>(List.of(WorkFolder.beside(target)));
    folders.addAll(space.paths());
    if (bwt != null) {
      folders.add(WorkFolder.beside(bwt.target()));
    }
    operation
        .monitor()
        .notice(
            "a checkpoint is kept, and the same command resumes from it; to discard it: rm -r "
                + ShellWords.words(folders));
  }
}
