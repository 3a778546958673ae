package org.extsa.internal.corpus.dedup.sieve;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;

/**
 * Two Bloom filters that threads share, with a hash's bits in one word of each. They may hold a
 * hash that they were not given, and never lose one. What they hold does not depend on the order.
 */
public final class SeenHashes {
  public static final int BYTES_PER_SLOT = 2 * Long.BYTES;
  public static final int MAX_SLOTS = 1 << 29;
  private static final VarHandle WORDS = MethodHandles.arrayElementVarHandle(long[].class);

  private final long[] words;

  /** Keeps the loads of {@link #prefetch} from being optimized away. */
  @SuppressWarnings("unused")
  private long touched;

  public SeenHashes(int slots) {
    this.words = new long[2 * slots];
  }

  private int slotOf(long hash) {
    return 2 * (int) ((hash >>> 13) * (words.length / 2) >>> Integer.SIZE);
  }

  private static long bitsOf(long hash) {
    long mixed = hash * 0xbf58476d1ce4e5b9L;
    return 1L << (mixed >>> 58) | 1L << (mixed >>> 52) | 1L << (mixed >>> 46);
  }

  /** Loads the words of some stretches at once, since atomic writes would wait for each in turn. */
  void prefetch(long[] stretches, int count) {
    long sum = 0;
    for (int i = 0; i < count; i++) {
      sum += words[slotOf(Minimizers.hash(stretches[i]))];
    }
    touched = sum;
  }

  public void add(int filter, long hash) {
    set(slotOf(hash) + filter, bitsOf(hash));
  }

  /** Adds a hash to filter 0, and to filter 1 what that had of it already. */
  public void count(long hash) {
    int slot = slotOf(hash);
    long bits = bitsOf(hash);
    set(slot + 1, set(slot, bits) & bits);
  }

  private long set(int word, long bits) {
    long known = words[word];
    return (known & bits) == bits ? known : (long) WORDS.getAndBitwiseOr(words, word, bits);
  }

  public boolean has(int filter, long hash) {
    long bits = bitsOf(hash);
    return (words[slotOf(hash) + filter] & bits) == bits;
  }

  void clear() {
    Arrays.fill(words, 0);
  }
}
