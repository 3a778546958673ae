package org.extsa.internal.build;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import org.extsa.BuildPlan;
import org.extsa.OutputKind;
import org.extsa.internal.checkpoint.Checkpoint;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.format.PackedText;
import org.extsa.internal.io.scratch.Scratch;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.publish.Output;
import org.extsa.internal.publish.ScratchFolder;
import org.jspecify.annotations.Nullable;

/** The default build: plans, resumes or starts, checks the disk, sorts and publishes. */
record ExternalMethod(Operation operation, BuildSpec.Planning planning, boolean generalized)
    implements BuildMethod {
  @Override
  public boolean findsTransform() {
    return true;
  }

  @Override
  public void check(Path text, Set<OutputKind> kinds) throws IOException {
    try (PackedText packed = documentsOf(text)) {
      assumedSpec(text, kinds, packed);
    }
  }

  private @Nullable PackedText documentsOf(Path text) throws IOException {
    return generalized ? PackedText.require(operation.storage(), text) : null;
  }

  private BuildSpec assumedSpec(Path text, Set<OutputKind> kinds, @Nullable PackedText packed)
      throws IOException {
    return specOf(
        text, text, kinds, packed == null ? null : Generalized.assumed(operation, packed));
  }

  private BuildSpec specOf(
      Path text, Path name, Set<OutputKind> kinds, @Nullable Generalized collection)
      throws IOException {
    BuildSpec spec = BuildSpec.of(operation, text, name, kinds, collection, planning);
    if (kinds.contains(OutputKind.FM_INDEX)) {
      // It may refuse the budget, and must do so before the sorting.
      TransformFiles.planFor(operation, spec);
    }
    return spec;
  }

  @Override
  public BuildPlan forecast(Path text, Map<OutputKind, Path> targets) throws IOException {
    try (OpenFile file = operation.storage().read(text);
        PackedText packed = documentsOf(text)) {
      return new DiskCheck(operation, assumedSpec(text, targets.keySet(), packed), file, targets)
          .forecast();
    }
  }

  @Override
  public long sort(Path text, Path name, Map<OutputKind, Output> outputs, ScratchFolder space)
      throws IOException {
    Map<OutputKind, Path> staged = new EnumMap<>(OutputKind.class);
    outputs.forEach((kind, output) -> staged.put(kind, output.staged()));
    try (PackedText packed = documentsOf(name);
        OpenFile file = operation.openInput(text)) {
      boolean withBwt = outputs.containsKey(OutputKind.BWT);
      Generalized collection =
          packed == null ? null : Generalized.of(operation, file, packed, withBwt);
      BuildSpec spec = specOf(text, name, outputs.keySet(), collection);
      ResumableSort sort = recover(spec, file, space.scratch());
      DiskCheck.require(operation, sort.spec(), file, outputs, space);
      for (Map.Entry<OutputKind, Manifest> done : sort.describe(sort.sort(staged)).entrySet()) {
        requireNonNull(outputs.get(done.getKey())).publish(done.getValue());
      }
      return spec.length();
    }
  }

  private ResumableSort recover(BuildSpec spec, OpenFile text, Scratch scratch) throws IOException {
    BuildSpec earlier = spec.sizedFor(Checkpoint.allowance(scratch), operation.options(), planning);
    if (earlier != null) {
      ResumableSort resumed = new ResumableSort(operation, earlier, text, scratch);
      if (resumed.recover()) {
        return resumed;
      }
    }
    ResumableSort sort = new ResumableSort(operation, spec, text, scratch);
    sort.recover();
    return sort;
  }
}
