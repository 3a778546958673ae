package org.extsa.internal.build;

import java.io.IOException;
import java.nio.file.Path;
import org.extsa.BuildPlan;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.FileInfo;
import org.extsa.internal.io.OpenFile;
import org.extsa.internal.io.Storage;
import org.extsa.internal.plan.DiskModel;
import org.extsa.internal.plan.MemoryPlan;
import org.extsa.internal.plan.TextSample;
import org.extsa.internal.run.Output;
import org.extsa.internal.run.OutputRules;
import org.extsa.internal.run.Run;
import org.extsa.internal.run.ScratchSpace;

/** Holds a build's need for disk against what is free. */
final class DiskCheck {
  private DiskCheck() {}

  static BuildPlan forecast(Run run, Blueprint blueprint, OpenFile text, Path target)
      throws IOException {
    MemoryPlan plan = blueprint.plan();
    Path outputFolder = OutputRules.parentOf(target);
    DiskModel model = modelOf(blueprint);
    return new Forecast(
        blueprint.length(),
        blueprint.width(),
        plan.threads(),
        Math.max(1, Bits.ceilDiv(blueprint.length(), plan.blockSymbols())),
        plan.blockSymbols(),
        model.peak(TextSample.of(text, blueprint.symbols().bytes())).total(),
        model.peak(TextSample.WORST).total(),
        run.storage().freeBytes(run.options().scratchFolder().orElse(outputFolder)),
        run.storage().freeBytes(outputFolder));
  }

  static DiskModel modelOf(Blueprint blueprint) {
    return new DiskModel(
        blueprint.plan(), blueprint.length(), blueprint.symbols().bytes(), blueprint.width());
  }

  /**
   * Refuses a build that is expected to fill a disk. What a resumed build holds counts as free.
   *
   * @param moreScratch what is kept beside the sorter's own files
   */
  static void require(
      Run run,
      Blueprint blueprint,
      OpenFile text,
      Output output,
      ScratchSpace space,
      long moreScratch)
      throws IOException {
    if (run.options().force()) {
      return;
    }
    Storage storage = run.storage();
    Path outputFolder = OutputRules.parentOf(output.target());
    FileInfo staged = storage.stat(output.staged());
    long outputHeld = staged == null ? 0 : staged.size();
    long outputFree = storage.freeBytes(outputFolder) + outputHeld;
    long scratchFree = storage.freeBytes(space.path()) + space.scratch().bytes();
    DiskModel model = modelOf(blueprint);
    long beside = moreScratch + (text.path().startsWith(space.path()) ? text.size() : 0);
    if (model.peak(TextSample.WORST).total() + beside <= Math.min(outputFree, scratchFree)) {
      return;
    }
    DiskModel.Peak peak = model.peak(TextSample.of(text, blueprint.symbols().bytes()));
    Path scratchFolder = OutputRules.parentOf(space.path());
    if (storage.sameVolume(outputFolder, scratchFolder)) {
      ScratchSpace.requireFree(run, outputFolder, peak.total() + beside, scratchFree + outputHeld);
    } else {
      ScratchSpace.requireFree(
          run, outputFolder, blueprint.length() * blueprint.width(), outputFree);
      ScratchSpace.requireFree(run, scratchFolder, peak.scratch() + beside, scratchFree);
    }
  }
}
