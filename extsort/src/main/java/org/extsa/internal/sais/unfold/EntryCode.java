package org.extsa.internal.sais.unfold;

import org.extsa.internal.io.Bits;
import org.extsa.internal.sais.plan.Payload;
import org.extsa.internal.sais.text.Word;

/**
 * What an entry holds on its way to its bucket: its position, above the byte before it if that is
 * wanted. Where no positions are wanted, all but 0 count as 1, and a foot's entry is its band.
 *
 * @param bytes those of an entry in a buffer; without symbols, it is the array's own entry
 * @param unit what an entry grows by from one position to the next; 0 without positions
 */
record EntryCode(int bits, int bytes, int symbolBits, long unit) {
  static EntryCode of(Payload payload, long length, Depths depths) {
    int symbolBits = payload.symbolBits();
    int bits =
        payload.hasPositions()
            ? Bits.toCount(length) + symbolBits
            : Math.max(1 + symbolBits, Bits.toCount(depths.keys().length));
    return new EntryCode(
        bits,
        payload.hasSymbols() ? (int) Bits.ceilDiv(bits, Byte.SIZE) : payload.width(),
        symbolBits,
        payload.hasPositions() ? 1L << symbolBits : 0);
  }

  boolean hasSymbols() {
    return symbolBits > 0;
  }

  /** Returns an entry of a word, less the {@link #unit}s of the word's end and less any lead. */
  long ofWord(Word word, int entry, boolean isHead, Depths depths) {
    if (unit > 0) {
      return (word.before(entry) & Bits.mask(symbolBits)) - word.distance(entry) * unit;
    } else if (word.isFoot(entry)) {
      return depths.band(
          word.groupOfFoot(entry), word.distance(entry - 1) - word.distance(entry) + 1);
    }
    return isHead && entry == 0 ? 0 : 1L << symbolBits | word.before(entry);
  }

  /** Returns the depth of a long stretch. Its entries are only checked later, and may be any. */
  long depth(long top, long foot, Depths depths) {
    return unit > 0
        ? (foot >>> symbolBits) - (top >>> symbolBits) + 1
        : depths.depth((int) Math.min(foot, depths.keys().length - 1));
  }

  /** Returns the entry that a foot has in layer 0 of its group, unless it is its stretch's top. */
  long inLayer(long foot, int group) {
    return unit > 0 ? foot : 1L << symbolBits | Word.byteOf(group);
  }
}
