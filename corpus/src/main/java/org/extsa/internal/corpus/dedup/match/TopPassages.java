package org.extsa.internal.corpus.dedup.match;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.PriorityQueue;
import java.util.TreeMap;
import org.extsa.corpus.Passage;
import org.extsa.internal.corpus.dedup.sieve.Haystack;
import org.extsa.internal.gateway.WindowGroup;
import org.extsa.internal.io.storage.OpenFile;
import org.jspecify.annotations.Nullable;

/** The few passages with the most copies. */
final class TopPassages {
  private static final int KEPT = 10;
  private static final int SYMBOLS_SHOWN = 200;
  private static final Comparator<Entry> BEST_FIRST =
      Comparator.comparingLong(Entry::count).reversed().thenComparingLong(Entry::position);

  private final PriorityQueue<Entry> best = new PriorityQueue<>(BEST_FIRST.reversed());
  private final List<TopPassages> parts = new ArrayList<>();

  /**
   * A passage.
   *
   * @param beyond its first copy in each of the first few stretches beyond a border, by their
   *     starts
   */
  record Entry(long count, long position, NavigableMap<Long, Long> beyond) {
    void addBeyond(long stretch, long copy) {
      beyond.merge(stretch, copy, Math::min);
      if (beyond.size() > KEPT) {
        beyond.pollLastEntry();
      }
    }
  }

  private record Found(long count, long position, byte[] start) implements Passage {}

  /** Returns a list for one thread, which counts towards this one. */
  TopPassages newPart() {
    TopPassages part = new TopPassages();
    parts.add(part);
    return part;
  }

  /** Returns the passage's entry if it is among the best so far. */
  @Nullable Entry offer(WindowGroup copies) {
    if (!copies.startsPassage()
        || (best.size() == KEPT && copies.count() < best.element().count())) {
      return null;
    }
    Entry entry = new Entry(copies.count(), copies.first(), new TreeMap<>());
    best.add(entry);
    return best.size() > KEPT && best.remove().equals(entry) ? null : entry;
  }

  List<Entry> entries() {
    return parts.stream()
        .flatMap(part -> part.best.stream())
        .sorted(BEST_FIRST)
        .limit(KEPT)
        .toList();
  }

  List<Passage> read(OpenFile text, int symbolBytes, long window, Haystack.Origin origin)
      throws IOException {
    List<Passage> passages = new ArrayList<>();
    for (Entry entry : entries()) {
      byte[] start = new byte[(int) Math.min(window, SYMBOLS_SHOWN) * symbolBytes];
      text.readFully(entry.position() * symbolBytes, start, 0, start.length);
      passages.add(new Found(entry.count(), origin.of(entry.position()), start));
    }
    return List.copyOf(passages);
  }
}
