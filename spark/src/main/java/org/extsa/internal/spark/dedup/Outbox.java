package org.extsa.internal.spark.dedup;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.NoSuchElementException;
import org.apache.commons.io.function.Uncheck;
import scala.Tuple2;

/** The letters of a task, which does only as much of its work as the next letter takes. */
abstract class Outbox implements Iterator<Tuple2<Long, byte[]>> {
  private final Deque<Tuple2<Long, byte[]>> ready = new ArrayDeque<>();
  private boolean ended;

  /** Does a little of the work, or the last of it and returns false. */
  abstract boolean step() throws IOException;

  final void post(int task, long rank, byte[] content) {
    ready.add(Post.letter(task, rank, content));
  }

  @Override
  public final boolean hasNext() {
    while (ready.isEmpty() && !ended) {
      ended = !Uncheck.get(this::step);
    }
    return !ready.isEmpty();
  }

  @Override
  public final Tuple2<Long, byte[]> next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return ready.remove();
  }
}
