package org.extsa.internal.search;

import java.io.IOException;
import java.util.List;
import org.extsa.internal.index.fm.FmLayout;
import org.extsa.internal.index.search.ArraySearcher;
import org.extsa.internal.index.search.HitSorter;
import org.extsa.internal.index.search.Searcher;
import org.extsa.internal.index.search.SharedReading;

/**
 * The hits of a few patterns in the order of their ranks. Each is its position times the number of
 * patterns, plus its pattern.
 */
record RankedHits(Searcher searcher, SharedReading shared, List<Searcher.Ranks> ranks)
    implements HitSorter.Source {
  long count() {
    long count = 0;
    for (Searcher.Ranks own : ranks) {
      count += own.count();
    }
    return count;
  }

  @Override
  public void read(long first, long[] target, int offset, int count) throws IOException {
    long skipped = first;
    int done = 0;
    for (int pattern = 0; pattern < ranks.size(); pattern++) {
      Searcher.Ranks own = ranks.get(pattern);
      int taken = (int) Math.max(0, Math.min(count - done, own.count() - skipped));
      long rank = own.from() + skipped;
      int at = offset + done;
      shared.run(
          taken,
          searcher instanceof ArraySearcher ? 0 : FmLayout.POSITION_STEP / 2,
          (from, to) -> searcher.positions(rank + from, target, at + from, to - from));
      for (int i = at; i < at + taken; i++) {
        target[i] = target[i] * ranks.size() + pattern;
      }
      done += taken;
      skipped = Math.max(0, skipped - own.count());
    }
  }
}
