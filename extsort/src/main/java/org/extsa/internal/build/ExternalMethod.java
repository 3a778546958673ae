package org.extsa.internal.build;

import java.io.IOException;
import java.nio.file.Path;
import org.extsa.BuildPlan;
import org.extsa.internal.checkpoint.Checkpoint;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.io.scratch.Scratch;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.publish.Output;
import org.extsa.internal.publish.ScratchFolder;
import org.extsa.internal.sais.output.Written;
import org.jspecify.annotations.Nullable;

/** The default build: plans, resumes or starts, checks the disk, sorts and publishes. */
record ExternalMethod(Operation operation, BuildSpec.Planning planning) implements BuildMethod {
  @Override
  public void check(Path text) throws IOException {
    BuildSpec.of(operation, text, text, planning);
  }

  @Override
  public BuildPlan forecast(Path text, Path target) throws IOException {
    try (OpenFile file = operation.storage().read(text)) {
      return DiskCheck.forecast(
          operation, BuildSpec.of(operation, text, text, planning), file, target);
    }
  }

  @Override
  public boolean recordsBwt(Path text) throws IOException {
    return BuildSpec.of(operation, text, text, planning).passesSeeBytes();
  }

  @Override
  public long sort(Path text, Path name, Output output, ScratchFolder space, @Nullable Output bwt)
      throws IOException {
    BuildSpec spec = BuildSpec.of(operation, text, name, planning);
    try (OpenFile file = operation.openInput(text)) {
      ResumableSort sort = recover(spec, file, space.scratch(), bwt == null ? null : bwt.staged());

      DiskCheck.require(operation, sort.spec(), file, output, space, bwt == null ? 0 : file.size());
      Written written = sort.sort(output.staged());
      Manifest array = sort.manifest(written.array());
      output.publish(array);
      if (bwt != null) {
        bwt.publish(ResumableSort.bwtManifest(array, written));
      }
    }
    return spec.length();
  }

  private ResumableSort recover(BuildSpec spec, OpenFile text, Scratch scratch, @Nullable Path bwt)
      throws IOException {
    BuildSpec earlier = spec.sizedFor(Checkpoint.allowance(scratch), operation.options(), planning);
    if (earlier != null) {
      ResumableSort resumed = new ResumableSort(operation, earlier, text, scratch, bwt);
      if (resumed.recover()) {
        return resumed;
      }
    }
    ResumableSort sort = new ResumableSort(operation, spec, text, scratch, bwt);
    sort.recover();
    return sort;
  }
}
