package org.extsa.internal.corpus.gateway;

import java.io.IOException;
import org.extsa.internal.corpus.dedup.sieve.Minimizers;
import org.extsa.internal.corpus.dedup.sieve.SeenHashes;
import org.extsa.internal.corpus.dedup.text.SymbolSource;

/**
 * Goes through some windows of a document in stretches that share a key. A key depends only on a
 * window's symbols, and has 45 bits. For one thread.
 */
public final class WindowKeys {
  /** The most windows of one {@link #scan}. */
  public static final int BLOCK = 4096;

  private final Minimizers minimizers;
  private final long[] found = new long[BLOCK + 1];
  private int count;
  private int next;
  private int offset;
  private long stretch;

  private WindowKeys(Minimizers minimizers) {
    this.minimizers = minimizers;
  }

  /** Returns keys that neighbouring windows mostly share; see {@link Minimizers}. */
  public static WindowKeys ofMinimizers(int window, int hashBits) {
    return new WindowKeys(
        new Minimizers(Math.min(window, Minimizers.LONGEST_HASHED), BLOCK, hashBits));
  }

  /** Returns keys that are each window's own hash. */
  public static WindowKeys ofWholeWindows(int window, int hashBits) {
    return new WindowKeys(Minimizers.ofWholeWindows(window, BLOCK, hashBits));
  }

  /** Returns about how many stretches of minimizers a text has. */
  public static long stretchesIn(long length, int window) {
    return 1 + length / Math.max(1, Math.min(window, Minimizers.LONGEST_HASHED) / 6);
  }

  /** Starts on the windows at {@code from..to-1}, which may continue those of the scan before. */
  public void scan(byte[] text, int symbolBytes, int from, int to, boolean continues)
      throws IOException {
    count = minimizers.scan(SymbolSource.of(text, symbolBytes), from, to, continues, found);
    next = 0;
    offset = from;
    stretch = 0;
  }

  /** Moves to the next stretch, or returns false. */
  public boolean advance() {
    while (next < count) {
      offset += windows();
      stretch = found[next++];
      if (windows() > 0) {
        return true;
      }
    }
    return false;
  }

  /** Returns the first window's offset in the document. */
  public int offset() {
    return offset;
  }

  public int windows() {
    return Minimizers.windows(stretch);
  }

  public long key() {
    return Minimizers.hash(stretch);
  }

  /** Returns at how many new places the key was seen, up to 2. */
  public int sightings() {
    return Minimizers.sightings(stretch);
  }

  /** Two sets of keys, which may hold a key that they were not given; see {@link SeenHashes}. */
  public static final class Filters {
    private final SeenHashes seen;

    /** Makes room for so many keys, in at most so many bytes. */
    public Filters(long keys, long memory) {
      long fitting = Math.min(SeenHashes.MAX_SLOTS, memory / SeenHashes.BYTES_PER_SLOT);
      this.seen = new SeenHashes((int) Math.max(1, Math.min(keys / 2, fitting)));
    }

    public void add(int filter, long key) {
      seen.add(filter, key);
    }

    /** Adds a key to filter 0, and to filter 1 if it was there already. */
    public void count(long key) {
      seen.count(key);
    }

    public boolean has(int filter, long key) {
      return seen.has(filter, key);
    }
  }
}
