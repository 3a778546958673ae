package org.extsa.internal.build;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.extsa.BuildPlan;
import org.extsa.OutputKind;
import org.extsa.internal.checkpoint.Checkpoint;
import org.extsa.internal.format.FileKind;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.format.PackedText;
import org.extsa.internal.index.derive.Derivation;
import org.extsa.internal.io.Resources;
import org.extsa.internal.io.scratch.Scratch;
import org.extsa.internal.io.scratch.WorkFolder;
import org.extsa.internal.io.storage.FileInfo;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.operation.WatchedInput;
import org.extsa.internal.publish.Output;
import org.extsa.internal.publish.OutputRules;
import org.extsa.internal.publish.ScratchFolder;
import org.extsa.internal.publish.ShellWords;

/** One build: takes the text from a file or a stream, claims the outputs, and runs a method. */
public final class Build {
  /** Where other files are derived from the array, sorting takes this part of the time. */
  private static final double SHARE_BEFORE_DERIVING = 0.7;

  private final Operation operation;

  /** Those that the method writes, ascending by kind. The scratch belongs to the first. */
  private final Map<OutputKind, Path> targets = new EnumMap<>(OutputKind.class);

  private final Map<OutputKind, Path> derived = new EnumMap<>(OutputKind.class);
  private final BuildMethod method;
  private boolean part;

  /** Yields the text, given the scratch that a stream can be copied to. */
  private interface Source {
    Text open(Scratch scratch) throws IOException;
  }

  /** The file to sort, and the name that messages give it. */
  private record Text(Path file, Path name) {}

  public Build(Operation operation, Path array) {
    this(operation, Map.of(OutputKind.SUFFIX_ARRAY, array));
  }

  public Build(Operation operation, Map<OutputKind, Path> outputs) {
    this(operation, outputs, BuildSpec::fromBudget, false);
  }

  /** Makes a build of the external sorter. Tests choose sizes that no budget would give. */
  public Build(
      Operation operation,
      Map<OutputKind, Path> outputs,
      BuildSpec.Planning planning,
      boolean generalized) {
    this(operation, outputs, new ExternalMethod(operation, planning, generalized));
  }

  public Build(Operation operation, Map<OutputKind, Path> outputs, BuildMethod method) {
    this.operation = operation;
    this.method = method;
    outputs.forEach(
        (kind, path) ->
            (kind == OutputKind.SUFFIX_ARRAY || method.findsTransform() ? targets : derived)
                .put(kind, path));
  }

  /** Leaves it to a larger operation to say where a checkpoint is kept. */
  public Build asPart() {
    part = true;
    return this;
  }

  public BuildPlan plan(Path text) throws IOException {
    method.check(text, targets.keySet());
    OutputRules.checkDistinct(allOutputs());
    checkAhead(allOutputs(), text);
    return method.forecast(text, targets);
  }

  private List<Path> allOutputs() {
    return Stream.concat(targets.values().stream(), derived.values().stream()).toList();
  }

  private void checkAhead(Collection<Path> outputs, Path text) throws IOException {
    for (Path output : outputs) {
      OutputRules.checkAhead(operation, output, List.of(text));
    }
  }

  /** Sorts a file or a pipe, and returns the number of symbols. */
  public long from(Path text) throws IOException {
    OutputRules.checkDistinct(allOutputs());
    return derived.isEmpty() ? sort(text) : sortAndDerive(text);
  }

  private long sortAndDerive(Path text) throws IOException {
    // Deriving reads the text again, which a pipe does not allow.
    operation.storage().statFile(text);
    checkAhead(derived.values(), text);
    operation.monitor().weigh(SHARE_BEFORE_DERIVING);
    long length = sort(text);
    operation.monitor().weigh((1 - SHARE_BEFORE_DERIVING) / derived.size());
    Path array = requireNonNull(targets.get(OutputKind.SUFFIX_ARRAY));
    for (Map.Entry<OutputKind, Path> file : derived.entrySet()) {
      Derivation.run(operation, FileKind.of(file.getKey()), text, array, file.getValue());
    }
    return length;
  }

  private long sort(Path text) throws IOException {
    FileInfo info = operation.storage().stat(text);

    if (info != null && !info.folder() && (!info.regular() || hasUnstatedContent(text, info))) {
      try (InputStream pipe = WatchedInput.open(operation, text)) {
        return from(pipe, text, List.of(text));
      }
    }
    method.check(text, targets.keySet());
    operation.storage().read(text).close();
    PackedText.requireAsPacked(operation, text);
    return build(Manifests.inputsOf(operation.storage(), text), scratch -> new Text(text, text));
  }

  public long from(InputStream text) throws IOException {
    try (InputStream watched = WatchedInput.borrow(operation, text)) {
      return from(watched, Path.of("input"), List.of());
    }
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
        inputs,
        scratch ->
            new Text(operation.outsideShare(idle -> StreamCopy.copy(idle, text, scratch)), name));
  }

  private long build(List<Path> inputs, Source source) throws IOException {
    try (Resources held = new Resources()) {
      Map<OutputKind, Output> outputs = claim(inputs, held);
      ScratchFolder space =
          held.add(ScratchFolder.reopen(operation, outputs.values().iterator().next()));
      try {
        space.scratch().adopt();
        Text text = source.open(space.scratch());
        return method.sort(text.file(), text.name(), outputs, space);
      } catch (IOException | RuntimeException | Error e) {
        if (operation.options().keepCheckpoints() && Checkpoint.exists(space.scratch())) {
          keep(outputs.values().iterator().next(), space);
        }
        throw e;
      }
    }
  }

  /** No output may be an input, or by a link another output. */
  private Map<OutputKind, Output> claim(List<Path> inputs, Resources held) throws IOException {
    Map<OutputKind, Output> outputs = new EnumMap<>(OutputKind.class);
    List<Path> taken = new ArrayList<>(inputs);
    for (Map.Entry<OutputKind, Path> target : targets.entrySet()) {
      outputs.put(target.getKey(), held.add(Output.claim(operation, target.getValue(), taken)));
      taken.addAll(List.of(target.getValue(), Manifests.pathOf(target.getValue())));
    }
    return outputs;
  }

  /** Only the first output holds work: any other is written anew from the scratch. */
  private void keep(Output first, ScratchFolder space) {
    first.keep();
    space.keep();
    if (part) {
      return;
    }
    Set<Path> folders = new LinkedHashSet<>(List.of(WorkFolder.beside(first.target())));
    folders.addAll(space.paths());
    operation
        .monitor()
        .notice(
            "a checkpoint is kept, and the same command resumes from it; to discard it: rm -r "
                + ShellWords.words(folders));
  }
}
