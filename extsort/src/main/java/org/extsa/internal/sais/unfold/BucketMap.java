package org.extsa.internal.sais.unfold;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.extsa.internal.io.scratch.ScratchFile;
import org.extsa.internal.io.stream.StateReader;
import org.extsa.internal.io.stream.StateWriter;
import org.extsa.internal.sais.plan.Payload;
import org.extsa.internal.sais.text.Word;

/**
 * Where in the array the bucket of each ending lies, and how its entries get there. After the
 * text's suffixes come two entries for each long stretch.
 *
 * @param rareBytes those of an entry in scratch: its ending's index in its range, above its {@link
 *     EntryCode code}
 * @param stripes those of the file of rare entries
 * @param bufferBytes the memory of all buckets' buffers
 */
record BucketMap(
    long length,
    Frequent frequent,
    Ranges ranges,
    Depths depths,
    EntryCode code,
    int rareBytes,
    int stripes,
    int bufferBytes) {
  /** The ranges' buffers have a quarter of {@link #bufferBytes}. */
  static final int BYTES_PER_RANGE_BYTE = 4;

  /** The endings whose entries go straight to the array, and those that stand for layers. */
  record Frequent(long[] names, long[] ranks, long[] weights, int[] slices) {
    /** Returns the indexes of a slice's endings. */
    int[] of(int slice) {
      return IntStream.range(0, slices.length).filter(i -> slices[i] == slice).toArray();
    }

    int mostInASlice() {
      int[] counts = new int[Word.SYMBOLS];
      Arrays.stream(slices).forEach(slice -> counts[slice]++);
      return Arrays.stream(counts, 0, Word.LAYERS).max().orElse(0);
    }
  }

  /**
   * The other endings, in ranges whose entries are sorted together.
   *
   * @param names each range's first
   * @param spans the names from there to its last, frequent ones included
   * @param entries those of its rare endings
   */
  record Ranges(long[] names, long[] ranks, long[] spans, long[] entries) {
    int count() {
      return names.length;
    }

    long allEntries() {
      return Arrays.stream(entries).sum();
    }
  }

  /** Returns how many frequent endings come before a range. */
  int frequentBefore(int range) {
    return ~Arrays.binarySearch(frequent.names, ranges.names[range]);
  }

  /** Returns how many come before its last ending, and so also counts those inside it. */
  int frequentUpTo(int range) {
    return ~Arrays.binarySearch(frequent.names, ranges.names[range] + ranges.spans[range] - 1);
  }

  /** Returns the entries that the words unfold into. */
  long dealtEntries() {
    return length - depths.entries() + 2 * depths.allFeet();
  }

  /** Returns the entries that are written after the pass. */
  long lateEntries() {
    return ranges.allEntries() + depths.entries();
  }

  void save(ScratchFile file) throws IOException {
    StateWriter out = new StateWriter(file).number(length);
    out.numbers(frequent.names)
        .numbers(frequent.ranks)
        .numbers(frequent.weights)
        .integers(frequent.slices);
    out.numbers(ranges.names).numbers(ranges.ranks).numbers(ranges.spans).numbers(ranges.entries);
    out.numbers(depths.keys()).numbers(depths.feet());
    out.number(rareBytes).number(stripes).number(bufferBytes).finish();
  }

  static BucketMap load(StateReader in, Payload payload) throws IOException {
    long length = in.number();
    Frequent frequent = new Frequent(in.numbers(), in.numbers(), in.numbers(), in.integers());
    Ranges ranges = new Ranges(in.numbers(), in.numbers(), in.numbers(), in.numbers());
    Depths depths = new Depths(in.numbers(), in.numbers());
    return new BucketMap(
        length,
        frequent,
        ranges,
        depths,
        EntryCode.of(payload, length, depths),
        in.upTo(Long.BYTES),
        in.upTo(Short.MAX_VALUE),
        in.upTo(Integer.MAX_VALUE));
  }
}
