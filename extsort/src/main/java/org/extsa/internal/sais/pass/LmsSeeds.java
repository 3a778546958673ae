package org.extsa.internal.sais.pass;

import java.io.IOException;
import org.extsa.internal.io.stream.BlockStreams;
import org.extsa.internal.io.stream.RecordReader;
import org.extsa.internal.io.stream.VarintReader;
import org.extsa.internal.sais.induce.Interleave;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.extsa.internal.sais.queue.MonotoneQueue;
import org.extsa.internal.sais.text.Alphabet;
import org.extsa.internal.sais.text.LevelText;

/**
 * The seeds of the pass up: the LMS suffixes, ascending. The level below knows their blocks, and
 * the merge of names noted their symbols.
 */
final class LmsSeeds implements MonotoneQueue.Seeds {
  private final Alphabet alphabet;
  private final int blockBits;
  private final RecordReader blocks;
  private final BlockStreams symbolParts;
  private final VarintReader symbols;
  private int nextPart;
  private long symbol;
  private long left;

  LmsSeeds(LevelText input, BlockStreams seedSymbols, Interleave below, MemoryPlan plan) {
    this.alphabet = input.alphabet();
    this.blockBits = input.blocks().numberBits();
    this.blocks = below.openAscending();
    this.symbolParts = seedSymbols;
    this.symbols = new VarintReader(plan.frameBytes());
  }

  @Override
  public int take(int range, long[] target, int offset, int max) throws IOException {
    long first = alphabet.rangeStart(range);
    long end = alphabet.rangeStart(range + 1);
    int count = 0;
    while (count < max && (left > 0 || nextSymbol()) && symbol < end) {
      int run = (int) Math.min(left, max - count);
      int from = offset + count;
      blocks.read(target, from, run);
      long index = (symbol - first) << blockBits;
      for (int i = from; i < from + run; i++) {
        target[i] |= index;
      }
      left -= run;
      count += run;
    }
    return count;
  }

  private boolean nextSymbol() throws IOException {
    while (!symbols.hasNext()) {
      if (nextPart == symbolParts.count()) {
        return false;
      }
      symbols.open(symbolParts.get(nextPart++));
      symbol = 0;
    }
    symbol += symbols.next();
    left = symbols.next();
    return true;
  }
}
