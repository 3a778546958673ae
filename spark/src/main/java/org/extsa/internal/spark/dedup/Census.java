package org.extsa.internal.spark.dedup;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.extsa.corpus.ShortDocuments;
import scala.Tuple2;

/**
 * What the driver knows of the data: two numbers for each partition, and a bounded list of hot
 * minimizers.
 *
 * @param firstSide the partitions of the first side, which come first
 * @param sorters the tasks of each round that gathers by key
 */
record Census(int firstSide, long[] lengths, long[] checksums, long[] hot, int sorters)
    implements Serializable {
  static final int MAX_PARTITIONS = 1 << 20;

  private static final long SYMBOLS_PER_SORTER = 128 << 20;

  /** The key under which the documents that refuse an overlap are counted. */
  private static final long SHORT_ONES = Long.MIN_VALUE;

  private static final int COUNTERS = 1 << 16;
  private static final int LEAST_COUNTED = 32;
  private static final int MOST_HOT = 1 << 16;

  /**
   * A minimizer is hot if its stretches would be one of so many parts of a sorter's share of the
   * text.
   */
  private static final int HOT_PARTS = 16;

  static Census take(JavaRDD<RowPartition> parts, int firstSide, Rules rules) {
    int count = parts.getNumPartitions();
    if (count >= MAX_PARTITIONS) {
      throw new IllegalArgumentException(
          "there must be under " + MAX_PARTITIONS + " partitions; coalesce them");
    }
    JavaPairRDD<Long, Long> sums =
        parts
            .flatMapToPair(part -> count(part, firstSide, rules).iterator())
            .reduceByKey(Long::sum, Math.max(1, count / 16));
    long[] lengths = new long[count];
    long[] checksums = new long[count];
    for (Tuple2<Long, Long> figure : sums.filter(sum -> sum._1() < 0).collect()) {
      long index = ~figure._1();
      if (figure._1() == SHORT_ONES) {
        throw new IllegalArgumentException(
            "%d of the test documents are shorter than a window of %d symbols; give --short-documents (withShortDocuments) whole to seek each as a whole, or skip to pass over them"
                .formatted(figure._2(), rules.window()));
      }
      (index % 2 == 0 ? lengths : checksums)[(int) (index / 2)] = figure._2();
    }
    long total = LongStream.of(lengths).sum();
    int sorters =
        (int)
            Math.min(MAX_PARTITIONS - 1, Math.max(Math.max(1, count), total / SYMBOLS_PER_SORTER));
    // At most the hottest few pass, whatever the window.
    long least =
        Math.max(
            total / sorters / HOT_PARTS / rules.window(),
            total / MOST_HOT / Math.max(1, rules.window() / 6));
    long[] hot =
        sums.filter(sum -> sum._1() >= 0 && sum._2() > least).keys().take(MOST_HOT).stream()
            .mapToLong(Long::longValue)
            .sorted()
            .toArray();
    return new Census(firstSide, lengths, checksums, hot, sorters);
  }

  /**
   * Returns a partition's figures under negative keys, and its frequent minimizers. Rivals for a
   * counter wear each other down, so the counts are low, and that can only leave tasks less even.
   */
  private static List<Tuple2<Long, Long>> count(RowPartition part, int firstSide, Rules rules)
      throws IOException {
    long[] keys = new long[COUNTERS];
    long[] counts = new long[COUNTERS];
    for (Stretches stretches = new Stretches(part, rules, new long[0]); stretches.advance(); ) {
      int slot = (int) (stretches.current().key() % COUNTERS);
      keys[slot] = counts[slot] == 0 ? stretches.current().key() : keys[slot];
      counts[slot] += keys[slot] == stretches.current().key() ? 1 : -1;
    }
    List<Tuple2<Long, Long>> found = new ArrayList<>();
    found.add(new Tuple2<>(~(2L * part.number), part.length()));
    found.add(new Tuple2<>(~(2L * part.number + 1), part.checksum()));
    if (part.number >= firstSide
        && rules.shortDocuments() == ShortDocuments.REFUSE
        && part.shortOnes() > 0) {
      found.add(new Tuple2<>(SHORT_ONES, part.shortOnes()));
    }
    IntStream.range(0, COUNTERS)
        .filter(slot -> counts[slot] >= LEAST_COUNTED)
        .forEach(slot -> found.add(new Tuple2<>(keys[slot], counts[slot])));
    return found;
  }

  int partitions() {
    return lengths.length;
  }

  int sideOf(int partition) {
    return partition < firstSide ? 0 : 1;
  }

  int sorterOf(long key) {
    return (int) (key % sorters);
  }

  /** Returns a sorter's share of the symbols. */
  long share() {
    return LongStream.of(lengths).sum() / sorters;
  }
}
