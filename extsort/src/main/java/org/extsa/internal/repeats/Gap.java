package org.extsa.internal.repeats;

import org.extsa.internal.format.PackedText;
import org.jspecify.annotations.Nullable;

/** A symbol that matches nothing, such as the N of a genome, and its other spelling. */
record Gap(long symbol, long other) {
  /** Returns that of packed sequences, in either case, or null for any other text. */
  static @Nullable Gap of(@Nullable PackedText packed) {
    long letter = packed == null ? PackedText.NO_GAP : PackedText.gapOf(packed.manifest());
    return letter == PackedText.NO_GAP ? null : new Gap(letter, letter - 'A' + 'a');
  }

  boolean is(long some) {
    return some == symbol || some == other;
  }
}
