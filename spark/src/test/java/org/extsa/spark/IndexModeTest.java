package org.extsa.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IndexModeTest {
  private final SparkSession spark =
      SparkSession.builder().master("local[2]").config("spark.ui.enabled", false).getOrCreate();

  @TempDir Path folder;

  @AfterEach
  void stop() {
    spark.stop();
  }

  @Test
  void anIndexIsNoMoreOpenThanItsInputsAndKeepsItsMode() throws IOException {
    Path input = Files.writeString(folder.resolve("in put.txt"), "abab\n");
    SparkIndex index = new SparkIndex(folder + "/index").withMemory(4 << 20);
    Files.setPosixFilePermissions(input, PosixFilePermissions.fromString("rw-r--r--"));
    index.build(spark.read().text(input.toString()), "value");
    assertThat(modesOfIndex()).containsOnly("rw-r--r--", "rwxr-xr-x");

    Files.setPosixFilePermissions(input, PosixFilePermissions.fromString("rw-r-----"));
    Dataset<Row> cached = spark.read().text(input.toString()).cache();
    index.build(cached, "value");
    cached.unpersist();
    assertThat(modesOfIndex()).containsOnly("rw-r-----", "rwxr-x---");
    index.append(spark.createDataset(List.of("b"), Encoders.STRING()), "value");
    assertThat(modesOfIndex()).containsOnly("rw-r-----", "rwxr-x---");

    Path closed =
        Files.createDirectory(
            folder.resolve("closed"),
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    index
        .withForce()
        .build(spark.read().text(Files.writeString(closed.resolve("a"), "a").toString()), "value");
    assertThat(modesOfIndex()).containsOnly("rw-------", "rwx------");
  }

  /** Leaves out the folders that hold only names. */
  private List<String> modesOfIndex() throws IOException {
    try (Stream<Path> all = Files.walk(folder.resolve("index"))) {
      return all.filter(path -> !path.getFileName().toString().matches("index|shard-\\d+"))
          .map(
              path ->
                  PosixFilePermissions.toString(
                      Uncheck.get(() -> Files.getPosixFilePermissions(path))))
          .toList();
    }
  }
}
