package org.extsa.internal.sais.name;

import java.util.Arrays;
import org.extsa.internal.io.Bits;
import org.extsa.internal.primitive.RadixSorter;

/**
 * Sorts a block's LMS substrings, one for each id, and turns the ids into ranks.
 *
 * <p>Order: by symbols, and a proper prefix is the larger, since its last position is S-type where
 * the other's is L-type. Padding with the largest symbol gives just that. The open substring is
 * padded with zeros: it either ends with the sentinel, or differs from all others before its end.
 */
final class SubstringSorter {
  /** Four radix digits. What they leave tied is sorted again by the symbols that follow. */
  private static final int KEY_BITS = 44;

  /** Set in the place of a substring that equals the one before. */
  private static final long REPEATS = Long.MIN_VALUE;

  private final Substrings substrings;
  private final RadixSorter radix = new RadixSorter();
  private int idBits;
  private int symbolBits;
  private int keyBits;

  /** The symbols that a key has in full, and those that it is made of. */
  private int wholeSymbols;

  private int keySymbols;

  SubstringSorter(Substrings substrings) {
    this.substrings = substrings;
  }

  void sort() {
    int distinct = substrings.distinct;
    idBits = Bits.toCount(distinct);
    symbolBits = Math.max(1, Bits.toCount(substrings.pane.alphabetSize()));
    keyBits = Math.min(KEY_BITS, 63 - idBits);
    if (Bits.ceilDiv(keyBits, symbolBits) * symbolBits > 63) {
      keyBits -= keyBits % symbolBits;
    }
    wholeSymbols = keyBits / symbolBits;
    keySymbols = (int) Bits.ceilDiv(keyBits, symbolBits);
    long[] order = substrings.words;
    for (int id = 0; id < distinct; id++) {
      order[id] = id;
    }
    sort(0, distinct, 0);
    replaceIds();
  }

  private int idAt(int rank) {
    return (int) (substrings.words[rank] & Bits.mask(idBits));
  }

  /** Sorts substrings that agree in so many symbols. Recursion at least halves the range. */
  private void sort(int first, int last, int agreeing) {
    long[] order = substrings.words;
    int from = first;
    int to = last;
    for (int depth = agreeing; to - from > 1 && !settle(from, to, depth); ) {
      loadKeys(from, to, depth);
      radix.sort(order, substrings.moreWords, from, to, idBits, idBits + keyBits);
      depth += wholeSymbols;
      int largeFrom = 0;
      int largeTo = 0;
      for (int start = from, end; start < to; start = end) {
        end = start + 1;
        while (end < to && (order[end] ^ order[start]) >>> idBits == 0) {
          end++;
        }
        if (end - start > (to - from) / 2) {
          largeFrom = start;
          largeTo = end;
        } else if (end - start > 1) {
          sort(start, end, depth);
        }
      }
      from = largeFrom;
      to = largeTo;
    }
  }

  /** Marks substrings as equal if they end together within the symbols that they agree in. */
  private boolean settle(int from, int to, int agreeing) {
    int length = substrings.length(idAt(from));
    if (length > agreeing) {
      return false;
    }
    for (int i = from; i < to; i++) {
      if (substrings.length(idAt(i)) != length || idAt(i) == substrings.openId) {
        return false;
      }
    }
    for (int i = from + 1; i < to; i++) {
      substrings.words[i] |= REPEATS;
    }
    return true;
  }

  private void loadKeys(int from, int to, int depth) {
    byte[] text = substrings.pane.bytes();
    int shift = substrings.pane.shift();
    long[] order = substrings.words;
    int bits = symbolBits;
    int symbols = keySymbols;
    int symbolMask = (int) Bits.mask(bits);
    for (int i = from; i < to; i++) {
      int id = idAt(i);
      int end = substrings.end(id) + 1;
      int position = Math.min(substrings.start(id) + depth, end);
      long key = 0;
      if (bits == 8) {
        key = Long.reverseBytes(Bits.getLong(text, position + 1)) >>> (64 - 8 * symbols);
      } else {
        for (int k = 1; k <= symbols; k++) {
          key = key << bits | (Bits.getInt(text, (position + k) << shift) & symbolMask);
        }
      }
      // Past its end, a substring is padded with ones, or with zeros if the sentinel follows.
      int missing = position + symbols - end;
      long padding = (1L << (missing & ~(missing >> 31)) * bits) - 1;
      key = id == substrings.openId ? key & ~padding : key | padding;
      order[i] = key >>> (symbols * bits - keyBits) << idBits | id;
    }
  }

  private void replaceIds() {
    // The LMS positions have served, and there are more of them than ids.
    int[] rankOfId = substrings.bounds;
    long[] order = substrings.words;
    long[] spans = substrings.spans;
    int idMask = (int) Bits.mask(idBits);
    int rank = -1;
    for (int i = 0; i < substrings.distinct; i++) {
      int id = (int) order[i] & idMask;
      rank += (int) (~order[i] >>> 63);
      rankOfId[id] = rank;
      order[rank] = spans[id];
    }
    substrings.distinct = rank + 1;
    substrings.openId = substrings.openId < 0 ? -1 : rankOfId[substrings.openId];
    countRanks(rankOfId);
  }

  private void countRanks(int[] rankOfId) {
    int[] ids = substrings.ids;
    int[] counts = substrings.counts;
    Arrays.fill(counts, 0, substrings.distinct, 0);
    for (int i = 0; i < substrings.size; i++) {
      int rank = rankOfId[ids[i]];
      ids[i] = rank;
      counts[rank]++;
    }
  }
}
