package org.extsa.internal.corpus.cut;

import java.io.IOException;
import java.util.function.Supplier;
import org.extsa.internal.io.stream.DiskStack;

/** The copies of one window, in any order and of any number. A subclass says which are marked. */
abstract class WindowGroup {
  /** In place of a symbol before the copies: they follow different ones, or one follows none. */
  static final long VARIOUS = -1;

  private long count;
  private long first;
  private long preceding;

  /** Told each position whose window is cut, once. */
  interface Marks {
    void add(long position) throws IOException;
  }

  /** Makes groups of one kind. */
  interface Rule {
    WindowGroup newGroup(Marks marks, Supplier<DiskStack> pending);
  }

  /** Takes a copy, before it is counted. */
  abstract void admit(long position) throws IOException;

  /** Takes what another part of this group has not settled, before that is counted. */
  abstract void admitRest(WindowGroup other) throws IOException;

  /** Settles the rest, gets ready for another window, and says whether this one counts. */
  abstract boolean settle() throws IOException;

  final long count() {
    return count;
  }

  /** Returns the least position so far. */
  final long first() {
    return first;
  }

  final void add(long position, long symbolBefore) throws IOException {
    admit(position);
    count(1, position, symbolBefore);
  }

  final void absorb(WindowGroup other) throws IOException {
    if (other.count > 0) {
      admitRest(other);
      count(other.count, other.first, other.preceding);
    }
  }

  private void count(long copies, long least, long symbolBefore) {
    first = count == 0 ? least : Math.min(first, least);
    preceding = count == 0 || preceding == symbolBefore ? symbolBefore : VARIOUS;
    count += copies;
  }

  final void end(TopPassages top) throws IOException {
    if (settle() && preceding == VARIOUS) {
      top.offer(count, first);
    }
    count = 0;
  }
}
