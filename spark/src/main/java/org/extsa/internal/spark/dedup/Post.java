package org.extsa.internal.spark.dedup;

import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/**
 * The shuffles. A letter is a long key and an array of bytes, which every serializer takes. The key
 * is its task and then its rank there. Letters hold many items, since Spark's cost is by the
 * record.
 */
final class Post extends Partitioner {
  static final int RANK_BITS = 43;

  private static final long serialVersionUID = 1;

  private final int tasks;

  private Post(int tasks) {
    this.tasks = tasks;
  }

  static Tuple2<Long, byte[]> letter(int task, long rank, byte[] content) {
    return new Tuple2<>((long) task << RANK_BITS | rank, content);
  }

  /** Gives each task its letters, in any order. */
  static JavaRDD<byte[]> deliver(JavaRDD<Tuple2<Long, byte[]>> letters, int tasks) {
    return JavaPairRDD.fromJavaRDD(letters).partitionBy(new Post(tasks)).values();
  }

  static JavaRDD<byte[]> deliverByRank(JavaRDD<Tuple2<Long, byte[]>> letters, int tasks) {
    return JavaPairRDD.fromJavaRDD(letters)
        .repartitionAndSortWithinPartitions(new Post(tasks))
        .values();
  }

  @Override
  public int numPartitions() {
    return tasks;
  }

  @Override
  public int getPartition(Object key) {
    return (int) ((Long) key >>> RANK_BITS);
  }
}
