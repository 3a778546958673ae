package org.extsa.internal.corpus.dedup.match;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** Hits in their {@link Hit#ORDER}, and then null. */
public interface Hits {
  @Nullable Hit next() throws IOException;

  static Hits merged(List<Hits> all) throws IOException {
    if (all.size() <= 1) {
      return all.isEmpty() ? () -> null : all.get(0);
    }
    record Head(Hit hit, Hits rest) {}
    PriorityQueue<Head> heads = new PriorityQueue<>(Comparator.comparing(Head::hit, Hit.ORDER));
    for (Hits hits : all) {
      Hit first = hits.next();
      if (first != null) {
        heads.add(new Head(first, hits));
      }
    }
    return () -> {
      Head head = heads.poll();
      if (head == null) {
        return null;
      }
      Hit following = head.rest().next();
      if (following != null) {
        heads.add(new Head(following, head.rest()));
      }
      return head.hit();
    };
  }
}
