package org.extsa.internal.corpus.dedup.match;

import java.io.IOException;
import org.extsa.internal.corpus.records.Marks;
import org.extsa.internal.gateway.WindowGroup;
import org.extsa.internal.io.stream.DiskStack;

/**
 * Marks all copies of a window that lies on both sides of a border, each with the first on its
 * other side. Until those are known, they wait on disk.
 */
final class SharedWindow extends WindowGroup {
  private static final long NONE = Long.MAX_VALUE;

  private final Marks marks;
  private final TopPassages top;
  private final DiskStack pending;
  private final long border;
  private long firstBeyond = NONE;

  SharedWindow(Marks marks, TopPassages top, DiskStack pending, long border) {
    this.marks = marks;
    this.top = top.newPart();
    this.pending = pending;
    this.border = border;
  }

  @Override
  protected void admit(long position) throws IOException {
    firstBeyond = position < border ? firstBeyond : Math.min(firstBeyond, position);
    pending.push(position);
  }

  @Override
  protected void admitRest(WindowGroup other) throws IOException {
    DiskStack waiting = ((SharedWindow) other).pending;
    while (!waiting.isEmpty()) {
      admit(waiting.pop());
    }
  }

  @Override
  protected void settle() throws IOException {
    if (firstBeyond != NONE && first() < border) {
      top.offer(this);
      while (!pending.isEmpty()) {
        long position = pending.pop();
        marks.add(position, position < border ? firstBeyond : first());
      }
    }
    firstBeyond = NONE;
    pending.clear();
  }
}
