package org.extsa.internal.corpus.match;

import java.io.IOException;
import java.util.function.Supplier;
import org.extsa.corpus.Keep;
import org.extsa.internal.gateway.WindowGroup;
import org.extsa.internal.io.stream.DiskStack;
import org.jspecify.annotations.Nullable;

/**
 * Marks all copies of a window but the first, or all, if there are enough. It holds only the first,
 * and the others wait on disk while they are too few.
 */
public final class RepeatedWindow extends WindowGroup {
  private final Marks marks;
  private final TopPassages top;
  private final Keep keep;
  private final long minCopies;

  /** With two as enough, no copy ever waits. */
  private final @Nullable DiskStack pending;

  public RepeatedWindow(
      Marks marks, TopPassages top, Keep keep, long minCopies, Supplier<DiskStack> pending) {
    this.marks = marks;
    this.top = top.newPart();
    this.keep = keep;
    this.minCopies = minCopies;
    this.pending = minCopies > 2 ? pending.get() : null;
  }

  @Override
  protected void admit(long position) throws IOException {
    if (count() > 0) {
      markOrHold(Math.max(first(), position), count() + 1);
    }
  }

  private void markOrHold(long later, long copies) throws IOException {
    if (pending != null && copies < minCopies) {
      pending.push(later);
    } else {
      marks.add(later);
    }
  }

  @Override
  protected void admitRest(WindowGroup other) throws IOException {
    long copies = count() + other.count();
    DiskStack waiting = ((RepeatedWindow) other).pending;
    if (count() > 0) {
      markOrHold(Math.max(first(), other.first()), copies);
    }
    while (waiting != null && !waiting.isEmpty()) {
      markOrHold(waiting.pop(), copies);
    }
  }

  @Override
  protected void settle() throws IOException {
    if (count() >= minCopies) {
      top.offer(this);
      if (keep == Keep.NONE) {
        marks.add(first());
      }
      while (pending != null && !pending.isEmpty()) {
        marks.add(pending.pop());
      }
    }
    if (pending != null) {
      pending.clear();
    }
  }
}
