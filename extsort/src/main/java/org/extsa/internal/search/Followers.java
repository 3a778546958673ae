package org.extsa.internal.search;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.extsa.SymbolType;
import org.extsa.internal.index.search.Searcher;
import org.extsa.internal.io.Bisection;
import org.jspecify.annotations.Nullable;

/**
 * Orders the symbols that follow a pattern by their counts. Usually all fit in memory at once.
 * Otherwise their counts are summed band by band, and that is repeated for each batch of results.
 */
public final class Followers {
  /** An entry in each of two trees. */
  private static final int BYTES_PER_SYMBOL = 192;

  private static final Comparator<Counted> MOST_FIRST =
      Comparator.comparingLong(Counted::count).reversed().thenComparingLong(Counted::symbol);

  private final OpenIndex index;
  private final byte[] pattern;
  private final @Nullable Strands strands;
  private final int capacity;
  private long total;

  private record Counted(long symbol, long count) {}

  /** Told a symbol, and how often it follows. */
  @FunctionalInterface
  public interface Sink {
    void accept(long symbol, long count) throws IOException;
  }

  public Followers(OpenIndex index, byte[] pattern, boolean bothStrands, long memory) {
    this.index = index;
    this.pattern = pattern;
    this.strands = bothStrands ? Strands.forPiecesOf(pattern, index.symbols()) : null;
    this.capacity = (int) Math.max(2, Math.min(1 << 30, memory / BYTES_PER_SYMBOL));
  }

  /** Reports the first {@code limit}, and returns the sum of all counts. */
  public long report(long limit, Sink sink) throws IOException {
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
    Sink sum =
        (symbol, count) -> {
          band.merge(symbol, count, Long::sum);
          if (band.size() > capacity) {
            band.pollLastEntry();
          }
        };
    for (int part = 0; part < index.parts(); part++) {
      index.ask(part, open -> follow(open, least, sum));
    }
    if (strands != null) {
      followReverse(strands, least, sum);
    }
    return band;
  }

  /**
   * Reports what follows inside a part's documents, ascending from {@code least}, as far as a band
   * reaches. Returns their number. Each symbol costs one search, however often it follows.
   */
  private long follow(Part part, long least, Sink sink) throws IOException {
    if (part.mayCross(pattern) && part.separatorIsFree()) {
      return 0;
    }
    SymbolType symbols = part.symbols();
    Searcher.Ranks all =
        pattern.length == 0 ? new Searcher.Ranks(0, part.length()) : part.find(pattern);
    int depth = pattern.length / symbols.bytes();
    long rank =
        1
            + Bisection.last(
                all.from() - 1, all.to() - 1, tried -> part.symbolAt(tried, depth) < least);
    byte[] longer = Arrays.copyOf(pattern, pattern.length + symbols.bytes());
    long reported = 0;
    while (reported < capacity && rank < all.to()) {
      long symbol = Math.max(0, part.symbolAt(rank, depth));
      System.arraycopy(symbols.encode(symbol), 0, longer, pattern.length, symbols.bytes());
      Searcher.Ranks own = part.find(longer);
      if (own.from() != rank || own.count() == 0) {
        throw part.disordered();
      }
      long count =
          part.mayCross(longer)
              ? part.locate(List.of(longer), 0, Occurrence.Sink.NONE)
              : own.count();
      if (count > 0) {
        sink.accept(symbol, count);
        reported++;
      }
      rank = own.to();
    }
    return reported;
  }

  /** On the other strand a follower comes before the hit, so each letter takes a search. */
  private void followReverse(Strands strands, long least, Sink sink) throws IOException {
    for (int letter : strands.letters()) {
      byte[] longer = Arrays.copyOf(pattern, pattern.length + index.symbols().bytes());
      longer[pattern.length] = (byte) letter;
      List<byte[]> both = strands.both(longer);
      long count =
          letter < least || both.size() == 1
              ? 0
              : index.locate(both.subList(1, 2), 0, Occurrence.Sink.NONE);
      if (count > 0) {
        sink.accept(letter, count);
      }
    }
  }
}
