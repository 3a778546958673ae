package org.extsa.internal.sais.name;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.extsa.internal.io.Bits;
import org.extsa.internal.operation.Phase;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.extsa.internal.sais.plan.PaneShape;
import org.extsa.internal.sais.plan.SortContext;
import org.extsa.internal.sais.text.Alphabet;
import org.extsa.internal.sais.text.Blocks;
import org.extsa.internal.sais.text.InputFile;

/**
 * Counts 16-bit tokens, which is all that it takes to cut their alphabet into ranges. RAM: a block
 * and a counter for each token, for each thread.
 */
public final class TokenCensus {
  private static final int TOKENS = 1 << Short.SIZE;

  /** So many blocks are always few, however short they are. */
  private static final int FEW_BLOCKS = 8;

  private TokenCensus() {}

  /**
   * Says whether a text can be sorted by its tokens as they are. Each block then costs some steps
   * for every token that there could be, so short blocks are quicker with names.
   */
  public static boolean suffices(InputFile input, MemoryPlan plan) {
    Blocks blocks = input.blocks();
    PaneShape worst = PaneShape.ofNames(blocks.maxSize(), blocks.maxSize() + 3L, TOKENS);
    // Neither a range nor an index has more bits than a token.
    int tupleBits = 2 * Short.SIZE + Bits.toCount(blocks.maxSize());
    return input.symbolBytes() == Short.BYTES
        && input.terminators() == null
        && blocks.textLength() > plan.ramSymbols()
        && (blocks.count() <= FEW_BLOCKS || blocks.maxSize() >= 2 * TOKENS)
        && tupleBits <= Bits.MAX_PACKED
        && plan.hasRoomFor(Math.max(worst.namingBytes(), worst.inductionBytes(TOKENS)));
  }

  public static Alphabet take(SortContext context, InputFile input) throws IOException {
    Blocks blocks = input.blocks();
    List<long[]> counts = new CopyOnWriteArrayList<>();
    try (Phase phase = context.monitor().begin(0, "count-tokens", blocks.textLength())) {
      context.parallel(
          context.plan().workers((long) Short.BYTES * blocks.maxSize() + Long.BYTES * TOKENS),
          blocks.count(),
          () -> {
            byte[] tokens = new byte[Short.BYTES * blocks.maxSize() + Bits.SLACK];
            long[] own = new long[TOKENS];
            counts.add(own);
            return block -> {
              input.readBlock(block, 0, 0, tokens, 0);
              count(tokens, blocks.size(block), own);
              phase.advance(blocks.size(block));
            };
          });
      RangeCutter ranges = new RangeCutter(context.plan().queue(), blocks.textLength());
      for (int token = 0; token < TOKENS; token++) {
        long sum = 0;
        for (long[] own : counts) {
          sum += own[token];
        }
        ranges.add(sum);
      }
      return ranges.alphabet();
    }
  }

  private static void count(byte[] tokens, int size, long[] counts) {
    for (int i = 0; i < size; i++) {
      counts[(char) Bits.getInt(tokens, Short.BYTES * i)]++;
    }
  }
}
