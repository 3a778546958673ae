package org.extsa.spark;

import org.extsa.internal.spark.submit.ParquetCommand;

/**
 * The class that {@code spark-submit} runs to clean folders of Parquet. {@code --help} lists its
 * options.
 */
public final class SparkMain {
  private SparkMain() {}

  /**
   * Runs {@code dedup} or {@code overlap}. It exits with 2 on wrong usage, and throws on a failure,
   * which is how a cluster manager learns of it.
   */
  public static void main(String[] arguments) {
    int status = ParquetCommand.run(arguments);
    if (status != 0) {
      System.exit(status);
    }
  }
}
