package org.extsa.internal.corpus.format;

import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;

/** What the writers have to tell once all files are written. Threads may share it. */
public final class Warnings {
  private final Map<String, Long> counts = new ConcurrentSkipListMap<>();

  /** Counts one more of something. The sentence has {@code %d} for their number. */
  public void count(String sentence) {
    counts.merge(sentence, 1L, Long::sum);
  }

  public void tell(Consumer<String> user) {
    counts.forEach((sentence, count) -> user.accept(String.format(Locale.ROOT, sentence, count)));
  }
}
