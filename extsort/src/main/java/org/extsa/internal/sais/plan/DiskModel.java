package org.extsa.internal.sais.plan;

import java.util.ArrayList;
import java.util.List;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.stream.Frames;

/**
 * Bounds a build's peak disk by adding up, step by step, the files that can exist together. It
 * assumes that all substrings differ, that nothing compresses, and that each file is freed a step
 * late, as when checkpoints lag.
 */
public final class DiskModel {
  /** The part of a level's blocks that may be induced during the pass up of the level below. */
  public static final double INDUCED_BESIDE_PASS_UP = 0.45;

  /** The same for the pass down. */
  public static final double INDUCED_BESIDE_PASS_DOWN = 0.8;

  /** The last disk block of a file, partly used. */
  private static final int FILE_BYTES = 4096;

  /** The peak of scratch alone, and of scratch and output together. */
  public record Peak(long scratch, long total) {}

  /** The bytes of one level's files. */
  private record Level(
      double text,
      double runs,
      double seeds,
      double order,
      double up,
      double down,
      double passing,
      double interleave) {
    static final Level NONE = new Level(0, 0, 0, 0, 0, 0, 0, 0);

    double induced() {
      return order + up + down;
    }
  }

  private final MemoryPlan plan;
  private final long length;
  private final int symbolBytes;
  private final int width;
  private final long blocks;
  private final int blockBits;

  public DiskModel(MemoryPlan plan, long length, int symbolBytes, int width) {
    this.plan = plan;
    this.length = length;
    this.symbolBytes = symbolBytes;
    this.width = width;
    this.blocks = Math.max(1, Bits.ceilDiv(length, plan.blockSymbols()));
    this.blockBits = Math.max(1, Bits.toCount(blocks));
  }

  public Peak peak(TextSample sample) {
    List<Level> levels = levels(sample);
    Level top = levels.get(0);
    double scratch =
        top.text() + (symbolBytes == 1 ? 0 : length * (symbolBytes + 2.0 + gapBytes()));
    double named = 0;
    for (int k = 0; k + 2 < levels.size(); k++) {
      Level level = levels.get(k);
      named += level.text() + level.seeds();
      scratch = Math.max(scratch, named + peakOf(level, levels.get(k + 1), levels.get(k + 2)));
    }
    double passes = top.induced() + top.passing() + top.seeds() + levels.get(1).interleave();
    scratch =
        Math.max(scratch, passes + Math.max(top.interleave(), top.text() + levels.get(1).order()));
    double framing = 1 + 2.0 * Frames.OVERHEAD / smallestFrame();
    long tables = blocks * (2 * FILE_BYTES + 512L * levels.size()) + (8L * levels.size() << 12);
    long bound = (long) (scratch * framing) + tables;
    return new Peak(bound, Math.max(bound, (long) (whileWriting(top) * framing) + tables));
  }

  /** The peak of naming a level, and of inducing it beside the passes of the level below. */
  private static double peakOf(Level level, Level below, Level further) {
    double passes = below.induced() + below.passing() + below.seeds() + further.interleave();
    double passUp =
        INDUCED_BESIDE_PASS_UP * level.induced() + passes + below.text() + further.order();
    double passDown = INDUCED_BESIDE_PASS_DOWN * level.induced() + passes + below.interleave();
    double after = level.induced() + passes - below.up() + below.interleave();
    return Math.max(Math.max(level.runs() + below.text(), passUp), Math.max(passDown, after));
  }

  /** While a stage of the output is written, the one before it may not be freed yet. */
  private double whileWriting(Level top) {
    double peak = 0;
    double late = top.down() + top.passing();
    long freed = 0;
    for (long start = 0, end; start < length; freed = start, start = end) {
      end = plan.saving().stageEnd(start, length);
      double unread = (top.order() + top.interleave()) * (length - freed) / length;
      double frames = (double) blocks * plan.cursors().offsetFrameBytes();
      peak = Math.max(peak, (double) end * width + unread + (freed == 0 ? late : frames));
    }
    return peak;
  }

  private List<Level> levels(TextSample sample) {
    List<Level> levels = new ArrayList<>();
    double symbols = length;
    double density = sample.lmsDensity();
    double lDensity = sample.lDensity();
    int bits = 8 * symbolBytes;
    for (long block = plan.blockSymbols(); symbols >= 1; block = block / 2 + 1) {
      levels.add(
          level(levels.isEmpty() && symbolBytes == 1, symbols, density, lDensity, bits, block));
      symbols *= density;
      density = sample.deepLmsDensity();
      lDensity = sample.deepLDensity();
      bits = Bits.toCount((long) symbols + 1);
    }
    levels.addAll(List.of(Level.NONE, Level.NONE));
    return levels;
  }

  private Level level(
      boolean bytes, double symbols, double density, double lDensity, int bits, long block) {
    double offsetBytes = Bits.toCount(block + (bytes ? 0 : 2)) / 8.0;
    // A key is a range and an index, each rounded up.
    double keyBytes = bytes ? 1 : (bits + 2) / 8.0;
    int indexBits =
        bytes ? 0 : Math.min(bits, Bits.toCount(plan.queue().rangeWeight((long) symbols)));
    double itemBytes = (indexBits + blockBits) / 8.0;
    double lms = symbols * density;
    return new Level(
        bytes ? 0 : symbols * (offsetBytes + gapBytes()),
        (symbols + lms) * bits / 8 + lms * 3,
        bytes ? 0 : lms * 2,
        symbols * offsetBytes,
        Math.min(symbols, symbols * lDensity + lms) * keyBytes,
        symbols * keyBytes,
        // The queue holds at most one item for each LMS suffix.
        symbols * lDensity * itemBytes + lms * Math.ceil(itemBytes),
        symbols * blockBits / 8);
  }

  /** The bytes of a name in a dictionary, whose mean gap is at most the number of blocks. */
  private double gapBytes() {
    return 1 + blockBits / 7.0;
  }

  private int smallestFrame() {
    return Math.min(plan.cursors().deepKeyFrameBytes(), plan.merge().runFrameBytes());
  }
}
