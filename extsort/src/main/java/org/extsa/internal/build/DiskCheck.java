package org.extsa.internal.build;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.extsa.BuildPlan;
import org.extsa.OutputKind;
import org.extsa.internal.index.derive.FmWriter;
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
import org.extsa.internal.sais.text.InputFile;

/** Holds a build's need for disk against what is free. */
record DiskCheck(
    Operation operation, BuildSpec spec, OpenFile text, Map<OutputKind, Path> targets) {
  /** The last checkpoint, and the last disk blocks of the files that it lists. */
  private static final int CHECKPOINT_BYTES = 64 << 10;

  BuildPlan forecast() throws IOException {
    MemoryPlan plan = spec.plan();
    Path outputFolder = OutputRules.parentOf(targets.values().iterator().next());
    long blocks = Math.max(1, Bits.ceilDiv(spec.length(), plan.blockSymbols()));
    return new PlannedBuild(
        spec.length(),
        spec.payload().width(),
        plan.threads(),
        Math.min(plan.pool().blockThreads(), plan.mergers(blocks)),
        plan.cursorFrameBytes(),
        blocks,
        plan.blockSymbols(),
        expectedPeak().total(),
        peak(TextSample.WORST).total(),
        freeScratchBytes(outputFolder),
        operation.storage().freeBytes(outputFolder));
  }

  /** Returns the most scratch that the folders hold when it is spread evenly. */
  private long freeScratchBytes(Path outputFolder) throws IOException {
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

  DiskModel.Peak expectedPeak() throws IOException {
    return peak(TextSample.of(text, spec.symbols().bytes(), spec.generalized() != null));
  }

  /** Returns the sorter's peak, or that of the end, where all outputs lie beside the transform. */
  private DiskModel.Peak peak(TextSample sample) {
    int symbolBytes = spec.symbols().bytes();
    boolean named =
        InputFile.needsNames(
            symbolBytes, spec.length(), spec.terminators(), spec.plan().ramSymbols());
    int sortedBytes = Math.max(symbolBytes, named ? Short.BYTES : Byte.BYTES);
    DiskModel.Peak sorting =
        new DiskModel(spec.plan(), spec.length(), sortedBytes, spec.payload()).peak(sample);
    long scratch =
        spec.payload().transformBytes(spec.length())
            + (targets.containsKey(OutputKind.FM_INDEX)
                ? FmWriter.mostScratchBytes(spec.length(), symbolBytes)
                : 0);
    long outputs = targets.keySet().stream().mapToLong(this::mostBytes).sum();
    long slack = spec.payload().hasSymbols() ? CHECKPOINT_BYTES : 0;
    return new DiskModel.Peak(
        Math.max(sorting.scratch(), scratch + slack),
        Math.max(sorting.total(), scratch + slack + outputs));
  }

  private long mostBytes(OutputKind kind) {
    return switch (kind) {
      case SUFFIX_ARRAY -> spec.length() * spec.payload().width();
      case BWT -> spec.text().size();
      case FM_INDEX ->
          FmWriter.mostBytes(operation.options(), spec.length(), spec.symbols().bytes());
    };
  }

  /** Refuses a build that is expected to fill a disk. What a resumed build holds counts as free. */
  static void require(
      Operation operation,
      BuildSpec spec,
      OpenFile text,
      Map<OutputKind, Output> outputs,
      ScratchFolder space)
      throws IOException {
    if (operation.options().force()) {
      return;
    }
    Map<OutputKind, Path> targets = new EnumMap<>(OutputKind.class);
    outputs.forEach((kind, output) -> targets.put(kind, output.target()));
    DiskCheck check = new DiskCheck(operation, spec, text, targets);
    for (Path place : Stream.concat(targets.values().stream(), space.paths().stream()).toList()) {
      check.requireIn(OutputRules.parentOf(place), outputs, space);
    }
  }

  private void requireIn(Path folder, Map<OutputKind, Output> outputs, ScratchFolder space)
      throws IOException {
    Storage storage = operation.storage();
    long free =
        storage.freeBytes(folder)
            + ScratchFolder.partOn(storage, folder, space.paths(), space.scratch().bytes());
    long outputBytes = 0;
    boolean hasAll = true;
    for (Map.Entry<OutputKind, Output> output : outputs.entrySet()) {
      if (storage.sameVolume(folder, OutputRules.parentOf(output.getValue().target()))) {
        FileInfo staged = storage.stat(output.getValue().staged());
        free += staged == null ? 0 : staged.size();
        outputBytes += mostBytes(output.getKey());
      } else {
        hasAll = false;
      }
    }
    long copy = text.path().startsWith(space.path()) ? text.size() : 0;
    if (peak(TextSample.WORST).total() + copy > free) {
      DiskModel.Peak peak = expectedPeak();
      // The outputs grow into the space of only that scratch which lies on their own volume.
      long scratch = hasAll ? Math.max(0, peak.total() - outputBytes) : peak.scratch();
      long spread = ScratchFolder.partOn(storage, folder, space.paths(), scratch);
      long needed = Math.min(peak.total(), outputBytes + spread);
      if (hasAll) {
        needed =
            Math.max(needed, ScratchFolder.partOn(storage, folder, space.paths(), peak.scratch()));
      }
      ScratchFolder.requireFree(
          operation, folder, needed + (storage.sameVolume(folder, space.path()) ? copy : 0), free);
    }
  }
}
