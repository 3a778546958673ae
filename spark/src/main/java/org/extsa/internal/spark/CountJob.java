package org.extsa.internal.spark;

import java.io.IOException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.extsa.internal.shards.ShardList;
import scala.Tuple2;

/** Sends the distinct patterns to a task for each shard, and joins the sums back to their rows. */
public final class CountJob {
  private static final String COUNT = "count";
  private static final String KEY = "_extsa_pattern";
  private static final StructType HITS =
      new StructType().add(KEY, DataTypes.BinaryType).add(COUNT, DataTypes.LongType);

  private CountJob() {}

  public static Dataset<Row> run(HadoopStore store, long memory, Dataset<?> patterns, String column)
      throws IOException {
    if (Stream.of(patterns.columns()).anyMatch(COUNT::equalsIgnoreCase)) {
      throw new IllegalArgumentException("the patterns have a column count already; rename it");
    }
    ShardList list = store.list();
    int shards = list.shards().size();
    Dataset<Row> keyed =
        patterns.withColumn(KEY, Columns.bytesOf(patterns, column, list.symbols()));
    Column bytes = functions.length(functions.col(KEY));
    Column valid = bytes.gt(0).and(bytes.mod(list.symbols().bytes()).equalTo(0));
    JavaRDD<Row> hits =
        keyed
            .where(valid)
            .select(KEY)
            .distinct()
            .as(Encoders.BINARY())
            .javaRDD()
            .mapPartitions(Batch::of)
            .flatMapToPair(
                batch ->
                    IntStream.range(0, shards)
                        .mapToObj(shard -> new Tuple2<>(shard, batch))
                        .iterator())
            .partitionBy(new HashPartitioner(shards))
            .values()
            .mapPartitionsWithIndex(
                new CountTask(store, list.shards(), list.symbols(), list.upper(), memory), false);
    Dataset<Row> sums =
        patterns
            .sparkSession()
            .createDataFrame(hits, HITS)
            .groupBy(KEY)
            .agg(functions.sum(COUNT).as(COUNT));
    return keyed
        .join(sums, KEY, "left")
        .withColumn(
            COUNT,
            functions.when(valid, functions.coalesce(functions.col(COUNT), functions.lit(0L))))
        .drop(KEY);
  }
}
