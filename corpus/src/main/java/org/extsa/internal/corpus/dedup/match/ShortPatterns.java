package org.extsa.internal.corpus.dedup.match;

import java.io.IOException;
import java.util.stream.IntStream;
import org.extsa.internal.io.bytes.Tape;

/**
 * An automaton of Aho and Corasick for patterns of any symbols. It reads backward, so that it tells
 * the longest pattern that starts at each position. Threads may share it.
 */
public final class ShortPatterns {
  /** The memory for each symbol of a pattern, and once more for the pattern. */
  public static final int BYTES_PER_SYMBOL = 40;

  public static final int NONE = -1;
  private static final int ROOT = 0;

  private final int[] starts;
  private final int[] parents;
  private final int[] labels;
  private final int[] failures;
  private final int[] longest;

  /** The nodes, hashed by parent and label. */
  private final int[] children;

  /** Each pattern's node. */
  private final int[] ends;

  private int nodes = 1;

  /** Collects patterns. */
  public static final class Builder {
    private final IntStream.Builder symbols = IntStream.builder();
    private final IntStream.Builder starts = IntStream.builder().add(0);
    private int total;

    /** Takes some bits of the next so many symbols, one at least, as a pattern. */
    public void add(Tape source, long length, int symbolBytes, long bits) throws IOException {
      for (long i = 0; i < length; i++) {
        symbols.add((int) (source.readFixed(symbolBytes) & bits));
      }
      total += (int) length;
      starts.add(total);
    }

    public ShortPatterns build() {
      return new ShortPatterns(symbols.build().toArray(), starts.build().toArray());
    }
  }

  /**
   * Makes one for the patterns {@code symbols[starts[i]..starts[i + 1] - 1]}, none of which is
   * empty.
   */
  private ShortPatterns(int[] symbols, int[] starts) {
    int most = symbols.length + 1;
    this.starts = starts;
    this.parents = new int[most];
    this.labels = new int[most];
    this.failures = new int[most];
    this.longest = new int[most];
    this.children = new int[4 * Integer.highestOneBit(most)];
    this.ends = new int[starts.length - 1];
    longest[ROOT] = NONE;
    int[] growing = IntStream.range(0, ends.length).toArray();
    // A node's failure is less deep, so it is complete when the node is made.
    for (int depth = 1, left = growing.length; left > 0; depth++) {
      int count = left;
      left = 0;
      for (int i = 0; i < count; i++) {
        int pattern = growing[i];
        int node = grow(ends[pattern], symbols[starts[pattern + 1] - depth]);
        ends[pattern] = node;
        if (length(pattern) > depth) {
          growing[left++] = pattern;
        } else if (longest[node] == longest[failures[node]]) {
          longest[node] = pattern;
        }
      }
    }
  }

  private int grow(int parent, int label) {
    int slot = slotOf(parent, label);
    if (children[slot] == ROOT) {
      int node = nodes++;
      parents[node] = parent;
      labels[node] = label;
      failures[node] = parent == ROOT ? ROOT : step(failures[parent], label);
      longest[node] = longest[failures[node]];
      children[slot] = node;
    }
    return children[slot];
  }

  private int slotOf(int parent, int label) {
    int mask = children.length - 1;
    int slot =
        (int)
            ((((long) parent << Integer.SIZE) + label) * 0x9e3779b97f4a7c15L
                >>> Long.numberOfLeadingZeros(mask));
    for (int node;
        (node = children[slot]) != ROOT && (parents[node] != parent || labels[node] != label); ) {
      slot = slot + 1 & mask;
    }
    return slot;
  }

  private int step(int from, int label) {
    int node = from;
    int child;
    while ((child = children[slotOf(node, label)]) == ROOT && node != ROOT) {
      node = failures[node];
    }
    return child;
  }

  /**
   * Replaces each symbol by the longest pattern that starts there and ends within the count, or by
   * {@link #NONE}. A negative symbol is in no pattern.
   */
  public void find(long[] symbols, int count) {
    int node = ROOT;
    for (int i = count - 1; i >= 0; i--) {
      node = symbols[i] < 0 ? ROOT : step(node, (int) symbols[i]);
      symbols[i] = longest[node];
    }
  }

  public int count() {
    return ends.length;
  }

  public int length(int pattern) {
    return starts[pattern + 1] - starts[pattern];
  }

  /** Returns the first pattern that equals this one. Only such are found. */
  public int firstEqual(int pattern) {
    return longest[ends[pattern]];
  }

  /** Returns the longest other pattern with which this one starts, or {@link #NONE}. */
  public int prefixOf(int pattern) {
    return longest[failures[ends[pattern]]];
  }
}
