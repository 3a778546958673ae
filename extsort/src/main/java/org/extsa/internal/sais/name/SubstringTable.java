package org.extsa.internal.sais.name;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.extsa.internal.io.Bits;
import org.extsa.internal.sais.text.Pane;

/**
 * Gives equal substrings one id, by open addressing.
 *
 * <p>A key is two words. Up to 15 bytes it is the substring and its length; for a longer one the
 * second word is a hash, and a match is checked in the text. RAM: 10 bytes a substring at most.
 */
final class SubstringTable {
  private static final int EXACT_BYTES = 15;
  private static final long MULTIPLIER = 0x9e3779b97f4a7c15L;
  private static final long OTHER_MULTIPLIER = 0xc2b2ae3d27d4eb4fL;
  private static final long[] FIRST_MASKS = masks(0);
  private static final long[] SECOND_MASKS = masks(8);

  private static final int BATCH = 256;

  private final Substrings substrings;
  private final long[] batchFirsts = new long[BATCH];
  private final long[] batchSeconds = new long[BATCH];
  private final int[] batchIds = new int[BATCH];
  private final int[] misses = new int[BATCH];
  private final ShortWords shortWords;

  /** The substrings of a batch. */
  private final int[] indexes = new int[BATCH];

  /** Each id plus one, or zero. */
  private int[] slots = new int[0];

  private int slotBits;

  SubstringTable(Substrings substrings) {
    this.substrings = substrings;
    this.shortWords = new ShortWords(substrings);
  }

  private static long[] masks(int skipped) {
    return IntStream.rangeClosed(0, EXACT_BYTES)
        .mapToLong(length -> Bits.mask(8 * Math.max(0, Math.min(8, length - skipped))))
        .toArray();
  }

  void identify() {
    int closed = substrings.size - (substrings.endsOpen ? 1 : 0);
    if (3L * substrings.distinctBefore > 2L * substrings.sizeBefore) {
      // Sorting the few copies too is quicker than finding them.
      for (int index = 0; index < closed; index++) {
        substrings.ids[index] = substrings.add(index);
      }
    } else {
      findCopies(closed);
    }
    if (substrings.endsOpen) {
      substrings.openId = substrings.add(closed);
      substrings.ids[closed] = substrings.openId;
    }
  }

  private void findCopies(int closed) {
    int maxBits = Bits.toCount(closed + closed / 4 + 2L);
    shortWords.clear(substrings.pane.shift() == 0 ? closed : 0);
    if (slots.length < 1 << maxBits) {
      slots = new int[1 << maxBits];
    }
    // A table sized for what the last block held, not for what this one might, stays in the cache.
    resize(Math.min(maxBits, Bits.toCount(4L * substrings.distinctBefore + 16)));
    for (int done = 0; done < closed; ) {
      int room = slotBits == maxBits ? closed : (1 << slotBits) / 2 - substrings.distinct;
      if (room < (1 << slotBits) / 8) {
        resize(slotBits + 1);
      } else {
        int end = Math.min(closed, done + room);
        identify(done, end);
        done = end;
      }
    }
  }

  private void resize(int bits) {
    slotBits = bits;
    Arrays.fill(slots, 0, 1 << bits, 0);
    for (int id = 0; id < substrings.distinct; id++) {
      int slot = slotOf(substrings.words[id], substrings.moreWords[id]);
      while (slots[slot] != 0) {
        slot = (slot + 1) & ((1 << bits) - 1);
      }
      slots[slot] = id + 1;
    }
  }

  private int slotOf(long first, long second) {
    long mixed = first * MULTIPLIER + second * OTHER_MULTIPLIER;
    return (int) ((mixed ^ (mixed >>> 29)) * MULTIPLIER >>> (64 - slotBits));
  }

  private void identify(int from, int to) {
    for (int first = from; first < to; first += BATCH) {
      int count = shortWords.listUnknown(first, Math.min(to, first + BATCH), indexes);
      loadKeys(count);
      peekSlots(count);
      int missed = assignHits(count);
      for (int i = 0; i < missed; i++) {
        probe(misses[i]);
      }
      shortWords.remember(indexes, count);
    }
  }

  private void loadKeys(int count) {
    byte[] bytes = substrings.pane.bytes();
    int shift = substrings.pane.shift();
    int[] bounds = substrings.bounds;
    for (int i = 0; i < count; i++) {
      int at = (bounds[indexes[i]] + 1) << shift;
      int length = ((substrings.last(indexes[i]) + 2) << shift) - at;
      long first = Bits.getLong(bytes, at);
      long second;
      if (length <= EXACT_BYTES) {
        first &= FIRST_MASKS[length];
        second = (Bits.getLong(bytes, at + 8) & SECOND_MASKS[length]) | (long) length << 56;
      } else {
        second = hashRest(bytes, at, length);
      }
      batchFirsts[i] = first;
      batchSeconds[i] = second;
    }
  }

  /** No branch here or in {@link #assignHits} depends on a load, so the cache misses overlap. */
  private void peekSlots(int count) {
    for (int i = 0; i < count; i++) {
      batchIds[i] = slots[slotOf(batchFirsts[i], batchSeconds[i])] - 1;
    }
  }

  /**
   * Before, each substring of the batch has the id in its first slot, or -1. After, that is its id,
   * unless it is among the {@link #misses}: unequal, too long for two words, or without a slot.
   */
  private int assignHits(int count) {
    long[] firsts = substrings.words;
    long[] seconds = substrings.moreWords;
    int[] ids = substrings.ids;
    int missed = 0;
    for (int i = 0; i < count; i++) {
      int id = batchIds[i];
      int known = id & ~(id >> 31);
      long second = batchSeconds[i];
      long differs = (firsts[known] ^ batchFirsts[i]) | (seconds[known] ^ second);
      ids[indexes[i]] = id;
      misses[missed] = i;
      missed += (int) ((differs | -differs | second | id) >>> 63);
    }
    return missed;
  }

  private void probe(int i) {
    long[] firsts = substrings.words;
    long[] seconds = substrings.moreWords;
    long first = batchFirsts[i];
    long second = batchSeconds[i];
    int slot = slotOf(first, second);
    int id = slots[slot] - 1;
    while (id >= 0
        && (((firsts[id] ^ first) | (seconds[id] ^ second)) != 0
            || (second < 0 && !matches(id, indexes[i])))) {
      slot = (slot + 1) & ((1 << slotBits) - 1);
      id = slots[slot] - 1;
    }
    if (id < 0) {
      id = substrings.add(indexes[i]);
      slots[slot] = id + 1;
      firsts[id] = first;
      seconds[id] = second;
    }
    substrings.ids[indexes[i]] = id;
  }

  /** Returns a negative hash of all but the first eight of at least 16 bytes. */
  private static long hashRest(byte[] bytes, int at, int length) {
    long hash = length;
    for (int i = 8; i < length - 8; i += 8) {
      hash = Long.rotateLeft((hash + Bits.getLong(bytes, at + i)) * MULTIPLIER, 31);
    }
    return (hash + Bits.getLong(bytes, at + length - 8) * OTHER_MULTIPLIER) | Long.MIN_VALUE;
  }

  private boolean matches(int id, int index) {
    Pane pane = substrings.pane;
    return Arrays.equals(
        pane.bytes(),
        pane.byteOffset(substrings.start(id)),
        pane.byteOffset(substrings.end(id) + 1),
        pane.bytes(),
        pane.byteOffset(substrings.bounds[index]),
        pane.byteOffset(substrings.last(index) + 1));
  }
}
