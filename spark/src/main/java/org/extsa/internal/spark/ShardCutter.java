package org.extsa.internal.spark;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.Partitioner;
import org.extsa.internal.shards.ShardList;
import scala.Tuple2;

/**
 * Sends each document to the shard in whose stretch of the packed text it starts. So the shards do
 * not depend on how the documents were partitioned. The key of a batch is its first byte's offset.
 */
final class ShardCutter extends Partitioner {
  private static final long serialVersionUID = 1;

  private final BuildSettings settings;
  private final Survey[] surveys;

  /** The offset of each partition, and then the text's size. */
  private final long[] offsets;

  private final int shards;

  ShardCutter(BuildSettings settings, List<Survey> surveys) {
    this.settings = settings;
    this.surveys = surveys.toArray(Survey[]::new);
    this.offsets = new long[surveys.size() + 1];
    for (int partition = 0; partition < surveys.size(); partition++) {
      offsets[partition + 1] = offsets[partition] + this.surveys[partition].bytes();
    }
    long last = Math.max(0, offsets[surveys.size()] - 1);
    if (last / settings.shardBytes() >= ShardList.MAX_SHARDS) {
      throw new IllegalArgumentException(
          "an index has at most %d shards, so these need %d bytes or more"
              .formatted(ShardList.MAX_SHARDS, last / ShardList.MAX_SHARDS + 1));
    }
    this.shards = getPartition(last) + 1;
  }

  @Override
  public int numPartitions() {
    return shards;
  }

  @Override
  public int getPartition(Object offset) {
    return (int) ((Long) offset / settings.shardBytes());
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
        seen = seen.plus(document, settings.symbols());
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
