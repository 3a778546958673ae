package org.extsa.internal.sais.unfold;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.scratch.ScratchFile;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.extsa.internal.sais.text.Word;

/**
 * Writes the suffixes that lie deep in long stretches. Those of one symbol and direction are
 * neighbours in the array, and form <em>layers</em>. Layer 0 is the feet in their order, and layer
 * k is the positions k before the feet of the stretches that reach so far. The layers ascend where
 * the text falls after the stretches, and descend where it rises.
 */
final class Layers {
  /** A task reads all feet of its group, so it writes at least so many entries for each. */
  private static final int ENTRIES_PER_FOOT = 4;

  private static final int RANGES_PER_TASK = 4;
  private static final int FEW_TASKS = 1 << 12;

  private final MemoryPlan plan;
  private final Depths depths;
  private final EntryCode code;
  private final Canvas canvas;

  /** The most feet that a thread holds. */
  private final int capacity;

  private final List<Region> regions = new ArrayList<>();
  private final List<Task> tasks = new ArrayList<>();
  private int[] checksums = new int[0];

  /** A group's number among those of the text, its first rank, and the feet before its own. */
  private record Region(int index, Depths.Group group, long rank, long feetBefore) {}

  /**
   * The layers {@code from..to-1}.
   *
   * @param band the first whose stretches reach layer {@code from}
   * @param width the size of that layer
   * @param below the entries of the layers before it
   */
  private record Task(
      Region region, int band, long width, long below, long from, long to, long entries) {}

  Layers(MemoryPlan plan, BucketMap layout, Canvas canvas) {
    this.plan = plan;
    this.depths = layout.depths();
    this.code = layout.code();
    this.canvas = canvas;
    long room =
        Math.min(plan.unfolding().rangeEntries(), RangeSorter.mostEntries(plan.unfolding()));
    this.capacity =
        (int) Math.max(1, Math.min(code.hasSymbols() ? room * 2 / 3 : room, depths.allFeet()));
    int[] placeholders = layout.frequent().of(Word.LAYERS);
    long least = Math.max(RANGES_PER_TASK * room, layout.length() / FEW_TASKS);
    long feet = 0;
    for (Depths.Group group : depths.groups()) {
      Region region =
          new Region(
              regions.size(), group, layout.frequent().ranks()[placeholders[regions.size()]], feet);
      regions.add(region);
      cut(region, Math.max(least, ENTRIES_PER_FOOT * group.feet()));
      feet += group.feet();
    }
  }

  /**
   * Feet that do not fit in RAM together make a write for each layer. So their task also ends where
   * half of them have dropped out, which keeps those writes large.
   */
  private void cut(Region region, long goodEntries) {
    int band = region.group().from();
    long width = region.group().feet();
    for (long layer = 0, below = 0; width > 0; ) {
      Task start = new Task(region, band, width, below, layer, layer, 0);
      long leastWidth = width > capacity ? width / 2 : 0;
      while (width > leastWidth && below - start.below() < goodEntries) {
        long layers =
            Math.min(
                depths.depth(band) - layer,
                Bits.ceilDiv(goodEntries - (below - start.below()), width));
        layer += layers;
        below += layers * width;
        if (layer == depths.depth(band)) {
          width -= depths.feet()[band++];
        }
      }
      tasks.add(
          new Task(
              region,
              start.band(),
              start.width(),
              start.below(),
              start.from(),
              layer,
              below - start.below()));
    }
  }

  int tasks() {
    return tasks.size();
  }

  long entries(int task) {
    return tasks.get(task).entries();
  }

  /** Returns the memory of a {@link Filler}. */
  long fillerBytes() {
    return (code.hasSymbols() ? 3L : 2L) * Long.BYTES * capacity
        + (long) Long.BYTES * depths.keys().length;
  }

  /** Checks the feet once all are written, and notes what each group's must add up to. */
  void checkFeet() throws IOException {

    checksums = new int[regions.size()];
    Digest all = Digest.EMPTY;
    for (Region region : regions) {
      checksums[region.index()] = readFeet(region, (top, foot) -> {});
      all =
          all.then(new Digest(2 * region.group().feet() * code.bytes(), checksums[region.index()]));
    }
    if (all.crc32c() != canvas.state().feetChecksum()) {
      throw canvas.feet().damagedFrame(0, "fails its checksum");
    }
  }

