package org.extsa.internal.spark;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.storage.StorageLevel;
import org.extsa.SymbolType;
import org.extsa.internal.corpus.packed.HeldFile;
import org.extsa.internal.corpus.packed.Shard;
import org.extsa.internal.corpus.packed.ShardList;
import org.extsa.internal.io.Resources;

/** The driver's side of a build: survey, shuffle, a task for each shard, and then the manifest. */
public record BuildJob(ShardStore store, BuildSettings settings) {
  /** Returns the number of shards. */
  public int run(Dataset<?> documents, String column, boolean append) throws IOException {
    try (Resources held = new Resources()) {
      ShardList earlier = store.claim(held);
      ShardList grown = append ? store.list() : new ShardList(settings.symbols(), List.of());
      String objection = grown.objectionTo(settings.symbols());
      if (objection != null) {
        throw new IOException(store.root() + ": " + objection);
      }
      Shard last = grown.shards().isEmpty() ? null : grown.shards().get(grown.shards().size() - 1);
      BuildSettings fitted =
          settings.sources() == null && last != null && store.has(last, Shard.SOURCES)
              ? new BuildSettings(
                  settings.shardBytes(),
                  settings.memory(),
                  settings.symbols(),
                  new SourceColumns(null))
              : settings;
      BuildTask task =
          new BuildTask(
              store,
              fitted,
              grown.nextNumber(),
              last != null && store.hasOnlyFmIndex(last),
              grown.upper());
      ByteArrayOutputStream inputs = new ByteArrayOutputStream();
      List<Shard> shards = new ArrayList<>(grown.shards());
      shards.addAll(new BuildJob(store, fitted).build(documents, column, task, grown, inputs));
      if (shards.size() > ShardList.MAX_SHARDS) {
        throw new IllegalArgumentException(
            "an index has at most " + ShardList.MAX_SHARDS + " shards");
      }
      store.commit(earlier, shards, grown, inputs.toByteArray());
      return shards.size();
    }
  }

  /** Returns the new shards, and lists the files of the whole index. */
  private List<Shard> build(
      Dataset<?> documents, String column, BuildTask task, ShardList grown, OutputStream inputs)
      throws IOException {
    SymbolType symbols = settings.symbols();
    // Kept on disk, so that the shuffle sees the order that the survey saw.
    JavaRDD<byte[]> batches =
        itemsOf(documents, column).mapPartitions(Batch::of).persist(StorageLevel.DISK_ONLY());
    List<Shard> shards;
    try {
      listFiles(batches, grown, inputs);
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
              .mapPartitionsWithIndex(task, false)
              .collect()
              .stream()
              .map(BuildTask::parseResult)
              .toList();
    } finally {
      batches.unpersist(false);
    }
    Set<String> held = grown.shards().stream().map(BuildJob::contentOf).collect(Collectors.toSet());
    if (!shards.isEmpty() && shards.stream().map(BuildJob::contentOf).allMatch(held::contains)) {
      throw new IOException(store.root() + ": holds these documents already");
    }
    return shards;
  }

  private static String contentOf(Shard shard) {
    return shard.documents() + " " + shard.length() + " " + shard.checksum();
  }

  /** Only rows that have sources tell their files. */
  private void listFiles(JavaRDD<byte[]> batches, ShardList grown, OutputStream inputs)
      throws IOException {
    Set<String> paths =
        new TreeSet<>(
            settings.sources() == null
                ? List.of("")
                : batches.flatMap(SourceColumns::pathsIn).distinct().collect());
    store.forEachInput(
        grown,
        held -> {
          if (!held.path().isEmpty() && paths.contains(held.path())) {
            throw new IOException(held.path() + ": is in the index " + store.root() + " already");
          }
          held.writeTo(inputs);
        });
    for (String path : paths) {
      HeldFile.named(path).writeTo(inputs);
    }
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
