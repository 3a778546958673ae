package org.extsa.internal.classic;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.RandomAccess;
import org.extsa.internal.classic.common.Bytes;
import org.extsa.internal.classic.common.Heartbeat;
import org.extsa.internal.classic.common.Ints;
import org.extsa.internal.classic.common.Quicksort;
import org.extsa.internal.classic.common.Symbols;
import org.extsa.internal.classic.common.Text;
import org.jspecify.annotations.Nullable;

/**
 * A caller's text, in each of the forms that the sorters take. It is copied only where it must be.
 */
public final class Input {
  private final Symbols symbols;

  /** The caller's own integers, if it has them and they are all less than their number. */
  private final int @Nullable [] words;

  private Input(Symbols symbols, int @Nullable [] words) {
    this.symbols = symbols;
    this.words = words;
  }

  private record Unsigned(int[] words) implements Symbols {
    @Override
    public int length() {
      return words.length;
    }

    @Override
    public int compare(int left, int right) {
      return Integer.compareUnsigned(words[left], words[right]);
    }
  }

  private record Elements<T extends @Nullable Object>(List<T> list, Comparator<? super T> order)
      implements Symbols {
    @Override
    public int length() {
      return list.size();
    }

    @Override
    public int compare(int left, int right) {
      return order.compare(list.get(left), list.get(right));
    }
  }

  public static Input of(byte[] text) {
    return new Input(new Bytes(text), null);
  }

  public static Input of(int[] text) {
    long size = alphabetSize(text);
    if (size > maxAlphabetSize(text.length)) {
      return new Input(new Unsigned(text), null);
    }
    return new Input(new Ints(text, 0, text.length, (int) size), size <= text.length ? text : null);
  }

  public static <T extends @Nullable Object> Input of(List<T> text, Comparator<? super T> order) {
    List<T> indexed = text instanceof RandomAccess ? text : new ArrayList<>(text);
    return new Input(new Elements<>(indexed, requireNonNull(order)), null);
  }

  /** Takes integers that may be overwritten, so that no sorter copies them. */
  static Input ofOwned(int[] text, int[] scratch, Heartbeat heartbeat) {
    if (alphabetSize(text) > text.length) {
      rank(new Unsigned(text), text, scratch, heartbeat);
    }
    return of(text);
  }

  /** Returns the largest alphabet that a sorter of integers is given. */
  static long maxAlphabetSize(long length) {
    return Math.max(length, Bytes.ALPHABET_SIZE);
  }

  private static long alphabetSize(int[] text) {
    long largest = 0;
    for (int word : text) {
      largest = Math.max(largest, Integer.toUnsignedLong(word));
    }
    return largest + 1;
  }

  Symbols symbols() {
    return symbols;
  }

  /** Returns the text as integers. {@code scratch} has its length. */
  Text integers(int[] scratch, Heartbeat heartbeat) {
    if (symbols instanceof Text text) {
      return text;
    }
    int[] ranks = new int[symbols.length()];
    return new Ints(ranks, 0, ranks.length, rank(symbols, ranks, scratch, heartbeat));
  }

  /** Returns the text as integers that are less than their number, and may be written. */
  int[] writable(int[] scratch, Heartbeat heartbeat) {
    if (words != null) {
      return words;
    }
    int[] copy = new int[symbols.length()];
    if (symbols instanceof Text text && text.alphabetSize() <= copy.length) {
      Arrays.setAll(copy, text::get);
    } else {
      rank(symbols, copy, scratch, heartbeat);
    }
    return copy;
  }

  /** Numbers the symbols from 0, and returns how many differ. {@code ranks} may be the text. */
  private static int rank(Symbols text, int[] ranks, int[] scratch, Heartbeat heartbeat) {
    Arrays.setAll(scratch, position -> position);
    new Quicksort(scratch, heartbeat).byOrder(0, scratch.length, text::compare);
    for (int slot = scratch.length - 1; slot > 0; slot--) {
      scratch[slot] ^= text.compare(scratch[slot - 1], scratch[slot]) == 0 ? 0 : Integer.MIN_VALUE;
    }
    int rank = 0;
    for (int marked : scratch) {
      rank += marked < 0 ? 1 : 0;
      ranks[marked & Integer.MAX_VALUE] = rank;
    }
    return rank + 1;
  }
}
