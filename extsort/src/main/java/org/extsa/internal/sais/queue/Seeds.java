package org.extsa.internal.sais.queue;

import java.io.IOException;
import java.util.List;
import org.extsa.internal.io.stream.Extent;

/** Finished {@link BlockLists} as one sequence, read once from its start or from its end. */
public final class Seeds {
  private final BlockLists lists;
  private final ListReader reader;
  private final boolean reversed;
  private long taken;

  /** The lists that are used up, and the items taken from the next. */
  private int passed;

  private long inList;

  /** Starts after so many items. */
  public Seeds(BlockLists lists, Chunks chunks, boolean reversed, long skipped) {
    this.lists = lists;
    this.reader = new ListReader(lists, chunks, reversed);
    this.reversed = reversed;
    advance(skipped);
  }

  public long taken() {
    return taken;
  }

  /** Takes the next items, which must lie in one list. */
  public void take(int count, long[] target, int offset) throws IOException {
    reader.read(list(), start(count), start(count) + count, target, offset);
    advance(count);
    long next = Math.min(count, lists.size(list()) - inList);
    reader.willRead(list(), start(next), start(next) + next);
  }

  private int list() {
    return reversed ? lists.count() - 1 - passed : passed;
  }

  /** Returns the least index among the next so many items. */
  private long start(long count) {
    return reversed ? lists.size(list()) - inList - count : inList;
  }

  private void advance(long count) {
    taken += count;
    inList += count;
    while (passed < lists.count() - 1 && inList >= lists.size(list())) {
      inList -= lists.size(list());
      passed++;
    }
  }

  /** Returns the part of the file that is still needed, if it is read from its end. */
  public List<Extent> unread() {
    return lists.upTo(list(), Math.max(0, start(1)));
  }
}
