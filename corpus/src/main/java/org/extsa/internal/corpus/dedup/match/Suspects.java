package org.extsa.internal.corpus.dedup.match;

import java.io.IOException;
import java.util.function.LongPredicate;
import org.extsa.corpus.Removal;
import org.extsa.corpus.ShortDocuments;
import org.extsa.internal.corpus.dedup.sieve.Haystack;
import org.extsa.internal.corpus.dedup.sieve.Minimizers;
import org.extsa.internal.corpus.dedup.sieve.SeenHashes;
import org.extsa.internal.corpus.dedup.sieve.Sieve;
import org.extsa.internal.corpus.dedup.text.SymbolSource;
import org.extsa.internal.corpus.work.Workspace;
import org.extsa.internal.io.bytes.Region;
import org.jspecify.annotations.Nullable;

/**
 * What a test set, or the new documents of a dedup, let a record be judged by in RAM: its
 * minimizers, and its short documents. A record with none of them shares nothing with it.
 */
public final class Suspects {
  /** The bit of a letter's case is left out, since the documents may turn out to be sequences. */
  private static final long COMPARED_BITS = ~('a' - 'A');

  private static final int BLOCK = 2048;
  private static final int LEAST_SLOTS = 1 << 14;
  private static final int MAX_SLOTS = 1 << 28;

  /** Each thread holds a few times a short document. */
  private static final int LONGEST_SHORT = 4096;

  private final int hashed;
  private final int hashBits;
  private final @Nullable ShortBatch shortOnes;

  private final LongPredicate known;

  private Suspects(int hashed, int hashBits, LongPredicate known, @Nullable ShortBatch shortOnes) {
    this.hashed = hashed;
    this.hashBits = hashBits;
    this.known = known;
    this.shortOnes = shortOnes;
  }

  /** Takes a packed text of any length. The less memory it has for that, the more is suspect. */
  public static Suspects ofAnyLength(
      Workspace work, Region text, Removal removal, Sieve.Tuning tuning) throws IOException {
    int symbolBytes = work.symbols().bytes();
    int hashed = (int) Math.min(removal.minLength(), Minimizers.LONGEST_HASHED);
    long room =
        Math.min(SeenHashes.MAX_SLOTS, 2 * work.plan().testSetBytes() / SeenHashes.BYTES_PER_SLOT);
    // Three hashes to a slot let few others pass, and keep the filters small for the cache.
    long wanted = LEAST_SLOTS + 2 * text.size() / symbolBytes / hashed;
    SeenHashes filters = new SeenHashes((int) Math.max(1, Math.min(room, wanted)));
    Suspects suspects =
        new Suspects(hashed, tuning.hashBits(), hash -> filters.has((int) hash & 1, hash), null);
    Probe probe = suspects.new Probe();
    LongPredicate add =
        hash -> {
          filters.add((int) hash & 1, hash);
          return false;
        };
    // No unit reaches across a separator, so the text folds as its documents do.
    ComparedBlocks blocks =
        new ComparedBlocks(
            removal.ignored(),
            symbolBytes,
            hashed,
            (block, start, symbols) ->
                probe.anyHash(SymbolSource.of(block, symbolBytes), 0, symbols, add));
    text.copyTo(blocks, work.plan().bufferBytes());
    blocks.end();
    return suspects;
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
      shortOnes = ShortBatch.read(tests, symbolBytes, 0, removal.minLength(), room, COMPARED_BITS);
      if (shortOnes.end() < tests.length()) {
        return null;
      }
    }
    // A window has a third of its length in substrings, and the least changes twice in so many
    // steps.
    long slots =
        Math.min(Math.min(MAX_SLOTS, room / Long.BYTES), 64 + 24 * tests.length() / hashed);
    Hashes hashes = new Hashes((int) Math.max(2, slots));
    Suspects suspects = new Suspects(hashed, tuning.hashBits(), hashes::has, shortOnes);
    return suspects.new Probe()
            .anyHash(
                SymbolSource.of(tests.text(), symbolBytes, BLOCK),
                0,
                tests.length(),
                hashes::overflowsWith)
        ? null
        : suspects;
  }

  private static SymbolSource blind(SymbolSource text) {
    return (from, count, target) -> {
      text.read(from, count, target);
      for (int i = 0; i < count; i++) {
        target[i] &= COMPARED_BITS;
      }
    };
  }

  /** Returns the most symbols that one finding rests on. */
  int reach() {
    return Math.max(hashed, shortOnes == null ? 0 : shortOnes.longest());
  }

  /** Each hash plus one, in a table that is at most half full. */
  private static final class Hashes {
    private final long[] slots;
    private int filled;

    Hashes(int size) {
      this.slots = new long[size];
    }

    boolean has(long hash) {
      return slots[slotOf(hash)] != 0;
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
  }

  /** Told the starts of some windows. */
  interface Windows {
    void accept(long from, long to) throws IOException;
  }

  /** Judges records for one thread. */
  final class Probe {
    private final Minimizers minimizers = new Minimizers(hashed, BLOCK, hashBits);
    private final long[] numbers =
        new long[BLOCK + 1 + (shortOnes == null ? 0 : 2 * shortOnes.longest())];

    boolean mayMatch(SymbolSource text, long from, long to) throws IOException {
      return anyHash(text, from, to, known) || holdsShortOne(text, from, to);
    }

    /** Tells, ascending, those windows of the first so many symbols whose minimizer is known. */
    void forEachSuspect(SymbolSource text, long length, Windows suspect) throws IOException {
      long end = length - hashed + 1;
      for (long at = 0; at < end; ) {
        int count = minimizers.scan(blind(text), at, Math.min(end, at + BLOCK), false, numbers);
        for (int i = 0; i < count; at += Minimizers.windows(numbers[i++])) {
          if (known.test(Minimizers.hash(numbers[i]))) {
            suspect.accept(at, at + Minimizers.windows(numbers[i]));
          }
        }
      }
    }

    private boolean anyHash(SymbolSource text, long from, long to, LongPredicate test)
        throws IOException {
      long end = to - hashed + 1;
      for (long at = from; at < end; at += BLOCK) {
        int count = minimizers.scan(blind(text), at, Math.min(end, at + BLOCK), false, numbers);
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
        blind(text).read(at, count, numbers);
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
