package org.extsa.internal.corpus.dedup.match;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.function.Supplier;
import org.extsa.corpus.Keep;
import org.extsa.internal.corpus.dedup.sieve.Haystack;
import org.extsa.internal.corpus.records.Marks;
import org.extsa.internal.gateway.WindowGroup;
import org.extsa.internal.io.stream.DiskStack;
import org.jspecify.annotations.Nullable;

/**
 * Marks all copies of a window but the first, or all, if there are enough. It holds only the first.
 * The others wait on disk while they are too few, or until the first is known if they are to name
 * it.
 *
 * <p>What lies beyond the text's border was seen earlier, and is not marked. So copies are compared
 * by their <em>turns</em>: their positions less the length there, and else their positions.
 */
final class RepeatedWindow extends WindowGroup {
  private static final long NONE = Long.MAX_VALUE;

  private final Marks marks;
  private final TopPassages top;
  private final Keep keep;
  private final long minCopies;
  private final boolean namesFirst;
  private final @Nullable DiskStack pending;
  private final long border;
  private final long length;
  private long earliest = NONE;
  private long second = NONE;

  RepeatedWindow(
      Marks marks, TopPassages top, Goal goal, Haystack text, Supplier<DiskStack> pending) {
    this.marks = marks;
    this.top = top.newPart();
    this.keep = requireNonNull(goal.keep());
    this.minCopies = goal.removal().minCopies();
    this.namesFirst = goal.removal().matches().isPresent();
    this.pending = minCopies > 2 || namesFirst ? pending.get() : null;
    this.border = text.border();
    this.length = text.length();
  }

  private long positionOf(long turn) {
    return turn < 0 ? turn + length : turn;
  }

  @Override
  protected void admit(long position) throws IOException {
    meet(position < border ? position : position - length, count() + 1);
  }

  private void meet(long turn, long copies) throws IOException {
    if (earliest != NONE) {
      markOrHold(Math.max(earliest, turn), copies);
    }
    earliest = Math.min(earliest, turn);
  }

  private void markOrHold(long later, long copies) throws IOException {
    second = Math.min(second, later);
    if (later < 0) {
      return;
    } else if (pending != null && (namesFirst || copies < minCopies)) {
      pending.push(later);
    } else {
      marks.add(later, 0);
    }
  }

  @Override
  protected void admitRest(WindowGroup other) throws IOException {
    long copies = count() + other.count();
    RepeatedWindow rest = (RepeatedWindow) other;
    meet(rest.earliest, copies);
    while (rest.pending != null && !rest.pending.isEmpty()) {
      markOrHold(rest.pending.pop(), copies);
    }
  }

  @Override
  protected void settle() throws IOException {
    if (count() >= minCopies && first() < border) {
      top.offer(this);
      if (keep == Keep.NONE && earliest >= 0) {
        marks.add(earliest, second);
      }
      while (pending != null && !pending.isEmpty()) {
        marks.add(pending.pop(), positionOf(earliest));
      }
    }
    if (pending != null) {
      pending.clear();
    }
    earliest = NONE;
    second = NONE;
  }
}
