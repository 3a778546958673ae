package org.extsa.internal.build;

import java.io.IOException;
import java.nio.file.Path;
import org.extsa.BuildPlan;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.storage.FileInfo;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.publish.Output;
import org.extsa.internal.publish.OutputRules;
import org.extsa.internal.publish.ScratchFolder;
import org.extsa.internal.sais.plan.DiskModel;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.extsa.internal.sais.plan.TextSample;

/** Holds a build's need for disk against what is free. */
final class DiskCheck {
  private DiskCheck() {}

  static BuildPlan forecast(Operation operation, BuildSpec spec, OpenFile text, Path target)
      throws IOException {
    MemoryPlan plan = spec.plan();
    Path outputFolder = OutputRules.parentOf(target);
    DiskModel model = modelOf(spec);
    return new PlannedBuild(
        spec.length(),
        spec.width(),
        plan.threads(),
        Math.min(plan.pool().blockThreads(), plan.merge().threads()),
        plan.cursorFrameBytes(),
        Math.max(1, Bits.ceilDiv(spec.length(), plan.blockSymbols())),
        plan.blockSymbols(),
        model.peak(TextSample.of(text, spec.symbols().bytes())).total(),
        model.peak(TextSample.WORST).total(),
        operation.storage().freeBytes(operation.options().scratchFolder().orElse(outputFolder)),
        operation.storage().freeBytes(outputFolder));
  }

  static DiskModel modelOf(BuildSpec spec) {
    return new DiskModel(spec.plan(), spec.length(), spec.symbols().bytes(), spec.width());
  }

  /**
   * Refuses a build that is expected to fill a disk. What a resumed build holds counts as free.
   *
   * @param moreScratch what is kept beside the sorter's own files
   */
  static void require(
      Operation operation,
      BuildSpec spec,
      OpenFile text,
      Output output,
      ScratchFolder space,
      long moreScratch)
      throws IOException {
    if (operation.options().force()) {
      return;
    }
    Storage storage = operation.storage();
    Path outputFolder = OutputRules.parentOf(output.target());
    FileInfo staged = storage.stat(output.staged());
    long outputHeld = staged == null ? 0 : staged.size();
    long outputFree = storage.freeBytes(outputFolder) + outputHeld;
    long scratchFree = storage.freeBytes(space.path()) + space.scratch().bytes();
    DiskModel model = modelOf(spec);
    long beside = moreScratch + (text.path().startsWith(space.path()) ? text.size() : 0);
    if (model.peak(TextSample.WORST).total() + beside <= Math.min(outputFree, scratchFree)) {
      return;
    }
    DiskModel.Peak peak = model.peak(TextSample.of(text, spec.symbols().bytes()));
    Path scratchFolder = OutputRules.parentOf(space.path());
    if (storage.sameVolume(outputFolder, scratchFolder)) {
      ScratchFolder.requireFree(
          operation, outputFolder, peak.total() + beside, scratchFree + outputHeld);
    } else {
      ScratchFolder.requireFree(operation, outputFolder, spec.length() * spec.width(), outputFree);
      ScratchFolder.requireFree(operation, scratchFolder, peak.scratch() + beside, scratchFree);
    }
  }
}
