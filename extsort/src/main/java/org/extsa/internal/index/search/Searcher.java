package org.extsa.internal.index.search;

import org.extsa.internal.io.mapped.MappingBudget;

/** An index that knows the suffixes by rank. Calls must hold the files' {@link MappingBudget}. */
public interface Searcher {
  /** The ranks {@code from..to-1}. */
  record Ranks(long from, long to) {
    public static final Ranks NONE = new Ranks(0, 0);

    public long count() {
      return to - from;
    }
  }

  /** Returns the suffixes that start with a pattern of one or more whole symbols. */
  Ranks find(byte[] pattern);

  /** Writes the positions of {@code count} ranks from {@code rank} on. */
  void positions(long rank, long[] target, int offset, int count);
}
