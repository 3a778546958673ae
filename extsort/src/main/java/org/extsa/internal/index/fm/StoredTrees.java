package org.extsa.internal.index.fm;

import java.io.IOException;
import java.util.Arrays;

/**
 * The stored transform of an FM-index, as the steps from rows to those of suffixes that start one
 * position earlier. Rows and digits are those of {@link FmSearcher}.
 */
final class StoredTrees {
  private static final int VALUES = WaveletTree.VALUES;

  private final FmLayout layout;
  private final long primary;

  /** For each digit and value, the symbols whose digit is smaller. */
  private final long[][] smaller;

  StoredTrees(Words words, FmLayout layout, long primary) throws IOException {
    this.layout = layout;
    this.primary = primary;
    this.smaller = new long[layout.digits()][VALUES + 1];
    for (int digit = 0; digit < smaller.length; digit++) {
      long totals = words.startOf(layout.treePiece(digit, layout.segments()));
      for (int value = 0; value < VALUES; value++) {
        smaller[digit][value + 1] =
            smaller[digit][value] + WaveletTree.before(words, totals, value);
      }
      if (smaller[digit][VALUES] != layout.length()) {
        throw words.damaged().getCause();
      }
    }
  }

  long primary() {
    return primary;
  }

  long tree(Words words, int digit, long index) {
    if (index < 0 || index > layout.length()) {
      throw words.damaged();
    }
    return words.startOf(layout.treePiece(digit, index >>> layout.segmentBits()));
  }

  /** Between two digits, too, a walk holds its index plus one. */
  private long indexOf(long row, int digit) {
    return digit == 0 && row <= primary ? row : row - 1;
  }

  /** The rows {@code low..high-1} of a pattern's ending, which starts at the byte {@code from}. */
  static final class Reach {
    final byte[] pattern;
    int from;
    long low;
    long high;

    Reach(byte[] pattern, long rows) {
      this.pattern = pattern;
      this.from = pattern.length;
      this.high = rows;
    }
  }

  /** One thread's means to take a step in each of up to so many walks. */
  final class Steps {
    private final Words words;
    private final Descent[] descents;
    private final Descent[] running;

    Steps(Words words, int walks) {
      this.words = words;
      this.descents = new Descent[2 * walks];
      this.running = new Descent[descents.length];
      Arrays.setAll(descents, number -> new Descent());
    }

    /** Moves the rows of so many endings to those with the symbol before, which may be none. */
    void prepend(Reach[] endings, int count) {
      for (int digit = 0; digit < smaller.length; digit++) {
        int started = 0;
        for (int i = 0; i < count; i++) {
          started = start(endings[i], digit, 2 * i, started);
        }
        Descent.finish(words, running, started);
        for (int i = 0; i < count; i++) {
          arrive(endings[i], digit, 2 * i);
        }
      }
    }

    private int valueOf(Reach ending, int digit) {
      return ending.pattern[ending.from - smaller.length + digit] & 0xff;
    }

    private boolean inOneTree(Reach ending, int digit) {
      return (indexOf(ending.low, digit) ^ indexOf(ending.high, digit)) >>> layout.segmentBits()
          == 0;
    }

    private int start(Reach ending, int digit, int own, int started) {
      long low = indexOf(ending.low, digit);
      long high = indexOf(ending.high, digit);
      int value = valueOf(ending, digit);
      boolean together = inOneTree(ending, digit);
      running[started] = descents[own];
      descents[own].toValue(
          words,
          tree(words, digit, low),
          value,
          layout.offsetOf(low),
          together ? (int) (high - low) : 0);
      if (together) {
        return started + 1;
      }
      running[started + 1] = descents[own + 1];
      descents[own + 1].toValue(words, tree(words, digit, high), value, layout.offsetOf(high), 0);
      return started + 2;
    }

    private void arrive(Reach ending, int digit, int own) {
      int value = valueOf(ending, digit);
      long low = rowOf(descents[own], digit, value);
      ending.high =
          inOneTree(ending, digit)
              ? low + descents[own].inSpan()
              : rowOf(descents[own + 1], digit, value);
      ending.low = low;
    }

    private long rowOf(Descent arrived, int digit, int value) {
      return smaller[digit][value] + arrived.before(words, value) + 1;
    }

    /** Moves so many rows back, and puts their symbols into a text, {@code stride} bytes apart. */
    void back(long[] rows, int count, byte[] text, int at, int stride) {
      for (int digit = 0; digit < smaller.length; digit++) {
        for (int i = 0; i < count; i++) {
          long index = indexOf(rows[i], digit);
          running[i] = descents[i];
          descents[i].toOwnValue(words, tree(words, digit, index), layout.offsetOf(index));
        }
        Descent.finish(words, running, count);
        for (int i = 0; i < count; i++) {
          int value = descents[i].value(words);
          text[at + i * stride + digit] = (byte) value;
          rows[i] = rowOf(descents[i], digit, value);
        }
      }
    }
  }
}
