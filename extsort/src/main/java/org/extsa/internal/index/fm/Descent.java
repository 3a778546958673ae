package org.extsa.internal.index.fm;

/**
 * An offset on its way down a {@link WaveletTree}, with the span of symbols after it that go the
 * same way. Each level waits for memory twice, so many descents go in step.
 */
final class Descent {
  private static final int ANY_LEAF = -1;

  private long piece;
  private long vector;
  private int leaf;

  /** The leaves below the node are {@code low..high-1}. */
  private int low;

  private int high;
  private int node;
  private long nodeWord;
  private int offset;
  private int span;

  /** What {@link #touch} has loaded. */
  private long entry;

  /** Starts towards the leaf of a value. */
  void toValue(Words file, long tree, int value, int from, int symbols) {
    int found = WaveletTree.leafOf(file, tree, value);
    toOwnValue(file, tree, from);
    leaf = found;
    span = symbols;
    if (found < 0) {
      high = 0;
      offset = 0;
      span = 0;
    }
  }

  /** Starts towards the leaf of the value that stands at an offset. */
  void toOwnValue(Words file, long tree, int from) {
    piece = tree;
    leaf = ANY_LEAF;
    low = 0;
    high = WaveletTree.leaves(file, tree);
    vector = WaveletTree.vector(tree, high);
    node = 0;
    offset = from;
    span = 0;
  }

  /** Returns the value that it has arrived at. */
  int value(Words file) {
    return WaveletTree.valueOf(file, piece, low);
  }

  /** Returns how often that value occurs before the offset, the earlier segments included. */
  long before(Words file, int value) {
    return WaveletTree.before(file, piece, value) + offset;
  }

  /** Returns how often it occurs in the span. */
  int inSpan() {
    return span;
  }

  /** Takes the first so many to their leaves. It leaves the array in any state. */
  static void finish(Words file, Descent[] some, int count) {
    for (int left = count; (left = keepUnfinished(file, some, left)) > 0; ) {
      if (left > 1) {
        touch(file, some, left);
      }
      for (int i = 0; i < left; i++) {
        some[i].step(file);
      }
    }
  }

  private static int keepUnfinished(Words file, Descent[] some, int count) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      Descent descent = some[i];
      if (descent.high - descent.low > 1) {
        descent.nodeWord = WaveletTree.node(file, descent.piece, descent.node);
        some[kept++] = descent;
      }
    }
    return kept;
  }

  /** Loads what the next steps will read, so that the misses overlap. */
  private static void touch(Words file, Descent[] some, int count) {
    for (int i = 0; i < count; i++) {
      some[i].entry = RunVector.entry(file, some[i].vector, some[i].bit());
    }
    for (int i = 0; i < count; i++) {
      some[i].entry = file.at(RunVector.codeOf(some[i].vector, some[i].entry));
    }
  }

  private int bit() {
    return ((int) nodeWord & RunVector.COUNT_MASK) + offset;
  }

  private void step(Words file) {
    int split = (int) (nodeWord >>> WaveletTree.SPLIT_SHIFT);
    long found = RunVector.read(file, vector, bit());
    int ones =
        ((int) found >> 1) - ((int) (nodeWord >>> RunVector.COUNT_BITS) & RunVector.COUNT_MASK);
    // The rows of a longer pattern mostly follow one symbol, and so lie in one run.
    int onesInSpan =
        span <= found >>> Integer.SIZE
            ? -((int) found & 1) & span
            : ((int) RunVector.read(file, vector, bit() + span) >> 1) - ((int) found >> 1);
    if (split <= low
        || split >= high
        || ones < 0
        || ones > offset
        || onesInSpan < 0
        || onesInSpan > span) {
      throw file.damaged();
    } else if (leaf == ANY_LEAF ? (found & 1) == 1 : leaf >= split) {
      node += split - low;
      low = split;
      offset = ones;
      span = onesInSpan;
    } else {
      node++;
      high = split;
      offset -= ones;
      span -= onesInSpan;
    }
  }
}
