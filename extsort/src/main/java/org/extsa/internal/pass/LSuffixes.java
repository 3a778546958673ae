package org.extsa.internal.pass;

import java.io.IOException;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.stream.Direction;
import org.extsa.internal.io.stream.Extent;
import org.extsa.internal.io.stream.RecordFormat;
import org.extsa.internal.io.stream.RecordReader;
import org.extsa.internal.queue.ItemLayout;
import org.extsa.internal.queue.MonotoneQueue;

/** The L-type suffixes: written by the pass up, and read backward as the seeds of the pass down. */
final class LSuffixes implements MonotoneQueue.Seeds {
  /** The file is cut back so many times while it is read. */
  private static final int TRUNCATIONS = 16;

  private final RecordReader reader;
  private final Extent stream;
  private final long[] countsUp;
  private final long indexField;
  private long fileEnd;

  /** What the pass up wrote: items without their range, and how many each range had. */
  record Stored(RecordFormat format, Extent stream, long[] counts) {}

  LSuffixes(Stored stored, ItemLayout layout) {
    this.stream = stored.stream();
    this.reader = new RecordReader(stored.format(), Direction.BACKWARD).open(stream);
    this.countsUp = stored.counts();
    this.indexField = Bits.mask(layout.indexBits()) << layout.blockBits();
    this.fileEnd = stream.end();
  }

  @Override
  public int take(int range, long[] target, int offset, int max) throws IOException {
    int rangeUp = countsUp.length - 1 - range;
    int count = reader.read(target, offset, (int) Math.min(max, countsUp[rangeUp]));
    countsUp[rangeUp] -= count;
    for (int i = offset; i < offset + count; i++) {
      target[i] ^= indexField;
    }
    if (fileEnd - reader.unreadEnd() > stream.end() / TRUNCATIONS) {
      fileEnd = reader.unreadEnd();
      stream.file().truncate(fileEnd);
    }
    return count;
  }
}
