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
            size(random, 1, 2),
            1,
            inline,
            size(random, 2 * inline + 32, 7),
            size(random, 18, 6),
            size(random, 1, 3)),
        new MemoryPlan.Queue(
            random.nextInt(4) == 0 ? 0 : 1 << 30,
            weight,
            weight,
            size(random, 1, 8),
            size(random, 8, 6)),
        new MemoryPlan.Rounds(size(random, 1, 9), size(random, 1, 5), random.nextInt(4) / 3),
        random.nextInt(3) == 0 ? MemoryPlan.Unfolding.NONE : unfolding(random, length),
        random.nextBoolean()
            ? new MemoryPlan.Saving(0, 0, 1 + length / 3, false, size(random, 0, 16))
            : new MemoryPlan.Saving(size(random, 1, 4), 0, 1 + length / 3, threads > 1, 0));
  }

  /** Mostly has room for the text, but each limit is sometimes too small. */
  private static MemoryPlan.Unfolding unfolding(Random random, int length) {
    return new MemoryPlan.Unfolding(
        random.nextInt(8) == 0 ? 1 + length / 2 : 1000L * (length + 1),
        random.nextInt(8) == 0 ? length / 2 : 100L * (length + 1),
        size(random, 2, 5),
        size(random, 40 + length / 40, 10),
        size(random, 8, 7),
        size(random, 1, 9),
        size(random, 1, 9),
        random.nextInt(8) == 0 ? size(random, 1000, 16) : 1 << 22,
        1 << random.nextInt(8),
        size(random, 0, 5),
        size(random, 1, 9),
        0);
  }

  /** Returns the plan with chunks of as little as one item. */
  public static MemoryPlan withLeastChunks(MemoryPlan plan) {
    return with(plan, new MemoryPlan.Rounds(plan.rounds().items(), 1, 0), plan.unfolding());
  }

  /** Returns the plan with room for the lexicon of any text of this length. */
  public static MemoryPlan withAmpleLexicon(MemoryPlan plan, int length) {
    return with(
        plan,
        plan.rounds(),
        new MemoryPlan.Unfolding(
            1L << 30, 1L << 30, 4, 4 * length, 48, 5, 90, 1 << 24, 16, 20, 100, 0));
  }

  private static MemoryPlan with(
      MemoryPlan plan, MemoryPlan.Rounds rounds, MemoryPlan.Unfolding unfolding) {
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
        rounds,
        unfolding,
        plan.saving());
  }

  /** Returns a plan of a few blocks that takes a checkpoint at every chance, on one thread. */
  public static MemoryPlan saving(int length) {
    return unfolding(length).withoutUnfolding();
  }

  /** The same with one pass at level 0, in which entries take each of the ways to the array. */
  public static MemoryPlan unfolding(int length) {
    return new MemoryPlan(
        length / 3 + 1,
        8,
        96,
        16,
        2,
        48,
        new MemoryPlan.Pool(1, 1 << 30, 1, 0),
        new MemoryPlan.Merge(2, 1, 16, 256, 64, 2),
        new MemoryPlan.Queue(1 << 30, 16, 16, 8, 24),
        new MemoryPlan.Rounds(32, 4, 0),
        new MemoryPlan.Unfolding(
            10L * length, 2L * length, 3, 400, 48, 32, 40, 1 << 20, 32, 4, 60, 0),
        new MemoryPlan.Saving(Integer.MAX_VALUE, 0, length / 4, false, 0));
  }
}
