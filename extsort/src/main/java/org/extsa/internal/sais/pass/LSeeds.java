package org.extsa.internal.sais.pass;

import java.io.IOException;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.stream.Direction;
import org.extsa.internal.io.stream.RecordReader;
import org.extsa.internal.sais.queue.ItemLayout;
import org.extsa.internal.sais.queue.MonotoneQueue;

/** The seeds of the pass down: the L-type suffixes, read backward. */
final class LSeeds implements MonotoneQueue.Seeds {

  private final RecordReader reader;

  private final long[] countsUp;
  private final long indexField;

  LSeeds(LSuffixes stored, ItemLayout layout) {
    this.reader = new RecordReader(stored.format(), Direction.BACKWARD).open(stored.stream());
    this.countsUp = stored.counts();
    this.indexField = Bits.mask(layout.indexBits()) << layout.blockBits();
  }

  @Override
  public int take(int range, long[] target, int offset, int max) throws IOException {
    int rangeUp = countsUp.length - 1 - range;
    int count = reader.read(target, offset, (int) Math.min(max, countsUp[rangeUp]));
    countsUp[rangeUp] -= count;
    for (int i = offset; i < offset + count; i++) {
      target[i] ^= indexField;
    }

    return count;
  }
}
