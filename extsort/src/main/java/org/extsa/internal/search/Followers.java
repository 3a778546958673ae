package org.extsa.internal.search;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLong;
import org.extsa.SymbolType;
import org.extsa.internal.index.search.Searcher;
import org.extsa.internal.io.Bisection;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.io.bytes.FileOutput;
import org.extsa.internal.io.bytes.SortedSpill;
import org.extsa.internal.publish.ScratchFolder;
import org.jspecify.annotations.Nullable;

/**
 * Orders the symbols that follow a pattern by their counts. Usually all fit in memory at once.
 * Otherwise their counts are summed band by band, and too many results are sorted in scratch.
 */
public final class Followers {
  /** An entry in each of two trees. */
  private static final int BYTES_PER_SYMBOL = 192;

  private static final int MOST_BUFFER_BYTES = 1 << 20;

  private static final Comparator<Counted> MOST_FIRST =
      Comparator.comparingLong(Counted::count).reversed().thenComparingLong(Counted::symbol);

  private final OpenIndex index;
  private final byte[] pattern;
  private final @Nullable Strands strands;
  private final int capacity;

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
    NavigableMap<Long, Long> first = bandFrom(0);
    if (limit > capacity && first.size() == capacity) {
      return reportThroughScratch(first, limit, sink);
    }
    NavigableSet<Counted> most = new TreeSet<>(MOST_FIRST);
    long total =
        sweep(
            first,
            (symbol, count) -> {
              if (most.add(new Counted(symbol, count)) && most.size() > limit) {
                most.pollLast();
              }
            });
    for (Counted follower : most) {
      sink.accept(follower.symbol(), follower.count());
    }
    return total;
  }

  private long reportThroughScratch(NavigableMap<Long, Long> first, long limit, Sink sink)
      throws IOException {
    SymbolType symbols = index.symbols();
    // No count exceeds this, even on both strands.
    long most = 2 * index.length();
    // Five buffers take the place of the second tree.
    int buffer =
        (int)
            Math.max(
                ByteScanner.HEAD_BYTES,
                Math.min(MOST_BUFFER_BYTES, capacity * (BYTES_PER_SYMBOL / 10L)));
    try (ScratchFolder space = index.openScratch();
        FileOutput file =
            new FileOutput(
                index.storage(), space.scratch().create("followers").path(), new byte[buffer])) {
      SortedSpill sorted = new SortedSpill(file, buffer, done -> {});
      long total =
          sweep(first, (symbol, count) -> sorted.add(most - count, symbols.encode(symbol)));
      AtomicLong left = new AtomicLong(limit);
      sorted.drain(
          item -> {
            if (left.getAndDecrement() > 0) {
              sink.accept(symbols.decode(item.content())[0], most - item.key());
            }
          });
      return total;
    }
  }

  /**
   * Reports all followers from the first band on, ascending, and returns the sum of their counts.
   */
  private long sweep(NavigableMap<Long, Long> first, Sink sink) throws IOException {
    long total = 0;
    for (NavigableMap<Long, Long> band = first; ; ) {
      long next = band.size() < capacity ? -1 : band.lastKey() + 1;
      for (Map.Entry<Long, Long> least; (least = band.pollFirstEntry()) != null; ) {
        sink.accept(least.getKey(), least.getValue());
        total += least.getValue();
      }
      if (next < 0) {
        return total;
      }
      band = bandFrom(next);
    }
  }

  /** Returns the whole counts of the least symbols from one on. */
  private NavigableMap<Long, Long> bandFrom(long least) throws IOException {
    NavigableMap<Long, Long> band = new TreeMap<>();

    for (int part = 0; part < index.parts(); part++) {
      index.ask(part, open -> follow(open, least, band));
    }
    if (strands != null) {
      followReverse(strands, least, band);
    }
    return band;
  }

  private void add(long symbol, long count, NavigableMap<Long, Long> band) {
    if (count > 0) {
      band.merge(symbol, count, Long::sum);
    }
    if (band.size() > capacity) {
      band.pollLastEntry();
    }
  }

  /**
   * Adds what follows inside a part's documents, from {@code least} to as far as the band reaches,
   * and returns the band. Each symbol costs one search, however often it follows.
   */
  private NavigableMap<Long, Long> follow(Part part, long least, NavigableMap<Long, Long> band)
      throws IOException {
    if (part.mayCross(pattern) && part.separatorIsFree()) {
      return band;
    }
    SymbolType symbols = part.symbols();
    Searcher.Ranks all =
        pattern.length == 0 ? new Searcher.Ranks(0, part.length()) : part.find(pattern);
    int depth = pattern.length / symbols.bytes();

    byte[] longer = Arrays.copyOf(pattern, pattern.length + symbols.bytes());
    for (long rank = all.from(); rank < all.to(); ) {
      long symbol = part.symbolAt(rank, depth);
      if (symbol < least && rank == all.from()) {
        rank = 1 + Bisection.last(rank, all.to() - 1, tried -> part.symbolAt(tried, depth) < least);
        continue;
      } else if (symbol < least) {
        throw part.disordered();
      } else if (band.size() == capacity && symbol > band.lastKey()) {
        break;
      }
      System.arraycopy(symbols.encode(symbol), 0, longer, pattern.length, symbols.bytes());
      Searcher.Ranks own = part.find(longer);
      if (own.from() != rank || own.count() == 0) {
        throw part.disordered();
      }
      long count =
          part.mayCross(longer)
              ? part.locate(List.of(longer), 0, Occurrence.Sink.NONE)
              : own.count();
      add(symbol, count, band);
      rank = own.to();
    }
    return band;
  }

  /** On the other strand a follower comes before the hit, so each letter takes a search. */
  private void followReverse(Strands strands, long least, NavigableMap<Long, Long> band)
      throws IOException {
    for (int letter : strands.letters()) {
      byte[] longer = Arrays.copyOf(pattern, pattern.length + index.symbols().bytes());
      longer[pattern.length] = (byte) letter;
      List<byte[]> both = strands.both(longer);
      long count =
          letter < least || both.size() == 1
              ? 0
              : index.locate(both.subList(1, 2), 0, Occurrence.Sink.NONE);
      add(letter, count, band);
    }
  }
}
