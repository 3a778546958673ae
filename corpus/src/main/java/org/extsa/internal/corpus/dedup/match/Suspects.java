package org.extsa.internal.corpus.dedup.match;

import java.io.IOException;
import java.util.function.LongPredicate;
import org.extsa.corpus.Removal;
import org.extsa.corpus.ShortDocuments;
import org.extsa.internal.corpus.dedup.sieve.Haystack;
import org.extsa.internal.corpus.dedup.sieve.Minimizers;
import org.extsa.internal.corpus.dedup.sieve.Sieve;
import org.extsa.internal.corpus.dedup.text.SymbolSource;
import org.extsa.internal.corpus.work.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * What a small test set lets a record be judged by in RAM: its minimizers, and its short documents.
 * A record with none of them shares nothing with it.
 */
public final class Suspects {
  private static final int BLOCK = 2048;
  private static final int MAX_SLOTS = 1 << 28;

  /** Each thread holds a few times a short document. */
  private static final int LONGEST_SHORT = 4096;

  private final int hashed;
  private final int hashBits;
  private final @Nullable ShortBatch shortOnes;

  /** Each hash plus one, in a table that is at most half full. */
  private final long[] slots;

  private int filled;

  private Suspects(int hashed, int hashBits, int slots, @Nullable ShortBatch shortOnes) {
    this.hashed = hashed;
    this.hashBits = hashBits;
    this.slots = new long[slots];
    this.shortOnes = shortOnes;
  }

  /**
   * Returns null if the test set does not fit in its part of the memory, or its windows are too
   * short to tell much.
   */
  public static @Nullable Suspects of(
      Workspace work, Haystack tests, Removal removal, Sieve.Tuning tuning) throws IOException {
    int symbolBytes = work.symbols().bytes();
    int hashed = (int) Math.min(removal.minLength(), Minimizers.LONGEST_HASHED);
    long room = work.plan().testSetBytes();
    ShortBatch shortOnes = null;
    if (hashed * symbolBytes < tuning.leastWindowBytes()) {
      return null;
    }
    if (removal.shortDocuments() == ShortDocuments.WHOLE) {
      if (removal.minLength() > Math.min(LONGEST_SHORT, room / ShortPatterns.BYTES_PER_SYMBOL)) {
        return null;
      }
      shortOnes = ShortBatch.read(tests, symbolBytes, 0, removal.minLength(), room);
      if (shortOnes.end() < tests.length()) {
        return null;
      }
    }
    // A window has a third of its length in substrings, and the least changes twice in so many
    // steps.
    long slots =
        Math.min(Math.min(MAX_SLOTS, room / Long.BYTES), 64 + 24 * tests.length() / hashed);
    Suspects suspects =
        new Suspects(hashed, tuning.hashBits(), (int) Math.max(2, slots), shortOnes);
    return suspects.new Probe()
            .anyHash(
                SymbolSource.of(tests.text(), symbolBytes, BLOCK),
                0,
                tests.length(),
                suspects::overflowsWith)
        ? null
        : suspects;
  }

  /** Returns the most symbols that one finding rests on. */
  int reach() {
    return Math.max(hashed, shortOnes == null ? 0 : shortOnes.longest());
  }

  private int slotOf(long hash) {
    int slot = (int) ((hash & 0xffffffffL) * slots.length >>> Integer.SIZE);
    while (slots[slot] != 0 && slots[slot] != hash + 1) {
      slot = slot + 1 == slots.length ? 0 : slot + 1;
    }
    return slot;
  }

  private boolean overflowsWith(long hash) {
    int slot = slotOf(hash);
    filled += slots[slot] == 0 ? 1 : 0;
    slots[slot] = hash + 1;
    return 2 * filled > slots.length;
  }

  /** Judges records for one thread. */
  final class Probe {
    private final Minimizers minimizers = new Minimizers(hashed, BLOCK, hashBits);
    private final long[] numbers =
        new long[BLOCK + 1 + (shortOnes == null ? 0 : 2 * shortOnes.longest())];

    boolean mayMatch(SymbolSource text, long from, long to) throws IOException {
      return anyHash(text, from, to, hash -> slots[slotOf(hash)] != 0)
          || holdsShortOne(text, from, to);
    }

    private boolean anyHash(SymbolSource text, long from, long to, LongPredicate test)
        throws IOException {
      long end = to - hashed + 1;
      for (long at = from; at < end; at += BLOCK) {
        int count = minimizers.scan(text, at, Math.min(end, at + BLOCK), false, numbers);
        for (int i = 0; i < count; i++) {
          if (test.test(Minimizers.hash(numbers[i]))) {
            return true;
          }
        }
      }
      return false;
    }

    private boolean holdsShortOne(SymbolSource text, long from, long to) throws IOException {
      if (shortOnes == null || shortOnes.longest() == 0) {
        return false;
      }
      for (long at = from; at < to; at += numbers.length - shortOnes.longest()) {
        int count = (int) Math.min(numbers.length, to - at);
        text.read(at, count, numbers);
        shortOnes.patterns().find(numbers, count);
        for (int i = 0; i < count; i++) {
          if (numbers[i] != ShortPatterns.NONE) {
            return true;
          }
        }
      }
      return false;
    }
  }
}
