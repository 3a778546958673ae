package org.extsa.internal.pass;

import java.io.IOException;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.stream.Direction;
import org.extsa.internal.io.stream.Extent;
import org.extsa.internal.io.stream.RecordFormat;
import org.extsa.internal.io.stream.RecordReader;
import org.extsa.internal.io.stream.StateReader;
import org.extsa.internal.io.stream.StateWriter;
import org.extsa.internal.job.Journal;
import org.extsa.internal.queue.ItemLayout;
import org.extsa.internal.queue.MonotoneQueue;

/** The L-type suffixes: written by the pass up, and read backward as the seeds of the pass down. */
final class LSuffixes implements MonotoneQueue.Seeds {

  private final RecordReader reader;

  private final long[] countsUp;
  private final long indexField;

  /** What the pass up wrote: items without their range, and how many each range had. */
  record Stored(RecordFormat format, Extent stream, long[] counts) implements Journal.State {
    @Override
    public void save(StateWriter out) throws IOException {
      out.format(format).extent(stream).numbers(counts);
    }

    static Stored load(StateReader in) throws IOException {
      return new Stored(in.format(), in.extent(), in.numbers());
    }
  }

  LSuffixes(Stored stored, ItemLayout layout) {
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
