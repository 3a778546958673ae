package org.extsa.internal.build;

import java.io.IOException;
import java.nio.file.Path;
import org.extsa.BuildPlan;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.io.OpenFile;
import org.extsa.internal.run.Output;
import org.extsa.internal.run.Run;
import org.extsa.internal.run.ScratchSpace;
import org.jspecify.annotations.Nullable;

/** The default build: plans, resumes or starts, checks the disk, sorts and publishes. */
record ExternalStrategy(Run run, Blueprint.Planning planning) implements Strategy {
  @Override
  public void check(Path text) throws IOException {
    Blueprint.of(run, text, text, planning);
  }

  @Override
  public BuildPlan forecast(Path text, Path target) throws IOException {
    try (OpenFile file = run.storage().read(text)) {
      return DiskCheck.forecast(run, Blueprint.of(run, text, text, planning), file, target);
    }
  }

  @Override
  public boolean recordsBwt(Path text) throws IOException {
    return Blueprint.of(run, text, text, planning).passesSeeBytes();
  }

  @Override
  public long sort(Path text, Path name, Output output, ScratchSpace space, @Nullable Output bwt)
      throws IOException {
    Blueprint blueprint = Blueprint.of(run, text, name, planning);
    try (OpenFile file = run.storage().read(text)) {
      Attempt attempt = new Attempt(run, blueprint, file, space.scratch());
      if (bwt != null) {
        attempt.recordBwt(bwt.staged());
      }
      attempt.recover();
      // The transform is in scratch and in its output at once.
      DiskCheck.require(run, blueprint, file, output, space, bwt == null ? 0 : 2 * file.size());
      Manifest array = attempt.manifest(attempt.sort(output.staged(), 1));
      output.publish(array);
      if (bwt != null) {
        bwt.publish(attempt.bwtManifest(array));
      }
    }
    return blueprint.length();
  }
}
