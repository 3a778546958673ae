package org.extsa.spark.stores;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocatedFileStatus;
import org.apache.hadoop.fs.RemoteIterator;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.SparkSession;
import org.extsa.Options;
import org.extsa.corpus.TextSearch;
import org.extsa.fixtures.Effort;
import org.extsa.internal.spark.TwoWriters;
import org.extsa.spark.SparkIndex;

/** What an index must do on any store. */
final class StoreContract {
  private StoreContract() {}

  /** Builds, replaces and searches an index, and then searches a copy of it without Spark. */
  static void holds(String folder, Map<String, String> hadoopSettings, Path local)
      throws IOException {
    SparkSession.Builder builder =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.ui.enabled", false)
            .config("spark.sql.shuffle.partitions", 2);
    hadoopSettings.forEach((key, value) -> builder.config("spark.hadoop." + key, value));
    SparkSession spark = builder.getOrCreate();
    try {
      SparkIndex index = new SparkIndex(folder).withShardBytes(8).withMemory(4 << 20);
      assertThat(index.build(rows(spark, "abababa", "", "bab", "ccccccab", "ab"), "value"))
          .isEqualTo(4);
      assertThat(count(spark, index, "ab")).isEqualTo(6);

      assertThat(index.withForce().build(rows(spark, "abababa"), "value")).isOne();
      assertThat(index.append(rows(spark, "", "abab"), "value")).isEqualTo(2);
      assertThat(count(spark, index, "ab")).isEqualTo(5);
      assertThat(count(spark, index, "cc")).isZero();

      download(folder, spark.sparkContext().hadoopConfiguration(), local);
    } finally {
      spark.stop();
    }
    try (TextSearch copy = TextSearch.open(local, Options.defaults());
        Stream<Path> files = Files.walk(local)) {
      assertThat(copy.text().documents()).isEqualTo(3);
      assertThat(copy.count("bab".getBytes(UTF_8))).isEqualTo(3);
      assertThat(files.filter(file -> file.toString().endsWith(".sa"))).hasSize(2);
    }
  }

  /** A real store is slow, so by default the second writer stops at few of its steps. */
  static void takesTwoWriters(
      String folder, Map<String, String> hadoopSettings, TwoWriters.Promise promise, Path local)
      throws IOException {
    Configuration settings = new Configuration();
    hadoopSettings.forEach(settings::set);
    try (FileSystem files = FileSystem.newInstance(URI.create(folder), settings)) {
      TwoWriters writers = new TwoWriters(files, folder, promise, local.resolve(promise.name()));
      writers.interleave(Effort.of(40, 7));
      writers.kill();
    }
  }

  private static Dataset<String> rows(SparkSession spark, String... values) {
    return spark.createDataset(List.of(values), Encoders.STRING());
  }

  private static long count(SparkSession spark, SparkIndex index, String pattern)
      throws IOException {
    return index.count(rows(spark, pattern), "value").first().getLong(1);
  }

  private static void download(String folder, Configuration settings, Path local)
      throws IOException {
    FileSystem files = FileSystem.get(URI.create(folder), settings);
    org.apache.hadoop.fs.Path root = new org.apache.hadoop.fs.Path(folder);
    for (RemoteIterator<LocatedFileStatus> all = files.listFiles(root, true); all.hasNext(); ) {
      org.apache.hadoop.fs.Path file = all.next().getPath();
      Path copy = local.resolve(root.toUri().relativize(file.toUri()).getPath());
      Files.createDirectories(copy.getParent());
      try (InputStream in = files.open(file)) {
        Files.copy(in, copy);
      }
    }
  }
}
