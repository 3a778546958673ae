package org.extsa.internal.corpus.dedup.match;

import java.io.IOException;
import java.util.function.Supplier;
import org.extsa.corpus.Keep;
import org.extsa.internal.corpus.records.Marks;
import org.extsa.internal.gateway.WindowGroup;
import org.extsa.internal.io.stream.DiskStack;
import org.jspecify.annotations.Nullable;

/**
 * Marks all copies of a window but the first, or all, if there are enough. It holds only the first.
 * The others wait on disk while they are too few, or until the first is known if they are to name
 * it.
 */
final class RepeatedWindow extends WindowGroup {
  private final Marks marks;
  private final TopPassages top;
  private final Keep keep;
  private final long minCopies;
  private final boolean namesFirst;
  private final @Nullable DiskStack pending;
  private long second = Long.MAX_VALUE;

  RepeatedWindow(
      Marks marks,
      TopPassages top,
      Keep keep,
      long minCopies,
      boolean namesFirst,
      Supplier<DiskStack> pending) {
    this.marks = marks;
    this.top = top.newPart();
    this.keep = keep;
    this.minCopies = minCopies;
    this.namesFirst = namesFirst;
    this.pending = minCopies > 2 || namesFirst ? pending.get() : null;
  }

  @Override
  protected void admit(long position) throws IOException {
    if (count() > 0) {
      markOrHold(Math.max(first(), position), count() + 1);
    }
  }

  private void markOrHold(long later, long copies) throws IOException {
    second = Math.min(second, later);
    if (pending != null && (namesFirst || copies < minCopies)) {
      pending.push(later);
    } else {
      marks.add(later, 0);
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
        marks.add(first(), second);
      }
      while (pending != null && !pending.isEmpty()) {
        marks.add(pending.pop(), first());
      }
    }
    if (pending != null) {
      pending.clear();
    }
    second = Long.MAX_VALUE;
  }
}
