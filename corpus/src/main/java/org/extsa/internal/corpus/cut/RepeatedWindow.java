package org.extsa.internal.corpus.cut;

import java.io.IOException;
import org.extsa.corpus.Keep;

/**
 * Marks all copies of a window but the first, or all if there are several. It holds only the first.
 */
final class RepeatedWindow extends WindowGroup {
  private final Marks marks;
  private final Keep keep;

  RepeatedWindow(Marks marks, Keep keep) {
    this.marks = marks;
    this.keep = keep;
  }

  @Override
  void admit(long position) throws IOException {
    if (count() > 0) {
      marks.add(Math.max(first(), position));
    }
  }

  @Override
  void admitRest(WindowGroup other) throws IOException {
    admit(other.first());
  }

  @Override
  boolean settle() throws IOException {
    if (count() > 1 && keep == Keep.NONE) {
      marks.add(first());
    }
    return count() > 1;
  }
}
