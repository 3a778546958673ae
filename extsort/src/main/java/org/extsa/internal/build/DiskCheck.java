package org.extsa.internal.build;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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
    long blocks = Math.max(1, Bits.ceilDiv(spec.length(), plan.blockSymbols()));
    return new PlannedBuild(
        spec.length(),
        spec.width(),
        plan.threads(),
        Math.min(plan.pool().blockThreads(), plan.mergers(blocks)),
        plan.cursorFrameBytes(),
        blocks,
        plan.blockSymbols(),
        model.peak(TextSample.of(text, spec.symbols().bytes())).total(),
        model.peak(TextSample.WORST).total(),
        freeScratchBytes(operation, outputFolder),
        operation.storage().freeBytes(outputFolder));
  }

  /** Returns the most scratch that the folders hold when it is spread evenly. */
  private static long freeScratchBytes(Operation operation, Path outputFolder) throws IOException {
    Storage storage = operation.storage();
    List<Path> chosen = ScratchFolder.parentsOf(operation);
    List<Path> folders = chosen.isEmpty() ? List.of(outputFolder) : chosen;
    List<Long> free = new ArrayList<>();
    for (Path folder : folders) {
      free.add(storage.freeBytes(folder));
    }
    double most = Long.MAX_VALUE;
    for (int i = 0; i < folders.size(); i++) {
      long sharing = ScratchFolder.partOn(storage, folders.get(i), folders, folders.size());
      most = Math.min(most, (double) free.get(i) / sharing * folders.size());
    }
    return Math.round(most);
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
    DiskModel model = modelOf(spec);
    long beside = moreScratch + (text.path().startsWith(space.path()) ? text.size() : 0);
    List<Path> folders = new ArrayList<>(List.of(outputFolder));
    space.paths().forEach(folder -> folders.add(OutputRules.parentOf(folder)));
    DiskModel.Peak peak = null;
    for (Path folder : folders) {
      boolean hasOutput = storage.sameVolume(folder, outputFolder);
      long held = ScratchFolder.partOn(storage, folder, space.paths(), space.scratch().bytes());
      long free = storage.freeBytes(folder) + held + (hasOutput ? outputHeld : 0);
      if (model.peak(TextSample.WORST).total() + beside > free) {
        peak = peak != null ? peak : model.peak(TextSample.of(text, spec.symbols().bytes()));
        long needed = ScratchFolder.partOn(storage, folder, space.paths(), peak.scratch());
        if (hasOutput) {
          // The array grows into the space of only that scratch which lies on its own volume.
          long array = spec.length() * spec.width();
          needed =
              array
                  + ScratchFolder.partOn(
                      storage, folder, space.paths(), Math.max(0, peak.total() - array));
        }
        needed += storage.sameVolume(folder, space.path()) ? beside : 0;
        ScratchFolder.requireFree(operation, folder, needed, free);
      }
    }
  }
}
