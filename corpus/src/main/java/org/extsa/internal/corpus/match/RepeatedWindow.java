package org.extsa.internal.corpus.match;

import java.io.IOException;
import org.extsa.corpus.Keep;
import org.extsa.internal.gateway.WindowGroup;

/**
 * Marks all copies of a window but the first, or all if there are several. It holds only the first.
 */
public final class RepeatedWindow extends WindowGroup {
  private final Marks marks;
  private final TopPassages top;
  private final Keep keep;

  public RepeatedWindow(Marks marks, TopPassages top, Keep keep) {
    this.marks = marks;
    this.top = top.newPart();
    this.keep = keep;
  }

  @Override
  protected void admit(long position) throws IOException {
    if (count() > 0) {
      marks.add(Math.max(first(), position));
    }
  }

  @Override
  protected void admitRest(WindowGroup other) throws IOException {
    admit(other.first());
  }

  @Override
  protected void settle() throws IOException {
    if (count() > 1) {
      top.offer(this);
      if (keep == Keep.NONE) {
        marks.add(first());
      }
    }
  }
}
