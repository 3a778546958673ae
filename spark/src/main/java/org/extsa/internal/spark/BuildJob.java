package org.extsa.internal.spark;

import java.io.IOException;
import java.util.List;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.storage.StorageLevel;
import org.extsa.SymbolType;
import org.extsa.internal.corpus.packed.Shard;
import org.extsa.internal.corpus.packed.ShardList;

/** The driver's side of a build: survey, shuffle, a task for each shard, and then the manifest. */
public record BuildJob(ShardStore store, BuildSettings settings) {
  /** Returns the number of shards. */
  public int run(Dataset<?> documents, String column) throws IOException {
    SymbolType symbols = settings.symbols();
    store.requireUsable();
    // Kept on disk, so that the shuffle sees the order that the survey saw.
    JavaRDD<byte[]> batches =
        itemsOf(documents, column).mapPartitions(Batch::of).persist(StorageLevel.DISK_ONLY());
    List<Shard> shards;
    try {
      ShardCutter cutter =
          new ShardCutter(
              settings,
              batches
                  .mapPartitions(part -> List.of(Survey.of(part, symbols).toNumbers()).iterator())
                  .collect()
                  .stream()
                  .map(Survey::ofNumbers)
                  .toList());
      shards =
          JavaPairRDD.fromJavaRDD(batches.mapPartitionsWithIndex(cutter::cut, false))
              .repartitionAndSortWithinPartitions(cutter)
              .values()
              .mapPartitionsWithIndex(new BuildTask(store, settings), false)
              .collect()
              .stream()
              .map(BuildTask::parseResult)
              .toList();
    } finally {
      batches.unpersist(false);
    }
    store.commit(new ShardList(symbols, List.copyOf(shards)));
    return shards.size();
  }

  private JavaRDD<byte[]> itemsOf(Dataset<?> documents, String column) {
    SymbolType symbols = settings.symbols();
    if (settings.sources() != null) {
      return settings.sources().itemsOf(documents, column, symbols);
    }
    return documents
        .select(Columns.bytesOf(documents, column, symbols))
        .as(Encoders.BINARY())
        .javaRDD()
        .map(document -> Columns.checked(document, column, symbols));
  }
}
