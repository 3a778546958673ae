package org.extsa.internal.corpus.dedup.match;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.Stream;
import org.extsa.corpus.Passage;
import org.extsa.internal.corpus.dedup.sieve.Haystack;
import org.extsa.internal.gateway.WindowGroup;
import org.extsa.internal.io.storage.OpenFile;

/** The few passages with the most copies. */
final class TopPassages {
  private static final int KEPT = 10;
  private static final int SYMBOLS_SHOWN = 200;
  private static final Comparator<Entry> BEST_FIRST =
      Comparator.comparingLong(Entry::count).reversed().thenComparingLong(Entry::position);

  private final PriorityQueue<Entry> best = new PriorityQueue<>(BEST_FIRST.reversed());
  private final List<TopPassages> parts = new ArrayList<>();

  private record Entry(long count, long position) {}

  private record Found(long count, long position, byte[] start) implements Passage {}

  /** Returns a list for one thread, which counts towards this one. */
  TopPassages newPart() {
    TopPassages part = new TopPassages();
    parts.add(part);
    return part;
  }

  void offer(WindowGroup copies) {
    if (copies.startsPassage()
        && (best.size() < KEPT || copies.count() >= best.element().count())) {
      best.add(new Entry(copies.count(), copies.first()));
      if (best.size() > KEPT) {
        best.remove();
      }
    }
  }

  List<Passage> read(OpenFile text, int symbolBytes, long window, Haystack.Origin origin)
      throws IOException {
    List<Passage> passages = new ArrayList<>();
    Stream<Entry> all = parts.stream().flatMap(part -> part.best.stream());
    for (Entry entry : all.sorted(BEST_FIRST).limit(KEPT).toList()) {
      byte[] start = new byte[(int) Math.min(window, SYMBOLS_SHOWN) * symbolBytes];
      text.readFully(entry.position() * symbolBytes, start, 0, start.length);
      passages.add(new Found(entry.count(), origin.of(entry.position()), start));
    }
    return List.copyOf(passages);
  }
}