  private interface FootVisitor {
    void visit(long top, long foot) throws IOException;
  }

  /** Returns the checksum of what it has read. */
  private int readFeet(Region region, FootVisitor visitor) throws IOException {
    ScratchFile file = canvas.feet();
    int width = code.bytes();
    long mask = Bits.mask(Byte.SIZE * width);
    int most = (int) Math.min(region.group().feet(), 1 + plan.frameBytes() / width);
    byte[] buffer = new byte[2 * width * most + Bits.SLACK];
    CRC32C checksum = new CRC32C();
    for (long done = 0; done < region.group().feet(); done += most) {
      int bytes = 2 * width * (int) Math.min(most, region.group().feet() - done);
      file.read(2L * width * (region.feetBefore() + done), buffer, 0, bytes);
      checksum.update(buffer, 0, bytes);
      for (int at = 0; at < bytes; at += 2 * width) {
        visitor.visit(Bits.getLong(buffer, at) & mask, Bits.getLong(buffer, at + width) & mask);
      }
    }
    return (int) checksum.getValue();
  }

  /** One thread's means to do tasks. */
  final class Filler {
    private final Canvas.Pen pen;
    private final long[] feet = new long[capacity];
    private final long[] reaches = new long[capacity];
    private final long[] tops = new long[code.hasSymbols() ? capacity : 0];
    private int count;

    Filler(Canvas.Pen pen) {
      this.pen = pen;
    }

    void fill(int number) throws IOException {
      Task task = tasks.get(number);
      long[] before = new long[task.region().group().to() - task.band()];
      int checksum =
          readFeet(
              task.region(),
              (top, foot) -> {
                feet[count] = code.inLayer(foot, task.region().group().number());
                reaches[count] = code.depth(top, foot, depths);
                if (code.hasSymbols()) {
                  tops[count] = top;
                }
                if (reaches[count] > task.from() && ++count == capacity) {
                  writeHeld(task, before);
                }
              });
      writeHeld(task, before);
      pen.flush();
      if (checksum != checksums[task.region().index()]) {
        throw canvas.feet().damagedFrame(0, "fails its checksum");
      }
    }

    /** Writes the held feet's part of each layer. In each band, so many feet have come before. */
    private void writeHeld(Task task, long[] before) throws IOException {
      Region region = task.region();
      boolean rises = Word.rises(region.group().number());
      long width = task.width();
      long below = task.below();
      long layer = task.from();
      for (int band = task.band(); layer < task.to() && count > 0; band++) {
        long layers = Math.min(task.to(), depths.depth(band)) - layer;
        long first = rises ? region.group().entries() - below - layers * width : below;
        long rank = region.rank() + first + before[band - task.band()];
        for (long k = 0; k < layers; k++) {
          writeLayer(rank + k * width, rises ? layer + layers - 1 - k : layer + k, band);
        }
        before[band - task.band()] += count;
        layer += layers;
        below += layers * width;
        width -= depths.feet()[band];
        keepReaching(layer);
      }
      count = 0;
    }

    /** A band's last layer holds the tops of its stretches, which follow bytes of their own. */
    private void writeLayer(long rank, long layer, int band) throws IOException {
      boolean hasTops = code.hasSymbols() && layer + 1 == depths.depth(band);
      if (hasTops) {
        swapTops(layer);
      }
      pen.write(rank, feet, 0, count, layer * code.unit());
      if (hasTops) {
        swapTops(layer);
      }
    }

    /** Lets the tops that lie in a layer stand in for their feet. A second call undoes that. */
    private void swapTops(long layer) {
      for (int i = 0; i < count; i++) {
        if (reaches[i] == layer + 1) {
          long foot = feet[i];
          feet[i] = tops[i] + layer * code.unit();
          tops[i] = foot - layer * code.unit();
        }
      }
    }

    /** After, only the stretches that reach beyond this layer are left, in their order. */
    private void keepReaching(long layer) {
      int kept = 0;
      for (int i = 0; i < count; i++) {
        feet[kept] = feet[i];
        reaches[kept] = reaches[i];
        if (code.hasSymbols()) {
          tops[kept] = tops[i];
        }
        kept += (int) ((layer - reaches[i]) >>> 63);
      }
      count = kept;
    }
  }
}
