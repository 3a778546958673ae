package org.extsa.internal.index.search;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.extsa.internal.format.PackedText;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.DamagedFileException;
import org.extsa.internal.io.mapped.MappedArray;
import org.extsa.internal.io.mapped.MappedFile;
import org.jspecify.annotations.Nullable;

/** Binary search in a suffix array. A probe skips what both ends of the range have matched. */
public final class ArraySearcher implements Searcher {
  /** The most memory that the top of the search's tree can use. */
  public static final long MAX_TOP_BYTES = (long) TreeTop.MAX_NODES * TreeTop.NODE_BYTES;

  /** An unmapped text is read in pieces of this size, since most probes end early. */
  private static final int PIECE_BYTES = 512;

  private static final int UNDECIDED = Integer.MIN_VALUE;

  private final MappedFile text;
  private final MappedArray array;
  private final Path arrayPath;
  private final int symbolBytes;
  private final long length;
  private final TreeTop top;
  private final @Nullable DocumentEnds ends;

  /** Takes the text's documents as {@code terminated} if the array is generalized. */
  public ArraySearcher(
      MappedFile text,
      MappedFile array,
      int width,
      int symbolBytes,
      long topBytes,
      @Nullable PackedText terminated) {
    this.text = text;
    this.array = new MappedArray(array, width);
    this.arrayPath = array.path();
    this.symbolBytes = symbolBytes;
    this.length = text.size() / symbolBytes;
    this.top = new TreeTop(topBytes, length);
    this.ends =
        terminated == null || length == 0
            ? null
            : new DocumentEnds(text, terminated, position(length - 1));
  }

  @Override
  public boolean isTerminator(long position) {
    return ends != null && ends.endAt(position) == position;
  }

  /** The bytes of a pattern that occur, and if that is all of them their ranks. */
  private record Found(int bytes, Ranks ranks) {}

  @Override
  public Ranks find(byte[] pattern) {
    return search(pattern).ranks();
  }

  @Override
  public int longestPrefix(byte[] pattern, int bytesEach) {
    return search(pattern).bytes() / bytesEach;
  }

  private Found search(byte[] symbols) {
    byte[] pattern = Arrays.copyOf(symbols, symbols.length + Bits.SLACK);
    long low = 0;
    long high = length;
    int lowMatch = 0;
    int highMatch = 0;
    for (long node = 1; low < high; ) {
      long middle = (low + high) >>> 1;
      int outcome = probe(node, middle, pattern, Math.min(lowMatch, highMatch));
      if (outcome == symbols.length) {
        return new Found(
            outcome,
            new Ranks(
                edge(2 * node, middle, low - 1, lowMatch, pattern) + 1,
                edge(2 * node + 1, middle, high, highMatch, pattern)));
      } else if (outcome < 0) {
        low = middle + 1;
        lowMatch = ~outcome;
        node = 2 * node + 1;
      } else {
        high = middle;
        highMatch = outcome;
        node = 2 * node;
      }
    }
    return new Found(Math.max(lowMatch, highMatch), Ranks.NONE);
  }

  /**
   * Returns the rank nearest to a hit, on the side of a miss, that is a miss. The ranks between
   * them are those below {@code root}, and are halved as {@link #find} halves them.
   */
  private long edge(long root, long hit, long miss, int missMatch, byte[] pattern) {
    long inside = hit;
    long outside = miss;
    int known = missMatch;
    for (long node = root; Math.abs(inside - outside) > 1; ) {
      long middle = (inside + outside + 1) >> 1;
      int outcome = probe(node, middle, pattern, known);
      if (outcome == pattern.length - Bits.SLACK) {
        inside = middle;
      } else {
        outside = middle;
        known = outcome < 0 ? ~outcome : outcome;
      }
      node = 2 * node + (middle == Math.min(inside, outside) ? 1 : 0);
    }
    return outside;
  }

  /** Returns the bytes of whole symbols that match, complemented if the suffix is the smaller. */
  private int probe(long node, long rank, byte[] pattern, int known) {
    int outcome = probeSymbols(node, rank, pattern, known);
    if (ends == null) {
      return outcome;
    }
    // A separator that has matched, or has seemed the larger, may be the suffix's terminator.
    int wanted = pattern.length - Bits.SLACK;
    int matched = outcome < 0 ? ~outcome : outcome;
    int first = ends.firstSeparator(pattern, known, matched);
    if (first == wanted || (first == matched && outcome < 0)) {
      return outcome;
    }
    long position = position(rank);
    long room = ends.endAt(position + first / symbolBytes) - position;
    return room <= Math.min(matched, wanted - 1) / symbolBytes
        ? ~((int) room * symbolBytes)
        : outcome;
  }

  private int probeSymbols(long node, long rank, byte[] pattern, int known) {
    int wanted = pattern.length - Bits.SLACK;
    int at = known & -Long.BYTES;
    for (; at < wanted && top.covers(node, at); at += Long.BYTES) {
      long found = top.get(node, at);
      if (found == 0) {
        long position = startOf(rank) + at;
        if (position + Long.BYTES > text.size()) {
          break;
        }
        found = text.getLong(position);
        top.set(node, at, found);
      }
      int outcome = compare(found, pattern, at, wanted);
      if (outcome != UNDECIDED) {
        return outcome;
      }
    }
    return at >= wanted ? wanted : probeText(startOf(rank), pattern, Math.max(at, known));
  }

  private long startOf(long rank) {
    return position(rank) * symbolBytes;
  }

  @Override
  public long position(long rank) {
    return checked(array.get(rank));
  }

  private int probeText(long start, byte[] pattern, int known) {
    int wanted = pattern.length - Bits.SLACK;
    int limit = (int) Math.min(wanted, text.size() - start);
    int at = known;
    if (at < limit && !text.isMapped(start + at)) {
      at = skipEqual(start, pattern, at, limit);
    }
    for (; at < limit; at += Long.BYTES) {
      int outcome = compare(text.getLong(start + at), pattern, at, limit);
      if (outcome != UNDECIDED) {
        return outcome;
      }
    }
    return limit == wanted ? wanted : ~limit;
  }

  /** Returns a probe's outcome if this word differs from the pattern before {@code limit}. */
  private int compare(long found, byte[] pattern, int at, int limit) {
    long sought = Bits.getLong(pattern, at);
    int equal = (Long.numberOfTrailingZeros(found ^ sought) >>> 3) & -symbolBytes;
    if (equal == Long.BYTES || at + equal >= limit) {
      return UNDECIDED;
    }
    long mask = Bits.mask(8 * symbolBytes);
    boolean smaller = (found >>> 8 * equal & mask) < (sought >>> 8 * equal & mask);
    return smaller ? ~(at + equal) : at + equal;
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
