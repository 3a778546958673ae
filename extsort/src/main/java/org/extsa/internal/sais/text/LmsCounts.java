package org.extsa.internal.sais.text;

import java.io.IOException;
import java.util.List;
import org.extsa.internal.io.scratch.ScratchFile;
import org.extsa.internal.io.stream.BlockStreams;
import org.extsa.internal.io.stream.VarintReader;

/**
 * How many LMS suffixes of a level start with each symbol. The level below sorts them, and so also
 * tells each one's symbol.
 *
 * @param parts each has pairs of varints, ascending: the gap to the next symbol, and its count
 */
public record LmsCounts(BlockStreams parts) {
  public Reader open(int frameBytes) {
    return new Reader(parts, new VarintReader(frameBytes));
  }

  public List<ScratchFile> files() {
    return parts.files();
  }

  /** Gives ascending LMS suffixes their symbols. */
  public static final class Reader {
    private final BlockStreams parts;
    private final VarintReader in;
    private int nextPart;
    private long symbol;

    private Reader(BlockStreams parts, VarintReader in) {
      this.parts = parts;
      this.in = in;
    }

    /**
     * Takes {@code items[from..to)} for all suffixes of some symbols from {@code least} on. Each
     * gets its symbol's distance from that, shifted, and some flags.
     */
    public void label(long least, int shift, long flags, long[] items, int from, int to)
        throws IOException {
      for (int at = from; at < to; ) {
        while (!in.hasNext()) {
          in.open(parts.get(nextPart++));
          symbol = 0;
        }
        symbol += in.next();
        long count = in.next();
        if (symbol >= least) {
          long label = symbol - least << shift | flags;
          for (int end = at + (int) count; at != end; at++) {
            items[at] |= label;
          }
        }
      }
    }
  }
}
