package org.extsa.internal.corpus.gateway;

import java.io.IOException;
import java.util.BitSet;
import org.extsa.internal.corpus.dedup.match.ShortPatterns;
import org.extsa.internal.corpus.dedup.text.SymbolSource;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.io.bytes.Region;
import org.jspecify.annotations.Nullable;

/** Seeks short documents, whole, in others that are held in RAM. For one thread. */
public final class ShortFinder {
  /** The memory for each of their symbols, and once more for each of them. */
  public static final int BYTES_PER_SYMBOL = ShortPatterns.BYTES_PER_SYMBOL;

  private static final int BLOCK = 1 << 12;

  private final ShortPatterns.Builder builder = new ShortPatterns.Builder();
  private final BitSet seen = new BitSet();
  private final int symbolBytes;
  private @Nullable ShortPatterns patterns;
  private long[] found = new long[0];
  private int longest;

  public ShortFinder(int symbolBytes) {
    this.symbolBytes = symbolBytes;
  }

  /** Adds a document that is not empty, before any is sought. */
  public void add(byte[] document) throws IOException {
    longest = Math.max(longest, document.length / symbolBytes);
    builder.add(
        Region.of(document).open(ByteScanner.HEAD_BYTES),
        document.length / symbolBytes,
        symbolBytes,
        -1);
  }

  /**
   * Covers each place of a text that holds one. The array has {@link Bits#SLACK} after the text.
   */
  public void cover(byte[] text, int length, BitSet covered) throws IOException {
    if (patterns == null) {
      patterns = builder.build();
      found = new long[BLOCK + 2 * longest];
    }
    for (long at = 0; longest > 0 && at < length; at += found.length - longest) {
      int count = (int) Math.min(found.length, length - at);
      SymbolSource.of(text, symbolBytes).read(at, count, found);
      patterns.find(found, count);
      for (int i = 0; i < count; i++) {
        int first = (int) found[i];
        if (first != ShortPatterns.NONE) {
          covered.set((int) at + i, (int) at + i + patterns.length(first));
        }
        for (int pattern = first;
            pattern != ShortPatterns.NONE && !seen.get(pattern);
            pattern = patterns.prefixOf(pattern)) {
          seen.set(pattern);
        }
      }
    }
  }

  /** Says whether any text so far has held the document of this number. */
  public boolean wasSeen(int number) {
    return patterns != null && seen.get(patterns.firstEqual(number));
  }
}
