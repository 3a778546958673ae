package org.extsa.internal.spark.submit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.extsa.Options;
import org.extsa.corpus.Action;
import org.extsa.corpus.Deduplicator;
import org.extsa.corpus.Documents;
import org.extsa.corpus.Keep;
import org.extsa.corpus.MarkLayout;
import org.extsa.corpus.Removal;
import org.extsa.internal.spark.HadoopStore;
import org.extsa.spark.SparkDeduplicator;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The command on Spark and the one on one machine, each on what Spark has written. */
class ParquetCommandTest {
  private static final String SHARED = "'a passage that all of the files share'";
  private static final Deduplicator LOCAL =
      new Deduplicator(Options.builder().memory(64 << 20).build());

  private static SparkSession spark;

  @TempDir Path folder;

  @BeforeAll
  static void start() {
    spark =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.ui.enabled", false)
            .config("spark.sql.shuffle.partitions", 2)
            .getOrCreate();
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  private void save(String name, String columns) {
    spark
        .sql("SELECT " + columns + " FROM range(0, 3, 1, 1)")
        .write()
        .parquet(folder + "/in/" + name);
  }

  private void clean() {
    assertThat(
            ParquetCommand.run(
                "dedup", folder + "/in", "--min-length", "30", "-o", folder + "/out"))
        .isZero();
  }

  /** Returns each row with the partition that its folder names. */
  private List<String> rowsOf(String name) {
    return spark
        .read()
        .option("recursiveFileLookup", true)
        .parquet(folder + "/" + name)
        .selectExpr(
            "concat_ws('|', regexp_extract(_metadata.file_path, 'shard=[^/]*', 0), id, text, time)")
        .as(Encoders.STRING())
        .collectAsList();
  }

  @Test
  void aNestedPartitionedFolderGivesTheRowsOfOneMachine() throws IOException {
    spark.conf().set("spark.sql.parquet.outputTimestampType", "TIMESTAMP_MILLIS");
    for (String name :
        List.of(
            "shard=007",
            "shard=007/more [1]",
            "shard=007.5",
            "shard=a b",
            "shard=007/_temporary")) {
      save(
          name,
          "id, concat('%s', id, %s, id) AS text, timestamp_millis(id) AS time"
              .formatted(name, SHARED));
    }
    spark.conf().unset("spark.sql.parquet.outputTimestampType");
    Files.writeString(folder.resolve("in/README.md"), "words");
    clean();
    LOCAL.dedup(
        Documents.in(folder.resolve("in")),
        Keep.FIRST,
        Removal.ofWindows(30).toFolder(folder.resolve("local")));
    assertThat(rowsOf("out")).hasSize(12).containsExactlyInAnyOrderElementsOf(rowsOf("local"));
    String part = spark.read().parquet(folder + "/out").inputFiles()[0];
    assertThat(
            ParquetFiles.footerOf(HadoopStore.pathOf(part), new Configuration())
                .getSchema()
                .toString())
        .contains("TIMESTAMP(MILLIS,true)")
        .doesNotContain("_extsa");
  }

  @Test
  void anOverlapRefusesShortTestsAndOldOutputsAndKeepsPrivateRowsPrivate() throws IOException {
    save("train/shard=1", SHARED + " AS text");
    save("test", "element_at(array('passage', '', 'of the files'), int(id) + 1) AS text");
    try (Stream<Path> train = Files.list(folder.resolve("in/train/shard=1"))) {
      for (Path file : train.toList()) {
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
      }
    }
    String command =
        "overlap %1$s/in/train --against %1$s/in/test --min-length 12 -o %1$s/out"
            .formatted(folder);
    assertThatThrownBy(() -> ParquetCommand.run(command.split(" ")))
        .hasMessageContainingAll("1 of the test documents", "--short-documents");
    assertThatThrownBy(
            () -> ParquetCommand.run((command + " --coverage " + folder + "/in").split(" ")))
        .hasMessageContaining("a new folder is needed");
    assertThat(folder.resolve("out")).doesNotExist();

    assertThat(ParquetCommand.run((command + " --short-documents skip").split(" "))).isZero();
    assertThat(spark.read().parquet(folder + "/out").first().<String>getAs("text"))
        .isEqualTo("a passage that all  share");
    try (Stream<Path> written = Files.walk(folder.resolve("out"))) {
      for (Path path : written.toList()) {
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(path)))
            .as(path.toString())
            .isEqualTo(Files.isDirectory(path) ? "rwx------" : "rw-------");
      }
    }
  }

  @Test
  void aFileWithoutTheDocumentsIsRefused() {
    save("a", SHARED + " AS text");
    save("b", SHARED + " AS body");
    assertThatThrownBy(this::clean)
        .hasMessageContainingAll("/in/b/part-", "has no column \"text\"");
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "int64 other (INTEGER(64,false))",
        "int64 other (TIMESTAMP(NANOS,true))",
        "int64 other (TIMESTAMP(MILLIS,false))",
        "fixed_len_byte_array(16) other (UUID)"
      })
  void aTypeThatSparkWouldChangeIsRefused(String column) throws IOException {
    MessageType schema =
        MessageTypeParser.parseMessageType(
            "message m { optional binary text (STRING); optional " + column + "; }");
    ExampleParquetWriter.builder(
            new LocalOutputFile(Files.createDirectory(folder.resolve("in")).resolve("a.parquet")))
        .withType(schema)
        .build()
        .close();
    assertThatThrownBy(this::clean)
        .hasMessageContainingAll("Spark would change the type", "\"other\"");
  }

  @Test
  void marksMayBeAList() {
    Dataset<Row> rows = spark.sql("SELECT array('abcd', 'xabcd') AS t");
    Removal removal = Removal.ofWindows(4).withAction(Action.MARK).withMarkLayout(MarkLayout.LIST);
    assertThat(
            new SparkDeduplicator()
                .withColumns(List.of("t[]"))
                .dedup(rows, Keep.FIRST, removal)
                .selectExpr("to_json(extsa_ranges)")
                .first()
                .getString(0))
        .isEqualTo("[{\"path\":\"t[0]\",\"ranges\":[]},{\"path\":\"t[1]\",\"ranges\":[[1,5]]}]");
  }

  @Test
  void oneMachineReadsSparksLz4AndWritesItsCsv() throws IOException {
    String unique =
        new Random(1)
            .ints(320_000, 'a', 'z')
            .mapToObj(Character::toString)
            .collect(Collectors.joining());
    String copy = "say \"yes\" to C:\\dir\\, and to \\\"that\\\" too";
    Dataset<Row> rows =
        spark
            .createDataset(
                List.of(unique, copy, "a\\" + copy, copy + "\"b\\", "c\\\\d"), Encoders.STRING())
            .toDF("text")
            .coalesce(1);
    rows.write().option("compression", "lz4").parquet(folder + "/parquet");
    rows.write().csv(folder + "/csv");
    Removal removal = Removal.ofWindows(copy.length());
    LOCAL.dedup(
        Documents.in(folder.resolve("parquet")), Keep.FIRST, removal.toFolder(folder.resolve("a")));
    LOCAL.dedup(
        Documents.in(folder.resolve("csv")).withColumns(List.of("text")),
        Keep.FIRST,
        removal.toFolder(folder.resolve("b")));
    for (Dataset<Row> left :
        List.of(spark.read().parquet(folder + "/a"), spark.read().csv(folder + "/b"))) {
      assertThat(left.as(Encoders.STRING()).collectAsList())
          .containsExactly(unique, copy, "a\\", "\"b\\", "c\\\\d");
    }
  }
}
