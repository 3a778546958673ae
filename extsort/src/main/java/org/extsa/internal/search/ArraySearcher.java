package org.extsa.internal.search;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.DamagedFileException;
import org.extsa.internal.io.mapped.MappedArray;
import org.extsa.internal.io.mapped.MappedFile;

/** Binary search in a suffix array. A probe skips what both ends of the range have matched. */
final class ArraySearcher implements Searcher {
  /** An unmapped text is read in pieces of this size, since most probes end early. */
  private static final int PIECE_BYTES = 512;

  private final MappedFile text;
  private final MappedArray array;
  private final Path arrayPath;
  private final int symbolBytes;
  private final long length;

  ArraySearcher(MappedFile text, MappedFile array, int width, int symbolBytes) {
    this.text = text;
    this.array = new MappedArray(array, width);
    this.arrayPath = array.path();
    this.symbolBytes = symbolBytes;
    this.length = text.size() / symbolBytes;
  }

  @Override
  public Ranks find(byte[] symbols) {
    byte[] pattern = Arrays.copyOf(symbols, symbols.length + Bits.SLACK);
    long low = 0;
    long high = length;
    int lowMatch = 0;
    int highMatch = 0;
    while (low < high) {
      long middle = (low + high) >>> 1;
      int outcome = probe(middle, pattern, Math.min(lowMatch, highMatch));
      if (outcome == symbols.length) {
        return new Ranks(
            edge(middle, low - 1, lowMatch, pattern) + 1, edge(middle, high, highMatch, pattern));
      } else if (outcome < 0) {
        low = middle + 1;
        lowMatch = ~outcome;
      } else {
        high = middle;
        highMatch = outcome;
      }
    }
    return Ranks.NONE;
  }

  /** Returns the rank nearest to a hit, on the side of a miss, that is a miss. */
  private long edge(long hit, long miss, int missMatch, byte[] pattern) {
    long inside = hit;
    long outside = miss;
    int known = missMatch;
    while (Math.abs(inside - outside) > 1) {
      long middle = (inside + outside) >> 1;
      int outcome = probe(middle, pattern, known);
      if (outcome == pattern.length - Bits.SLACK) {
        inside = middle;
      } else {
        outside = middle;
        known = outcome < 0 ? ~outcome : outcome;
      }
    }
    return outside;
  }

  /** Returns the bytes of whole symbols that match, complemented if the suffix is the smaller. */
  private int probe(long rank, byte[] pattern, int known) {
    long start = checked(array.get(rank)) * symbolBytes;
    int wanted = pattern.length - Bits.SLACK;
    int limit = (int) Math.min(wanted, text.size() - start);
    int at = known;
    if (at < limit && !text.isMapped(start + at)) {
      at = skipEqual(start, pattern, at, limit);
    }
    for (; at < limit; at += 8) {
      long found = text.getLong(start + at);
      long sought = Bits.getLong(pattern, at);
      int equal = (Long.numberOfTrailingZeros(found ^ sought) >>> 3) & -symbolBytes;
      if (equal < 8 && at + equal < limit) {
        long mask = Bits.mask(8 * symbolBytes);
        boolean smaller = (found >>> 8 * equal & mask) < (sought >>> 8 * equal & mask);
        return smaller ? ~(at + equal) : at + equal;
      }
    }
    return limit == wanted ? wanted : ~limit;
  }

  /** Skips whole pieces that match, where reading word by word would take a system call each. */
  private int skipEqual(long start, byte[] pattern, int from, int limit) {
    int at = from;
    byte[] piece = new byte[limit - at > 32 ? PIECE_BYTES : 0];
    while (limit - at > 32) {
      int count = Math.min(PIECE_BYTES, limit - at);
      text.read(start + at, piece, 0, count);
      int differs = Arrays.mismatch(piece, 0, count, pattern, at, at + count);
      if (differs >= 0) {
        return at + (differs & -symbolBytes);
      }
      at += count;
    }
    return at;
  }

  private long checked(long position) {
    if (position < 0 || position >= length) {
      throw new UncheckedIOException(
          new DamagedFileException(arrayPath, "holds " + position + ", which is not in the text"));
    }
    return position;
  }

  @Override
  public void positions(long rank, long[] target, int offset, int count) {
    array.get(rank, target, offset, count);
    for (int i = offset; i < offset + count; i++) {
      checked(target[i]);
    }
  }
}
