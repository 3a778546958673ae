package org.extsa.internal.corpus.match;

import java.io.IOException;
import org.extsa.internal.gateway.WindowGroup;
import org.extsa.internal.io.stream.DiskStack;

/**
 * Marks all copies of a window that lies on both sides of a border. Until then they wait on disk.
 */
public final class SharedWindow extends WindowGroup {
  private static final int BOTH = 3;

  private final Marks marks;
  private final TopPassages top;
  private final DiskStack pending;
  private final long border;
  private int sides;

  public SharedWindow(Marks marks, TopPassages top, DiskStack pending, long border) {
    this.marks = marks;
    this.top = top.newPart();
    this.pending = pending;
    this.border = border;
  }

  @Override
  protected void admit(long position) throws IOException {
    sides |= position < border ? 1 : 2;
    pending.push(position);
    markIfShared();
  }

  @Override
  protected void admitRest(WindowGroup other) throws IOException {
    SharedWindow rest = (SharedWindow) other;
    sides |= rest.sides;
    markIfShared();
    while (!rest.pending.isEmpty()) {
      admit(rest.pending.pop());
    }
  }

  private void markIfShared() throws IOException {
    while (sides == BOTH && !pending.isEmpty()) {
      marks.add(pending.pop());
    }
  }

  @Override
  protected void settle() {
    if (sides == BOTH) {
      top.offer(this);
    }
    sides = 0;
    pending.clear();
  }
}
