package org.extsa.internal.index.search;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.extsa.internal.format.FmLayout;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.DamagedFileException;
import org.extsa.internal.io.mapped.MappedFile;
import org.jspecify.annotations.Nullable;

/**
 * Backward search in an FM-index; see {@link FmLayout}. Row 0 is the empty suffix, so a rank's row
 * is one more. The BWT has no symbol for the primary row, that of suffix 0.
 */
public final class FmSearcher implements Searcher {
  private final MappedFile file;
  private final FmLayout layout;
  private final int symbolBytes;
  private final long primary;
  private final long varyingBits;
  private final long fixedBits;
  private final long[] levelStarts;
  private final long[] zeros;

  public FmSearcher(MappedFile file, Manifest manifest) throws IOException {
    Path path = file.path();
    long step = Math.max(1, Math.min(1 << 20, manifest.detail(path, FmLayout.STEP)));
    this.file = file;
    this.layout = new FmLayout(manifest.length(), manifest.width(), (int) step);
    this.symbolBytes = manifest.symbols().bytes();
    this.primary = manifest.detail(path, Manifest.PRIMARY);
    this.varyingBits = manifest.detail(path, FmLayout.VARYING_BITS);
    this.fixedBits = manifest.detail(path, FmLayout.FIXED_BITS);
    this.levelStarts = new long[Long.bitCount(varyingBits)];
    this.zeros = new long[levelStarts.length];
    if (layout.levelStart(levelStarts.length) != file.size()) {
      throw damaged().getCause();
    }
    Arrays.setAll(levelStarts, layout::levelStart);
    Arrays.setAll(
        zeros, level -> layout.length() - (read(levelStarts[level], layout.length()) >>> 1));
  }

  /** Returns twice the ones before an index of a bit vector, plus the bit at that index. */
  private long read(long vector, long index) {
    if (index < 0 || index > layout.length()) {
      throw damaged();
    }
    long block = vector + index / FmLayout.BLOCK_BITS * FmLayout.BLOCK_BYTES;
    int bit = (int) (index % FmLayout.BLOCK_BITS);
    byte[] copy = null;
    if (!file.isMapped(block)) {
      copy = new byte[FmLayout.BLOCK_BYTES];
      file.read(block, copy, 0, copy.length);
    }
    long ones = word(block, copy, 0);
    for (int word = 1; word <= bit >>> 6; word++) {
      ones += Long.bitCount(word(block, copy, word));
    }
    long last = word(block, copy, 1 + (bit >>> 6));
    return 2 * (ones + Long.bitCount(last & Bits.mask(bit & 63))) + (last >>> (bit & 63) & 1);
  }

  private long word(long block, byte @Nullable [] copy, int number) {
    return copy == null ? file.getLong(block + 8L * number) : Bits.getLong(copy, 8 * number);
  }

  private long descend(int level, long index, long ones, long bit) {
    return bit == 0 ? index - ones : zeros[level] + ones;
  }

  @Override
  public Ranks find(byte[] pattern) {
    byte[] padded = Arrays.copyOf(pattern, pattern.length + Bits.SLACK);
    long low = 0;
    long high = layout.length() + 1;
    for (int at = pattern.length - symbolBytes; at >= 0; at -= symbolBytes) {
      long symbol = Bits.getLong(padded, at) & Bits.mask(8 * symbolBytes);
      low = prepend(symbol, low);
      high = prepend(symbol, high);
      if ((symbol & ~varyingBits) != fixedBits || low >= high) {
        return Ranks.NONE;
      }
    }
    return new Ranks(low - 1, high - 1);
  }

  /** Returns the rows that are smaller than a symbol followed by the suffix of a row. */
  private long prepend(long symbol, long row) {
    long index = row > primary ? row - 1 : row;
    long bits = varyingBits;
    for (int level = 0; level < levelStarts.length; level++, bits &= bits - 1) {
      long ones = read(levelStarts[level], index) >>> 1;
      index = descend(level, index, ones, symbol & Long.lowestOneBit(bits));
    }
    return index + 1;
  }

  /** Returns the row of the suffix that starts one position earlier. */
  private long stepBack(long row) {
    long index = row > primary ? row - 1 : row;
    for (int level = 0; level < levelStarts.length; level++) {
      long found = read(levelStarts[level], index);
      index = descend(level, index, found >>> 1, found & 1);
    }
    return index + 1;
  }

  @Override
  public void positions(long rank, long[] target, int offset, int count) {
    for (int i = 0; i < count; i++) {
      target[offset + i] = position(rank + i);
    }
  }

  private long position(long rank) {
    long row = rank + 1;
    for (int steps = 0; steps < layout.step(); steps++, row = stepBack(row)) {
      long mark = read(0, row - 1);
      if ((mark & 1) != 0 && mark >>> 1 < layout.samples()) {
        long sample = file.getLong(layout.samplesStart() + (mark >>> 1) * layout.width());
        long position = (sample & Bits.mask(8 * layout.width())) + steps;
        if (position >= 0 && position < layout.length()) {
          return position;
        }
      }
    }
    throw damaged();
  }

  private UncheckedIOException damaged() {
    return new UncheckedIOException(new DamagedFileException(file.path(), "is a damaged FM-index"));
  }
}
