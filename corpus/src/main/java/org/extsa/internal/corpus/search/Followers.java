package org.extsa.internal.corpus.search;

import java.io.IOException;
import java.util.Comparator;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.extsa.internal.gateway.OpenIndex;

/**
 * Orders the symbols that follow a pattern by their counts. Usually all fit in memory at once.
 * Otherwise their counts are summed band by band, and that is repeated for each batch of results.
 */
public final class Followers {
  /** An entry in each of two trees. */
  private static final int BYTES_PER_SYMBOL = 192;

  private static final Comparator<Counted> MOST_FIRST =
      Comparator.comparingLong(Counted::count).reversed().thenComparingLong(Counted::symbol);

  private final Parts parts;
  private final byte[] pattern;
  private final int capacity;
  private long total;

  private record Counted(long symbol, long count) {}

  public Followers(Parts parts, byte[] pattern, long memory) {
    this.parts = parts;
    this.pattern = pattern;
    this.capacity = (int) Math.max(2, Math.min(1 << 30, memory / BYTES_PER_SYMBOL));
  }

  /** Reports the first {@code limit}, and returns the sum of all counts. */
  public long report(long limit, OpenIndex.Followers sink) throws IOException {
    Counted last = new Counted(-1, Long.MAX_VALUE);
    for (long left = limit; ; left -= capacity) {
      NavigableSet<Counted> batch = batchAfter(last, (int) Math.min(left, capacity));
      for (Counted follower : batch) {
        sink.accept(follower.symbol(), follower.count());
      }
      if (batch.size() < capacity || left == capacity) {
        return total;
      }
      last = batch.last();
    }
  }

  private NavigableSet<Counted> batchAfter(Counted last, int size) throws IOException {
    NavigableSet<Counted> batch = new TreeSet<>(MOST_FIRST);
    total = 0;
    for (long least = 0; least >= 0; ) {
      NavigableMap<Long, Long> band = bandFrom(least);
      band.forEach(
          (symbol, count) -> {
            total += count;
            Counted counted = new Counted(symbol, count);
            if (MOST_FIRST.compare(counted, last) > 0
                && batch.add(counted)
                && batch.size() > size) {
              batch.pollLast();
            }
          });
      least = band.size() < capacity ? -1 : band.lastKey() + 1;
    }
    return batch;
  }

  /** Returns the whole counts of the least symbols from one on. */
  private NavigableMap<Long, Long> bandFrom(long least) throws IOException {
    NavigableMap<Long, Long> band = new TreeMap<>();
    parts.follow(
        pattern,
        least,
        capacity,
        (symbol, count) -> {
          band.merge(symbol, count, Long::sum);
          if (band.size() > capacity) {
            band.pollLastEntry();
          }
        });
    return band;
  }
}
