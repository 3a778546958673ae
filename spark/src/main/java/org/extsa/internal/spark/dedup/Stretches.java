package org.extsa.internal.spark.dedup;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Arrays;
import org.extsa.internal.corpus.gateway.WindowKeys;
import org.jspecify.annotations.Nullable;

/**
 * Goes through the windows of a partition in stretches that share a key, which depends only on a
 * window's symbols. The key is the minimizer. If that is hot, it is the window's own hash, so that
 * the many contexts of a frequent passage do not all go to one task.
 */
final class Stretches {

  private final RowPartition part;
  private final Rules rules;
  private final long[] hot;
  private final WindowKeys coarse;
  private final WindowKeys fine;
  private RowPartition.@Nullable Document document;
  private WindowKeys current;
  private int scanned;

  /** The hot minimizers are sorted. */
  Stretches(RowPartition part, Rules rules, long[] hot) {
    this.part = part;
    this.rules = rules;
    this.hot = hot;
    this.coarse = WindowKeys.ofMinimizers(rules.window(), rules.hashBits());
    this.fine = WindowKeys.ofWholeWindows(rules.window(), rules.hashBits());
    this.current = coarse;
  }

  boolean advance() throws IOException {
    current = fine;
    while (!fine.advance()) {
      while (!coarse.advance()) {
        if (!nextBlock()) {
          return false;
        }
      }
      if (Arrays.binarySearch(hot, coarse.key()) < 0) {
        current = coarse;
        return true;
      }
      fine.scan(
          document().searched(),
          rules.symbolBytes(),
          coarse.offset(),
          coarse.offset() + coarse.windows(),
          false);
    }
    return true;
  }

  private boolean nextBlock() throws IOException {
    while (document == null || scanned > document.length() - rules.window()) {
      scanned = 0;
      document = part.nextDocument();
      if (document == null) {
        return false;
      }
    }
    int from = scanned;
    scanned += Math.min(WindowKeys.BLOCK, document.length() - rules.window() + 1 - from);
    coarse.scan(document.searched(), rules.symbolBytes(), from, scanned, from > 0);
    return true;
  }

  RowPartition.Document document() {
    return requireNonNull(document);
  }

  /** Returns the keys that stand on the stretch. */
  WindowKeys current() {
    return current;
  }
}
