package org.extsa.internal.index.fm;

import java.io.UncheckedIOException;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.DamagedFileException;
import org.extsa.internal.io.mapped.MappedFile;

/** One query's access to the file. What is not mapped is read in lines, and a few are kept. */
final class Words {
  /** So many walks through mapped trees keep the memory busy. */
  static final int MOST_WALKS = 32;

  private static final int LINE_BITS = 9;
  private static final int LINES = 16;
  private static final int STRIDE = (1 << LINE_BITS) + Bits.SLACK;

  private final MappedFile file;
  private final long size;
  private byte[] lines = new byte[0];

  /** The number of the line in each place, plus one. */
  private long[] held = new long[0];

  private boolean allMapped;

  Words(MappedFile file) {
    this.file = file;
    this.size = file.size();
  }

  /** Returns the eight bytes at a position. */
  long at(long position) {
    if (position < 0 || position > size) {
      throw damaged();
    }
    return file.isMapped(position) ? file.getLong(position) : fromLine(position);
  }

  /** Returns over {@link Bits#MAX_PACKED} bits, from a bit after the byte {@code start} on. */
  long bits(long start, long bit) {
    return at(start + (bit >>> 3)) >>> (bit & 7);
  }

  /** Returns where a piece of the layout starts. */
  long startOf(long piece) {
    return at(piece * Long.BYTES);
  }

  /**
   * Returns how many walks should go in step next. They would push out each other's lines, so it is
   * one unless all that was read since the last call is mapped.
   */
  int walks() {
    int walks = allMapped ? MOST_WALKS : 1;
    allMapped = true;
    return walks;
  }

  private long fromLine(long position) {
    allMapped = false;
    if (held.length == 0) {
      lines = new byte[LINES * STRIDE];
      held = new long[LINES];
    }
    long line = position >>> LINE_BITS;
    int place = (int) (line % LINES);
    long start = line << LINE_BITS;
    if (held[place] != line + 1) {
      file.read(start, lines, place * STRIDE, (int) Math.min(STRIDE, size - start));
      held[place] = line + 1;
    }
    return Bits.getLong(lines, place * STRIDE + (int) (position - start));
  }

  UncheckedIOException damaged() {
    return new UncheckedIOException(new DamagedFileException(file.path(), "is a damaged FM-index"));
  }
}
