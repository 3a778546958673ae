package org.extsa.internal.spark.submit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.RuntimeConfig;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.SerializableConfiguration;
import org.extsa.internal.io.Causes;
import org.extsa.internal.spark.HadoopStore;

/**
 * The rows of Parquet files, in order, and how to write them so that their columns stay the same.
 *
 * @param rows they have two more columns, which give their place
 * @param instants the type in which timestamps are written
 */
public record ParquetDataset(
    Dataset<Row> rows, List<String> partitions, String instants, ParquetFiles files) {
  private static final String FILE = "_extsa_file";
  private static final String ROW = "_extsa_row";
  private static final String TIMESTAMP_TYPE = "spark.sql.parquet.outputTimestampType";

  /**
   * Refuses, by their footers, files that lack the documents or that would be {@code written}
   * wrongly.
   */
  static ParquetDataset read(
      SparkSession spark,
      List<String> inputs,
      Consumer<StructType> requireDocuments,
      boolean written)
      throws IOException {
    SerializableConfiguration settings = HadoopStore.configurationOf(spark);
    ParquetFiles files = ParquetFiles.of(settings.value(), inputs);
    List<String> samples = oneOfEachKind(spark, files.paths(), settings);
    Set<String> instants = new TreeSet<>();
    for (String path : samples) {
      FileMetaData footer = ParquetFiles.footerOf(path, settings.value());
      instants.addAll(written ? ParquetTypes.instantsOf(path, footer) : Set.of());
      try {
        requireDocuments.accept(reader(spark).parquet(path).schema());
      } catch (IllegalArgumentException e) {
        throw Causes.in(path, String.valueOf(e.getMessage()));
      }
    }
    if (instants.size() > 1) {
      throw Causes.in(
          inputs.get(0), "has timestamps of the types " + instants + ", and Spark writes only one");
    }
    StructType schema =
        reader(spark).option("mergeSchema", true).parquet(samples.toArray(String[]::new)).schema();
    List<String> partitions =
        files.partitions().stream()
            .flatMap(columns -> columns.keySet().stream())
            .distinct()
            .filter(name -> Stream.of(schema.fieldNames()).noneMatch(name::equalsIgnoreCase))
            .toList();
    return new ParquetDataset(
        inOrder(spark, files, schema, partitions),
        partitions,
        instants.stream().findFirst().orElse("TIMESTAMP_MICROS"),
        files);
  }

  private static DataFrameReader reader(SparkSession spark) {
    return spark.read().option("recursiveFileLookup", true).option("__globPaths__", false);
  }

  private static List<String> oneOfEachKind(
      SparkSession spark, List<String> paths, SerializableConfiguration settings) {
    List<String> kinds =
        JavaSparkContext.fromSparkContext(spark.sparkContext())
            .parallelize(paths)
            .map(path -> kindOf(path, settings))
            .collect();
    Map<String, String> first = new LinkedHashMap<>();
    IntStream.range(0, paths.size())
        .forEach(file -> first.putIfAbsent(kinds.get(file), paths.get(file)));
    return List.copyOf(first.values());
  }

  /**
   * It is public because a serialized lambda calls it. The driver reports what is wrong with a
   * file.
   */
  public static String kindOf(String path, SerializableConfiguration settings) {
    try {
      FileMetaData footer = ParquetFiles.footerOf(path, settings.value());
      return UUID.nameUUIDFromBytes(
              (footer.getSchema() + ParquetTypes.lostArrowColumn(footer)).getBytes(UTF_8))
          .toString();
    } catch (IOException e) {
      return path;
    }
  }

  /**
   * Spark reads the largest files first, so the rows are put back into the order of their files.
   */
  private static Dataset<Row> inOrder(
      SparkSession spark, ParquetFiles files, StructType schema, List<String> partitions) {
    Map<String, Integer> numbers = new HashMap<>();
    List<Row> values = new ArrayList<>();
    for (int file = 0; file < files.paths().size(); file++) {
      numbers.put(files.paths().get(file), file);
      values.add(
          RowFactory.create(
              Stream.concat(
                      Stream.of(file), partitions.stream().map(files.partitions().get(file)::get))
                  .toArray()));
    }
    StructType ofFiles = new StructType().add(FILE, DataTypes.IntegerType);
    for (String name : partitions) {
      ofFiles = ofFiles.add(name, DataTypes.StringType);
    }
    UDF1<String, Integer> numberOf =
        uri -> requireNonNull(numbers.get(HadoopStore.pathOf(uri)), uri);
    Dataset<Row> rows = reader(spark).schema(schema).parquet(files.paths().toArray(String[]::new));
    Column source = rows.metadataColumn("_metadata");
    rows =
        rows.select(
            functions.col("*"),
            functions
                .udf(numberOf, DataTypes.IntegerType)
                .apply(source.getField("file_path"))
                .as(FILE),
            source.getField("row_index").as(ROW));
    return (partitions.isEmpty()
            ? rows
            : rows.join(functions.broadcast(spark.createDataFrame(values, ofFiles)), FILE))
        .orderBy(FILE, ROW);
  }

  /** Writes what has become of the rows, with a folder for each partition. */
  void write(Dataset<Row> result, String folder) throws IOException {
    Column[] order =
        Stream.concat(partitions.stream(), Stream.of(FILE, ROW))
            .map(name -> functions.col("`" + name.replace("`", "``") + "`"))
            .toArray(Column[]::new);
    RuntimeConfig settings = result.sparkSession().conf();
    String before = settings.get(TIMESTAMP_TYPE);
    settings.set(TIMESTAMP_TYPE, instants);
    try {
      files.fill(
          HadoopStore.configurationOf(result.sparkSession()).value(),
          folder,
          () ->
              (partitions.isEmpty() ? result : result.sortWithinPartitions(order))
                  .drop(FILE, ROW)
                  .write()
                  .mode(SaveMode.Append)
                  .partitionBy(partitions.toArray(String[]::new))
                  .parquet(folder));
    } finally {
      settings.set(TIMESTAMP_TYPE, before);
    }
  }
}
