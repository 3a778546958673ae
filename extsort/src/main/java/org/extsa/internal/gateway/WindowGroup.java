package org.extsa.internal.gateway;

import java.io.IOException;
import java.util.function.Supplier;
import org.extsa.internal.io.stream.DiskStack;

/** The copies of one window, in any order and of any number. A subclass says which are marked. */
public abstract class WindowGroup {
  /** In place of a symbol before the copies: they follow different ones, or one follows none. */
  static final long VARIOUS = -1;

  private long count;
  private long first;
  private long preceding;

  /** Told each position whose window is cut, once, and another at which that window stands. */
  public interface Marks {
    void add(long position, long copy) throws IOException;
  }

  /** Makes groups of one kind. */
  public interface Rule {
    WindowGroup newGroup(Marks marks, Supplier<DiskStack> pending);
  }

  /** Takes a copy, before it is counted. */
  protected abstract void admit(long position) throws IOException;

  /** Takes what another part of this group has not settled, before that is counted. */
  protected abstract void admitRest(WindowGroup other) throws IOException;

  /** Settles the rest, and gets ready for another window. */
  protected abstract void settle() throws IOException;

  public final long count() {
    return count;
  }

  /** Returns the least position so far. */
  public final long first() {
    return first;
  }

  /** Says whether the copies cannot all be extended to the left. */
  public final boolean startsPassage() {
    return preceding == VARIOUS;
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

  final void end() throws IOException {
    settle();
    count = 0;
  }
}
