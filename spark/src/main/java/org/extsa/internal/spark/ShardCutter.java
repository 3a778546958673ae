package org.extsa.internal.spark;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.LongStream;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import org.extsa.internal.io.Bisection;
import org.extsa.internal.shards.Shard;
import org.extsa.internal.shards.ShardList;
import scala.Tuple2;

/**
 * Sends each document to the shard that one machine would give it, however the documents were
 * partitioned. The key of a batch is its first byte's offset in the packed text.
 */
final class ShardCutter extends Partitioner {
  private static final long serialVersionUID = 1;

  private final BuildSettings settings;
  private final Survey[] surveys;

  /** The offset of each partition, and then the text's size. */
  private final long[] offsets;

  /** The offset of each shard. */
  private final long[] starts;

  /** Finds the shards that start in a partition, which starts at an offset. */
  interface Finder {
    long[] startsIn(int partition, long offset, long openStart);
  }

  /** A shard's end depends on its start, so the partitions in which one ends are asked in turn. */
  ShardCutter(BuildSettings settings, List<Survey> surveys, int room, Finder finder) {
    this.settings = settings;
    this.surveys = surveys.toArray(Survey[]::new);
    this.offsets = new long[surveys.size() + 1];
    List<Long> found = new ArrayList<>(List.of(0L));
    for (int partition = 0; partition < surveys.size(); partition++) {
      long open = found.get(found.size() - 1);
      offsets[partition + 1] = offsets[partition] + this.surveys[partition].bytes();
      if (offsets[partition + 1] - open > settings.shardBytes()) {
        LongStream.of(finder.startsIn(partition, offsets[partition], open)).forEach(found::add);
      }
      if (found.size() > room) {
        throw new IllegalArgumentException(
            "an index has at most " + ShardList.MAX_SHARDS + " shards; make them larger");
      }
    }
    this.starts = found.stream().mapToLong(start -> start).toArray();
  }

  /** Reads the batches once, and then only their documents' {@link Survey#marksOf marks}. */
  static ShardCutter of(BuildSettings settings, JavaRDD<byte[]> batches, int room) {
    JavaRDD<long[]> marks =
        batches.map(batch -> Survey.marksOf(batch, settings)).persist(StorageLevel.DISK_ONLY());
    try {
      return new ShardCutter(
          settings,
          marks
              .mapPartitions(part -> List.of(Survey.of(part).toNumbers()).iterator())
              .collect()
              .stream()
              .map(Survey::ofNumbers)
              .toList(),
          room,
          (partition, offset, open) ->
              marks
                  .mapPartitions(part -> List.of(startsIn(part, offset, open, settings)).iterator())
                  .collectPartitions(new int[] {partition})[0]
                  .get(0));
    } finally {
      marks.unpersist(false);
    }
  }

  static long[] startsIn(Iterator<long[]> marks, long first, long open, BuildSettings settings) {
    LongStream.Builder starts = LongStream.builder();
    long offset = first;
    long filled = first - open;
    for (int count = 0; marks.hasNext() && count <= ShardList.MAX_SHARDS; ) {
      for (long mark : marks.next()) {
        long bytes = Survey.bytesOf(mark);
        if (Shard.endsBefore(filled, bytes, settings.shardBytes())) {
          starts.add(offset);
          count++;
          filled = 0;
        }
        filled += bytes;
        offset += bytes;
      }
    }
    return starts.build().toArray();
  }

  @Override
  public int numPartitions() {
    return starts.length;
  }

  @Override
  public int getPartition(Object offset) {
    return Bisection.holding(starts, starts.length, (Long) offset);
  }

  /**
   * Cuts a partition's batches at the shards' borders. It fails unless they are those surveyed: a
   * partition that is computed again in another order would lose some documents and double others.
   */
  Iterator<Tuple2<Long, byte[]>> cut(int partition, Iterator<byte[]> batches) {
    PartitionCutter cutter = new PartitionCutter(partition);
    cutter.check(batches.hasNext());
    return Batch.flatMap(
        batches,
        batch -> {
          List<Tuple2<Long, Batch>> pieces = cutter.cut(batch);
          cutter.check(batches.hasNext());
          return pieces.stream()
              .map(piece -> new Tuple2<>(piece._1(), piece._2().toBytes()))
              .toList();
        });
  }

  private final class PartitionCutter {
    private final int partition;
    private Survey seen = Survey.EMPTY;

    PartitionCutter(int partition) {
      this.partition = partition;
    }

    List<Tuple2<Long, Batch>> cut(Batch batch) {
      List<Tuple2<Long, Batch>> pieces = new ArrayList<>();
      int shard = -1;
      for (byte[] document : batch.items()) {
        long offset = offsets[partition] + seen.bytes();
        if (getPartition(offset) != shard) {
          shard = getPartition(offset);
          pieces.add(new Tuple2<>(offset, new Batch(new ArrayList<>())));
        }
        pieces.get(pieces.size() - 1)._2().items().add(document);
        seen = seen.plus(Survey.markOf(document, settings));
      }
      return pieces;
    }

    void check(boolean more) {
      if (more ? seen.bytes() >= surveys[partition].bytes() : !seen.equals(surveys[partition])) {
        throw new IllegalStateException(
            "the documents of partition "
                + partition
                + " changed when Spark computed them again; save or checkpoint the Dataset first");
      }
    }
  }
}
