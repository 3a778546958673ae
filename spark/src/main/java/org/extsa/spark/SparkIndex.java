package org.extsa.spark;

import java.io.IOException;
import java.util.Objects;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.extsa.SymbolType;
import org.extsa.internal.shards.Shard;
import org.extsa.internal.spark.BuildJob;
import org.extsa.internal.spark.BuildSettings;
import org.extsa.internal.spark.CountJob;
import org.extsa.internal.spark.HadoopStore;
import org.extsa.internal.spark.SourceColumns;
import org.jspecify.annotations.Nullable;

/**
 * A sharded index in a folder of any Hadoop file system. It answers searches exactly; it is not one
 * global suffix array. {@code TextSearch} and the command line search it without Spark.
 *
 * <p>A column of documents or patterns holds strings, which count as UTF-8; or binary values; or
 * arrays of token ids. An instance is immutable.
 */
public final class SparkIndex {
  private final String folder;
  private final BuildSettings settings;

  /** Names the folder, as a Hadoop path. Nothing is read or written yet. */
  public SparkIndex(String folder) {
    this(folder, new BuildSettings(Shard.USUAL_BYTES, 256L << 20, SymbolType.U8, null, false));
  }

  private SparkIndex(String folder, BuildSettings settings) {
    this.folder = Objects.requireNonNull(folder);
    this.settings = settings;
  }

  private SparkIndex with(
      long shardBytes, long memory, SymbolType symbols, @Nullable SourceColumns sources) {
    return new SparkIndex(
        folder, new BuildSettings(shardBytes, memory, symbols, sources, settings.force()));
  }

  /**
   * Sets the most bytes of text in a shard. A longer document has one to itself. Default: 1 GiB.
   *
   * @throws IllegalArgumentException unless the size is positive
   */
  public SparkIndex withShardBytes(long bytes) {
    return with(bytes, settings.memory(), settings.symbols(), settings.sources());
  }

  /**
   * Sets each task's working memory, as {@code Options.Builder.memory} does. It comes from the
   * executor's heap, beside what Spark manages. Default: 256 MiB.
   *
   * @throws IllegalArgumentException unless the memory is positive
   */
  public SparkIndex withMemory(long bytes) {
    return with(settings.shardBytes(), bytes, settings.symbols(), settings.sources());
  }

  /** Sets the symbols of a build. Default: bytes. */
  public SparkIndex withSymbols(SymbolType symbols) {
    return with(settings.shardBytes(), settings.memory(), symbols, settings.sources());
  }

  /** Makes a build keep each document's file and row, as far as Spark knows them. */
  public SparkIndex withSources() {
    return with(
        settings.shardBytes(), settings.memory(), settings.symbols(), new SourceColumns(null));
  }

  /** Like {@link #withSources()}, and also keeps a column, as a string, as each document's id. */
  public SparkIndex withSources(String idColumn) {
    return with(
        settings.shardBytes(),
        settings.memory(),
        settings.symbols(),
        new SourceColumns(Objects.requireNonNull(idColumn)));
  }

  /** Lets a build replace an index of other documents, and an append read other columns. */
  public SparkIndex withForce() {
    return new SparkIndex(
        folder,
        new BuildSettings(
            settings.shardBytes(),
            settings.memory(),
            settings.symbols(),
            settings.sources(),
            true));
  }

  /**
   * Indexes a column in the order of its rows, and returns the number of shards. The documents are
   * read once and shuffled once. A shard that the folder holds already is not sorted again, and an
   * earlier index stays whole until the new one is. The index is no more open than the files that
   * the rows come from.
   *
   * @throws IOException if the folder holds an index of other documents and {@link #withForce} is
   *     not set, or another writer has the folder or changes the index meanwhile
   * @throws IllegalArgumentException if the column's type does not fit the symbols, or it takes
   *     more than 16,384 shards
   */
  public int build(Dataset<?> documents, String column) throws IOException {
    return new BuildJob(HadoopStore.of(documents.sparkSession(), folder), settings)
        .run(documents, column, false);
  }

  /**
   * Adds a column to the index, as new shards that are like its last one, and returns the number of
   * all shards. The index may be one that {@code extsa index} wrote. It keeps the ids of the column
   * that the index was made with. It refuses other symbols, other columns, rows from a file that
   * the index holds, and a list of shards that changes meanwhile.
   *
   * @throws IOException if the folder holds no index, or on such a refusal
   * @throws IllegalArgumentException as {@link #build} does
   */
  public int append(Dataset<?> documents, String column) throws IOException {
    return new BuildJob(HadoopStore.of(documents.sparkSession(), folder), settings)
        .run(documents, column, true);
  }

  /**
   * Returns the rows with a further column, {@code count}: the hits of each one's pattern, or null
   * if that is null, empty or not whole symbols. The result is lazy and in no order. Computing it
   * reads each shard once, and shuffles the distinct patterns to every shard.
   *
   * @throws IllegalArgumentException if the column's type does not fit the index's symbols, or
   *     there is a column {@code count} already
   */
  public Dataset<Row> count(Dataset<?> patterns, String column) throws IOException {
    return CountJob.run(
        HadoopStore.of(patterns.sparkSession(), folder), settings.memory(), patterns, column);
  }
}
