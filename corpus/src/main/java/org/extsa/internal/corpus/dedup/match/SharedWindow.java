package org.extsa.internal.corpus.dedup.match;

import java.io.IOException;
import org.extsa.internal.corpus.dedup.sieve.Haystack;
import org.extsa.internal.corpus.records.Marks;
import org.extsa.internal.format.DocumentTable;
import org.extsa.internal.gateway.WindowGroup;
import org.extsa.internal.io.stream.DiskStack;
import org.jspecify.annotations.Nullable;

/**
 * Marks all copies of a window that lies on both sides of a border, each with the first on its
 * other side. Until those are known, they wait on disk. If too many records hold it, only the
 * copies beyond the border are marked, each with itself.
 */
final class SharedWindow extends WindowGroup {
  private static final long NONE = Long.MAX_VALUE;

  private final Marks marks;
  private final TopPassages top;
  private final DiskStack pending;
  private final long border;
  private final DocumentTable.Cursor stretch;
  private final Holders.@Nullable Counter holders;
  private long firstBeyond = NONE;

  SharedWindow(
      Marks marks, TopPassages top, DiskStack pending, Haystack text, @Nullable Holders holders) {
    this.marks = marks;
    this.top = top.newPart();
    this.pending = pending;
    this.border = text.border();
    this.stretch = text.table().cursor();
    this.holders = holders == null ? null : holders.new Counter();
  }

  @Override
  protected void admit(long position) throws IOException {
    firstBeyond = position < border ? firstBeyond : Math.min(firstBeyond, position);
    pending.push(position);
    if (holders != null && position < border) {
      holders.add(position);
    }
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
    boolean shared = firstBeyond != NONE && first() < border;
    if (shared && holders != null && holders.areTooMany()) {
      passOver();
    } else if (shared) {
      mark();
    }
    firstBeyond = NONE;
    pending.clear();
    if (holders != null) {
      holders.clear();
    }
  }

  private void passOver() throws IOException {
    while (!pending.isEmpty()) {
      long position = pending.pop();
      if (position >= border) {
        marks.add(position, position);
      }
    }
  }

  private void mark() throws IOException {
    TopPassages.Entry listed = top.offer(this);
    while (!pending.isEmpty()) {
      long position = pending.pop();
      marks.add(position, position < border ? firstBeyond : first());
      if (listed != null && position >= border) {
        stretch.seek(position);
        listed.addBeyond(stretch.start(), position);
      }
    }
  }
}
