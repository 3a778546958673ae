package org.extsa.internal.corpus.dedup.match;

import java.io.IOException;
import java.util.stream.LongStream;
import org.extsa.RefusedException;
import org.extsa.internal.corpus.dedup.sieve.Haystack;
import org.extsa.internal.corpus.work.CutPlan;
import org.extsa.internal.format.DocumentTable;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.io.bytes.Region;
import org.extsa.internal.io.bytes.Tape;

/**
 * As many of the second side's short documents as fit in some memory.
 *
 * @param positions where each starts
 * @param longest the symbols of the longest
 * @param end where the next batch starts
 */
@SuppressWarnings("ArrayRecordComponent")
record ShortBatch(ShortPatterns patterns, long[] positions, int longest, long end) {
  private static final int MAX_SYMBOLS = 1 << 27;

  /**
   * Takes the documents from a position on that are shorter than a window and not empty: one at
   * least, if there is any. Of each symbol it takes some bits.
   */
  static ShortBatch read(
      Haystack text, int symbolBytes, long from, long window, long memory, long bits)
      throws IOException {
    long room = Math.min(MAX_SYMBOLS, memory / ShortPatterns.BYTES_PER_SYMBOL);
    DocumentTable.Cursor document = text.table().cursor();
    Tape source =
        new Region(text.text(), 0, text.length() * symbolBytes, bytes -> {})
            .open(ByteScanner.HEAD_BYTES);
    ShortPatterns.Builder patterns = new ShortPatterns.Builder();
    LongStream.Builder positions = LongStream.builder();

    int longest = 0;
    long at = from;
    for (; at < text.length(); at = document.end() + 1) {
      document.seek(at);
      long length = document.end() - at;
      if (length > 0 && length < window) {
        room -= length + 1;
        if (room < 0 && longest > 0) {
          break;
        } else if (room < 0) {
          throw new RefusedException(
              RefusedException.Kind.MEMORY_TOO_SMALL,
              text.text().path(),
              "a short document of " + length + " symbols needs more memory",
              length < MAX_SYMBOLS
                  ? CutPlan.QUARTERS * ShortPatterns.BYTES_PER_SYMBOL * (length + 1)
                  : -1);
        }
        source.seek(at * symbolBytes);
        patterns.add(source, length, symbolBytes, bits);
        positions.add(at);
        longest = Math.max(longest, (int) length);
      }
    }
    return new ShortBatch(patterns.build(), positions.build().toArray(), longest, at);
  }
}
