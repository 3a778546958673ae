package org.extsa.internal.corpus.cut;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.extsa.corpus.Passage;
import org.extsa.internal.io.storage.OpenFile;

/** The few passages with the most copies. */
final class TopPassages {
  private static final int KEPT = 10;
  private static final int SYMBOLS_SHOWN = 200;
  private static final Comparator<Entry> BEST_FIRST =
      Comparator.comparingLong(Entry::count).reversed().thenComparingLong(Entry::position);

  private final PriorityQueue<Entry> best = new PriorityQueue<>(BEST_FIRST.reversed());

  private record Entry(long count, long position) {}

  private record Found(long count, long position, byte[] start) implements Passage {}

  void offer(long count, long position) {
    if (best.size() < KEPT || count >= best.element().count()) {
      best.add(new Entry(count, position));
      if (best.size() > KEPT) {
        best.remove();
      }
    }
  }

  void addAll(TopPassages other) {
    other.best.forEach(entry -> offer(entry.count(), entry.position()));
  }

  List<Passage> read(OpenFile text, int symbolBytes, long window) throws IOException {
    List<Passage> passages = new ArrayList<>();
    for (Entry entry : best.stream().sorted(BEST_FIRST).toList()) {
      byte[] start = new byte[(int) Math.min(window, SYMBOLS_SHOWN) * symbolBytes];
      text.readFully(entry.position() * symbolBytes, start, 0, start.length);
      passages.add(new Found(entry.count(), entry.position(), start));
    }
    return List.copyOf(passages);
  }
}
