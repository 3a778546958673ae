package org.extsa.internal.build;

import java.util.Random;
import org.extsa.internal.io.Bits;
import org.extsa.internal.sais.plan.MemoryPlan;

/** Plans whose sizes are drawn down to their least, so that small texts take every path. */
public final class ShrunkPlans {
  private ShrunkPlans() {}

  /**
   * Returns {@code least} often, and otherwise up to {@code 2^bits} more, evenly in the exponent.
   */
  public static int size(Random random, int least, int bits) {
    return least + random.nextInt(1 << random.nextInt(bits + 1));
  }

  public static MemoryPlan draw(Random random, int length, int threads) {
    int inline = size(random, 16, 5);
    int weight = size(random, 1, 9);
    return new MemoryPlan(
        size(random, 1 + length / 300, Bits.toCount(length + 1L)),
        size(random, 1, 4),
        size(random, 18, 8),
        size(random, 1, 7),
        size(random, 0, 3),
        size(random, 8, 7),
        new MemoryPlan.Pool(threads, 1 << 30, threads, 0),
        new MemoryPlan.Merge(
            threads,
            size(random, 1, 2),
            1,
            inline,
            size(random, 2 * inline + 32, 7),
            size(random, 18, 6)),
        new MemoryPlan.Queue(1 << 30, weight, weight, size(random, 1, 8), 4 * size(random, 1, 4)),
        new MemoryPlan.Rounds(size(random, 1, 9), size(random, 1, 5), random.nextInt(4) / 3),
        random.nextBoolean()
            ? new MemoryPlan.Saving(0, 0, 1 + length / 3, false, size(random, 0, 16))
            : new MemoryPlan.Saving(size(random, 1, 4), 0, 1 + length / 3, threads > 1, 0));
  }

  /** Returns the plan with chunks of as little as one item. */
  public static MemoryPlan withLeastChunks(MemoryPlan plan) {
    return new MemoryPlan(
        plan.blockSymbols(),
        plan.ramSymbols(),
        plan.frameBytes(),
        plan.batch(),
        plan.headSymbols(),
        plan.cursorFrameBytes(),
        plan.pool(),
        plan.merge(),
        plan.queue(),
        new MemoryPlan.Rounds(plan.rounds().items(), 1, 0),
        plan.saving());
  }

  /** Returns a plan of a few blocks that takes a checkpoint at every chance, on one thread. */
  public static MemoryPlan saving(int length) {
    return new MemoryPlan(
        length / 3 + 1,
        8,
        96,
        16,
        2,
        48,
        new MemoryPlan.Pool(1, 1 << 30, 1, 0),
        new MemoryPlan.Merge(1, 2, 1, 16, 256, 64),
        new MemoryPlan.Queue(1 << 30, 16, 16, 8, 24),
        new MemoryPlan.Rounds(32, 4, 0),
        new MemoryPlan.Saving(Integer.MAX_VALUE, 0, length / 4, false, 0));
  }
}
