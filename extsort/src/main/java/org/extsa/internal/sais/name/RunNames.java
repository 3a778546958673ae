package org.extsa.internal.sais.name;

import java.io.IOException;
import java.util.Arrays;
import org.extsa.internal.io.stream.BlockStreams;
import org.extsa.internal.io.stream.FrameWriter;
import org.extsa.internal.io.stream.VarintWriter;
import org.extsa.internal.sais.plan.MemoryPlan;

/** Writes the names that one part's merge gives each run, as varint gaps. RAM: a frame a run. */
final class RunNames {
  private final Runs runs;
  private final VarintWriter[] writers;
  private final long[] lastNames;

  RunNames(Runs runs, MemoryPlan.Merge plan) {
    this.runs = runs;
    this.writers = new VarintWriter[runs.blocks()];
    this.lastNames = new long[runs.blocks()];
    long longest = VarintWriter.MIN_FRAME_BYTES + 4L * Arrays.stream(runs.tuples()).max().orElse(0);
    int frameBytes = (int) Math.min(plan.nameFrameBytes(), longest);
    FrameWriter frames = new FrameWriter(frameBytes, 0, false);
    Arrays.setAll(writers, run -> new VarintWriter(frames, frameBytes));
  }

  void open(int part, BlockStreams streams) {
    long tuples = runs.tuplesOf(part);
    for (int run = 0; run < writers.length; run++) {
      writers[run].open(streams.file(0), runs.tuples()[runs.section(run, part)], tuples);
    }
    Arrays.fill(lastNames, 0);
  }

  /** Writes every step-th of {@code names[from..to)}. */
  void write(int run, long[] names, int from, int to, int step) throws IOException {
    VarintWriter out = writers[run];
    long last = lastNames[run];
    for (int at = from; at < to; at += step) {
      out.write(names[at] - last);
      last = names[at];
    }
    lastNames[run] = last;
  }

  void finish(int part, BlockStreams streams) throws IOException {
    for (int run = 0; run < writers.length; run++) {
      streams.set(runs.section(run, part), writers[run].finish());
    }
  }
}
