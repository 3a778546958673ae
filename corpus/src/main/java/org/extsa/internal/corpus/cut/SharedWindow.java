package org.extsa.internal.corpus.cut;

import java.io.IOException;
import org.extsa.internal.io.stream.DiskStack;

/**
 * Marks all copies of a window that lies on both sides of a border. Until then they wait on disk.
 */
final class SharedWindow extends WindowGroup {
  private static final int BOTH = 3;

  private final Marks marks;
  private final DiskStack pending;
  private final long border;
  private int sides;

  SharedWindow(Marks marks, DiskStack pending, long border) {
    this.marks = marks;
    this.pending = pending;
    this.border = border;
  }

  @Override
  void admit(long position) throws IOException {
    sides |= position < border ? 1 : 2;
    pending.push(position);
    markIfShared();
  }

  @Override
  void admitRest(WindowGroup other) throws IOException {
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
  boolean settle() {
    boolean shared = sides == BOTH;
    sides = 0;
    pending.clear();
    return shared;
  }
}
