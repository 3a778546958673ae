package org.extsa.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.SparkSession;
import org.extsa.corpus.Keep;
import org.extsa.corpus.Removal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Most clusters serialize with Kryo, and some refuse every class that is not registered. */
class KryoTest {
  @Test
  void buildsCountsAndDeduplicates(@TempDir Path folder) throws IOException {
    SparkSession spark =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.ui.enabled", false)
            .config("spark.sql.shuffle.partitions", 2)
            .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
            .config("spark.kryo.registrationRequired", true)
            .getOrCreate();
    try {
      SparkIndex index = new SparkIndex("file:" + folder).withShardBytes(8).withMemory(4 << 20);
      assertThat(
              index.build(
                  spark.createDataset(List.of("abababa", "", "bab"), Encoders.STRING()), "value"))
          .isEqualTo(2);
      assertThat(
              index
                  .count(spark.createDataset(List.of("ab"), Encoders.STRING()), "value")
                  .first()
                  .getLong(1))
          .isEqualTo(4);
      assertThat(
              new SparkDeduplicator()
                  .withColumns(List.of("value"))
                  .withMemory(4 << 20)
                  .dedup(
                      spark.createDataset(List.of("abc", "xabc"), Encoders.STRING()),
                      Keep.FIRST,
                      Removal.ofWindows(3))
                  .as(Encoders.STRING())
                  .collectAsList())
          .containsExactly("abc", "x");
    } finally {
      spark.stop();
    }
  }
}
