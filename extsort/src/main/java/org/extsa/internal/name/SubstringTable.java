package org.extsa.internal.name;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.extsa.internal.io.Bits;
import org.extsa.internal.text.Window;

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

  private final Substrings substrings;

  /** Each id plus one, or zero. */
  private int[] slots = new int[0];

  private int slotBits;
  private int lastDistinct;

  SubstringTable(Substrings substrings) {
    this.substrings = substrings;
  }

  private static long[] masks(int skipped) {
    return IntStream.rangeClosed(0, EXACT_BYTES)
        .mapToLong(length -> Bits.mask(8 * Math.max(0, Math.min(8, length - skipped))))
        .toArray();
  }

  void identify() {
    int closed = substrings.size - (substrings.endsOpen ? 1 : 0);
    int maxBits = Bits.toCount(closed + closed / 4 + 2L);
    if (slots.length < 1 << maxBits) {
      slots = new int[1 << maxBits];
    }
    // A table sized for what the last block held, not for what this one might, stays in the cache.
    resize(Math.min(maxBits, Bits.toCount(4L * lastDistinct + 16)));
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
    if (substrings.endsOpen) {
      substrings.openId = substrings.add(closed);
      substrings.assign(closed, substrings.openId);
    }
    lastDistinct = substrings.distinct;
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
    Window window = substrings.window;
    byte[] bytes = window.bytes();
    int[] bounds = substrings.bounds;
    long[] firsts = substrings.words;
    long[] seconds = substrings.moreWords;
    int slotMask = (1 << slotBits) - 1;
    for (int index = from; index < to; index++) {
      int at = window.byteOffset(bounds[index]);
      int length = window.byteOffset(bounds[index + 1] + 1) - at;
      long first = Bits.getLong(bytes, at);
      long second;
      if (length <= EXACT_BYTES) {
        first &= FIRST_MASKS[length];
        second = (Bits.getLong(bytes, at + 8) & SECOND_MASKS[length]) | (long) length << 56;
      } else {
        second = hashRest(bytes, at, length);
      }
      int slot = slotOf(first, second);
      int id = slots[slot] - 1;
      while (id >= 0
          && (((firsts[id] ^ first) | (seconds[id] ^ second)) != 0
              || (second < 0 && !matches(id, at, length)))) {
        slot = (slot + 1) & slotMask;
        id = slots[slot] - 1;
      }
      if (id < 0) {
        id = substrings.add(index);
        slots[slot] = id + 1;
        firsts[id] = first;
        seconds[id] = second;
      }
      substrings.assign(index, id);
    }
  }

  /** Returns a negative hash of all but the first eight of at least 16 bytes. */
  private static long hashRest(byte[] bytes, int at, int length) {
    long hash = length;
    for (int i = 8; i < length - 8; i += 8) {
      hash = Long.rotateLeft((hash + Bits.getLong(bytes, at + i)) * MULTIPLIER, 31);
    }
    return (hash + Bits.getLong(bytes, at + length - 8) * OTHER_MULTIPLIER) | Long.MIN_VALUE;
  }

  private boolean matches(int id, int at, int length) {
    Window window = substrings.window;
    int from = window.byteOffset(substrings.start(id));
    int to = window.byteOffset(substrings.end(id) + 1);
    return Arrays.equals(window.bytes(), from, to, window.bytes(), at, at + length);
  }
}
