package org.extsa.internal.spark.dedup;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Arrays;
import org.extsa.internal.corpus.sieve.Minimizers;
import org.extsa.internal.corpus.text.Symbols;
import org.jspecify.annotations.Nullable;

/**
 * Goes through the windows of a partition in stretches that share a key, which depends only on a
 * window's symbols. The key is the {@link Minimizers minimizer}. If that is hot, it is the window's
 * own hash, so that the many contexts of a frequent passage do not all go to one task.
 */
final class Stretches {
  private static final int BLOCK = 4096;

  private final Part part;
  private final Rules rules;
  private final long[] hot;
  private final Level coarse;
  private final Level fine;
  private Part.@Nullable Document document;
  private Level current;
  private int scanned;

  /** The stretches of some windows. */
  private final class Level {
    final Minimizers minimizers;
    final long[] found = new long[BLOCK + 1];
    int count;
    int next;
    int offset;
    long stretch;

    Level(Minimizers minimizers) {
      this.minimizers = minimizers;
    }

    void scan(int from, int to, boolean continues) throws IOException {
      count =
          minimizers.scan(
              Symbols.of(document().searched(), rules.symbolBytes()), from, to, continues, found);
      next = 0;
      offset = from;
      stretch = 0;
    }

    boolean advance() {
      while (next < count) {
        offset += Minimizers.windows(stretch);
        stretch = found[next++];
        if (Minimizers.windows(stretch) > 0) {
          return true;
        }
      }
      return false;
    }
  }

  /** The hot minimizers are sorted. */
  Stretches(Part part, Rules rules, long[] hot) {
    this.part = part;
    this.rules = rules;
    this.hot = hot;
    this.coarse =
        new Level(
            new Minimizers(
                Math.min(rules.window(), Minimizers.LONGEST_HASHED), BLOCK, rules.hashBits()));
    this.fine = new Level(Minimizers.ofWholeWindows(rules.window(), BLOCK, rules.hashBits()));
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
      if (Arrays.binarySearch(hot, Minimizers.hash(coarse.stretch)) < 0) {
        current = coarse;
        return true;
      }
      fine.scan(coarse.offset, coarse.offset + Minimizers.windows(coarse.stretch), false);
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
    scanned += Math.min(BLOCK, document.length() - rules.window() + 1 - from);
    coarse.scan(from, scanned, from > 0);
    return true;
  }

  Part.Document document() {
    return requireNonNull(document);
  }

  /** Returns the first window's offset in the document. */
  int offset() {
    return current.offset;
  }

  int windows() {
    return Minimizers.windows(current.stretch);
  }

  long key() {
    return Minimizers.hash(current.stretch);
  }

  /** Returns at how many new places the key was seen, up to 2. */
  int sightings() {
    return Minimizers.sightings(current.stretch);
  }
}
