package org.extsa.internal.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.zip.CRC32C;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.execution.FileRelation;
import org.apache.spark.sql.execution.datasources.LogicalRelation;
import org.apache.spark.storage.StorageLevel;
import org.extsa.SymbolType;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.Resources;
import org.extsa.internal.shards.Commit;
import org.extsa.internal.shards.HeldFile;
import org.extsa.internal.shards.Shard;
import org.extsa.internal.shards.ShardList;
import org.jspecify.annotations.Nullable;
import scala.jdk.javaapi.CollectionConverters;

/** The driver's side of a build: survey, shuffle, a task for each shard, and then the manifest. */
public record BuildJob(HadoopStore store, BuildSettings settings) {
  private static final String FIELD = "field";
  private static final String ID_FIELD = "id-field";

  /** Returns the number of shards. */
  public int run(Dataset<?> documents, String column, boolean append) throws IOException {
    try (Resources held = new Resources()) {
      ListSwap swap =
          new ListSwap(
              store,
              Mode.ofInputs(store.configuration().value(), filesOf(documents), store.name()),
              held);
      Commit commit = new Commit(store, swap.earlier, append, settings.symbols());
      ShardList grown = commit.base();
      Shard model = commit.model();
      boolean hasSources = model != null && store.has(model, Shard.SOURCES);
      BuildSettings fitted = settings.with(sourcesFor(grown, hasSources, documents, column));
      Map<String, List<String>> options =
          grown.options().isEmpty() ? optionsOf(column) : grown.options();
      BuildTask task =
          new BuildTask(
              store,
              commit.attempts(),
              swap.mode,
              fitted,
              commit.nextNumber(),
              commit.needsFmIndexes(),
              grown.upper());
      ByteArrayOutputStream inputs = new ByteArrayOutputStream();
      ShardList replaced = append || settings.force() ? null : swap.earlier;
      new BuildJob(store, fitted)
          .build(documents, column, task, commit, replaced, inputs)
          .forEach(commit::add);
      swap.finish(commit, options, inputs.toString(UTF_8));
      return grown.shards().size() + commit.added().size();
    }
  }

  /** New rows are read as the index's were, unless there is force. */
  private @Nullable SourceColumns sourcesFor(
      ShardList grown, boolean hasSources, Dataset<?> documents, String column) throws IOException {
    SourceColumns given = settings.sources();
    SourceColumns sources = given == null && hasSources ? new SourceColumns(null) : given;
    List<String> fields = grown.options().getOrDefault(FIELD, List.of(column));
    String id = grown.options().getOrDefault(ID_FIELD, List.of()).stream().findFirst().orElse(null);
    if (settings.force()) {
      return sources;
    } else if (!fields.equals(List.of(column))) {
      throw madeWith("the documents in " + String.join(", ", fields));
    } else if (grown.options().isEmpty() && hasSources && given == null) {
      throw new IOException(
          store.name()
              + ": does not record where its ids came from; name their column in withSources,"
              + " or call that without one to keep none");
    } else if (id == null) {
      return sources;
    } else if ((given != null && given.idColumn() != null && !id.equals(given.idColumn()))
        || !SourceColumns.has(documents, id)) {
      throw madeWith("the ids in " + id);
    }
    return new SourceColumns(id);
  }

  private IOException madeWith(String columns) {
    return new IOException(
        store.name()
            + ": was made with "
            + columns
            + "; give rows with the same, or append others with withForce()");
  }

  /** The names are those of the command line, which may append too. */
  private Map<String, List<String>> optionsOf(String column) {
    String id = settings.sources() == null ? null : settings.sources().idColumn();
    if (Math.max(column.length(), id == null ? 0 : id.length()) > ShardList.MAX_CHARS) {
      throw new IllegalArgumentException("an index cannot record such a long name of a column");
    }
    return id == null
        ? Map.of(FIELD, List.of(column))
        : Map.of(FIELD, List.of(column), ID_FIELD, List.of(id));
  }

  /** {@code inputFiles} alone knows none of a cached dataset. */
  private static List<String> filesOf(Dataset<?> documents) {
    Set<String> files = new TreeSet<>(List.of(documents.inputFiles()));
    for (LogicalPlan leaf :
        CollectionConverters.asJava(documents.queryExecution().analyzed().collectLeaves())) {
      if (leaf instanceof LogicalRelation read && read.relation() instanceof FileRelation stored) {
        files.addAll(List.of(stored.inputFiles()));
      }
    }
    return files.stream().map(HadoopStore::pathOf).toList();
  }

  /** Returns the new shards, and lists the files of the whole index. */
  private List<Shard> build(
      Dataset<?> documents,
      String column,
      BuildTask task,
      Commit commit,
      @Nullable ShardList replaced,
      OutputStream inputs)
      throws IOException {
    ShardList grown = commit.base();
    // Kept on disk, so that the shuffle sees the order that the survey saw.
    JavaRDD<byte[]> batches =
        itemsOf(documents, column).mapPartitions(Batch::of).persist(StorageLevel.DISK_ONLY());
    List<Shard> shards;
    try {
      if (replaced != null && !replaced.shards().isEmpty()) {
        requireSame(batches, replaced);
      }
      listFiles(batches, grown, inputs);
      ShardCutter cutter = ShardCutter.of(settings, batches, commit.room());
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
      throw new IOException(store.name() + ": holds these documents already");
    }
    return shards;
  }

  /** Rows need not have files, and may be filtered, so only the text tells a rerun. */
  private void requireSame(JavaRDD<byte[]> batches, ShardList replaced) throws IOException {
    BuildSettings told = settings;
    Digest given =
        batches.mapPartitions(part -> List.of(digestOf(part, told)).iterator()).collect().stream()
            .map(numbers -> new Digest(numbers[0], (int) numbers[1]))
            .reduce(Digest.EMPTY, Digest::then);
    Digest held =
        replaced.shards().stream()
            .map(
                shard ->
                    new Digest(
                        shard.length() * replaced.symbols().bytes(),
                        HexFormat.fromHexDigits(shard.checksum())))
            .reduce(Digest.EMPTY, Digest::then);
    if (!given.equals(held)) {
      throw new IOException(
          store.name()
              + ": is an index of other documents, or of another order, which would be lost;"
              + " append adds to it, and withForce() replaces it");
    }
  }

  /**
   * Returns the size and the checksum of a partition as packed text. It is public because a
   * serialized lambda calls it.
   */
  public static long[] digestOf(Iterator<byte[]> batches, BuildSettings settings) {
    byte[] separator = new byte[settings.symbols().bytes()];
    Arrays.fill(separator, (byte) -1);
    CRC32C checksum = new CRC32C();
    long bytes = 0;
    while (batches.hasNext()) {
      for (byte[] item : Batch.ofBytes(batches.next()).items()) {
        byte[] document = settings.documentOf(item);
        checksum.update(document);
        checksum.update(separator);
        bytes += document.length + separator.length;
      }
    }
    return new long[] {bytes, checksum.getValue()};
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
    HeldFile.forEach(
        store.name(),
        grown,
        store,
        held -> {
          if (!held.path().isEmpty() && paths.contains(held.path())) {
            throw new IOException(held.path() + ": is in the index " + store.name() + " already");
          }
          held.writeTo(inputs);
        });
    for (String path : paths.isEmpty() ? Set.of("") : paths) {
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
