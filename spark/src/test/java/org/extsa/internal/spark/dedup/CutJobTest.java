package org.extsa.internal.spark.dedup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.extsa.Options;
import org.extsa.SymbolType;
import org.extsa.corpus.Action;
import org.extsa.corpus.Borders;
import org.extsa.corpus.Deduplicator;
import org.extsa.corpus.Documents;
import org.extsa.corpus.Ignore;
import org.extsa.corpus.Keep;
import org.extsa.corpus.Removal;
import org.extsa.corpus.ShortDocuments;
import org.extsa.corpus.Summary;
import org.extsa.internal.spark.submit.ParquetCommand;
import org.extsa.spark.SparkDeduplicator;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Spark against the single machine, which other tests hold against the definitions. */
class CutJobTest {
  private static final List<String> CHARACTERS = List.of("a", "s", "S", "é", "ß", " ", "\n", ",");
  private static final String SCHEMA =
      "id LONG, text STRING, turns ARRAY<STRUCT<role: STRING, content: STRING>>";
  private static final List<String> FIELDS = List.of("text", "turns[].content");
  private static final long MEMORY = 4 << 20;

  private static SparkSession spark;

  @TempDir Path folder;

  @BeforeAll
  static void start() {
    spark =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.ui.enabled", false)
            .config("spark.sql.shuffle.partitions", 2)
            .config(
                "spark.serializer",
                System.getProperty(
                    "spark.serializer", "org.apache.spark.serializer.JavaSerializer"))
            .config("spark.kryo.registrationRequired", true)
            .getOrCreate();
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  private static Dataset<Row> parse(List<String> records, int partitions) {
    return spark
        .read()
        .schema(SCHEMA)
        .json(
            spark.createDataset(
                new JavaSparkContext(spark.sparkContext()).parallelize(records, partitions).rdd(),
                Encoders.STRING()));
  }

  /** The records share pieces, and have runs and a passage that many contexts surround. */
  private static List<String> draw(Random random, List<String> source, int count) {
    Supplier<String> piece =
        () -> {
          int from = random.nextInt(source.size() - 60);
          return switch (random.nextInt(8)) {
            case 0 -> "as".substring(random.nextInt(2)).repeat(random.nextInt(200));
            case 1, 2, 3 ->
                random.nextInt(1000)
                    + String.join("", source.subList(0, 25))
                    + random.nextInt(1000);
            default -> String.join("", source.subList(from, from + random.nextInt(60)));
          };
        };
    Supplier<String> text =
        () ->
            random.nextInt(9) == 0
                ? "null"
                : Stream.generate(piece)
                    .limit(random.nextInt(4))
                    .collect(Collectors.joining("", "\"", "\""))
                    .replace("\n", "\\n");
    return IntStream.range(0, count)
        .mapToObj(
            id ->
                "{\"id\":%d,\"text\":%s,\"turns\":[%s]}"
                    .formatted(
                        id,
                        text.get(),
                        Stream.generate(text)
                            .limit(random.nextInt(3))
                            .map("{\"role\":\"user\",\"content\":%s}"::formatted)
                            .collect(Collectors.joining(","))))
        .toList();
  }

  private static Removal drawRemoval(Random random, int seed) {
    Action action = List.of(Action.CUT, Action.DROP, Action.MARK).get(seed % 3);
    boolean overlap = seed % 2 == 1;
    return Removal.ofWindows(3 + random.nextInt(30))
        .withAction(action)
        .withThreshold(action == Action.DROP ? 0.7 : 0)
        .withMinCopies(overlap || seed % 4 == 0 ? 2 : 3 + random.nextInt(9))
        .withBorders(Borders.values()[random.nextInt(3)])
        .withMinRemainder(random.nextInt(2) * random.nextInt(20))
        .ignoring(
            Stream.of(Ignore.values())
                .filter(any -> random.nextInt(3) == 0)
                .collect(Collectors.toSet()))
        .withShortDocuments(seed % 4 == 1 ? ShortDocuments.WHOLE : ShortDocuments.SKIP);
  }

  private Documents save(String name, List<String> records) throws IOException {
    return Documents.in(Files.write(folder.resolve(name), records)).withFields(FIELDS);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11})
  void anyOptionsGiveTheSingleMachinesRows(int seed) throws IOException {
    Random random = new Random(97L * seed);
    List<String> source = random.ints(400, 0, CHARACTERS.size()).mapToObj(CHARACTERS::get).toList();
    List<String> records = draw(random, source, 300);
    List<String> tests = draw(random, source, 8);
    boolean overlap = seed % 2 == 1;
    Keep keep = seed % 8 < 4 ? Keep.FIRST : Keep.NONE;
    Removal removal = drawRemoval(random, seed);
    Deduplicator alone = new Deduplicator(Options.builder().memory(MEMORY).build());
    Removal toFile = removal.toFile(folder.resolve("out"));
    long[] found = new long[tests.size()];
    Summary summary =
        overlap
            ? alone.overlap(
                save("in", records),
                save("tests", tests),
                toFile,
                coverage -> found[(int) coverage.line() - 1] += coverage.found())
            : alone.dedup(save("in", records), keep, toFile);
    assertThat(summary.bytesOut()).isBetween(1L, summary.bytesIn() - 1);

    List<CutJob.Side> sides =
        List.of(
            new CutJob.Side(parse(records, 1 + random.nextInt(4)), FIELDS),
            new CutJob.Side(parse(tests, 2), FIELDS));
    CutJob job =
        new CutJob(
            sides.subList(0, overlap ? 2 : 1),
            Rules.of(removal, overlap, keep, SymbolType.U8, MEMORY, seed % 5 == 0 ? 3 : Long.SIZE));
    Dataset<Row> left = job.remains();
    assertThat(rowsOf(left))
        .isEqualTo(
            rowsOf(spark.read().schema(left.schema()).json(folder.resolve("out").toString())));
    if (overlap) {
      assertThat(rowsOf(job.coverage()).stream().map(row -> row.<Long>getAs("extsa_found")))
          .containsExactlyElementsOf(LongStream.of(found).boxed().toList());
    }
  }

  private static List<Row> rowsOf(Dataset<Row> rows) {
    return rows.collectAsList();
  }

  /** Spark 4.0 does not register the row of a SELECT without a FROM with Kryo. */
  private static Dataset<Row> oneText(String expression) {
    return spark.range(0, 1, 1, 1).selectExpr(expression + " AS text");
  }

  private static SparkDeduplicator deduplicator() {
    return new SparkDeduplicator().withMemory(MEMORY);
  }

  @Test
  void everyOtherValueAndTheSchemaSurvive() {
    Dataset<Row> rows =
        spark.sql(
            """
        SELECT text, id AS `a.b`, map('k', cast(x'ff' AS STRING)) AS m, named_struct('s', array(cast(x'c3' AS STRING))) AS n,
          1.10BD AS d, date'2020-02-29' AS day, timestamp'2020-01-01 01:02:03.456789' AS at, null AS none
        FROM VALUES (1, 'abcdef'), (2, cast(x'ff61626364' AS STRING)), (3, 'bcde'), (4, null) AS t(id, text)""");
    Dataset<Row> left = deduplicator().dedup(rows, Keep.FIRST, Removal.ofWindows(4));
    assertThat(left.schema()).isEqualTo(rows.schema());
    String[] others = {"`a.b`", "hex(m['k'])", "hex(n.s[0])", "d", "day", "at", "none"};
    assertThat(rowsOf(left.selectExpr(others)))
        .isEqualTo(rowsOf(rows.where("`a.b` != 3").selectExpr(others)));
    assertThat(left.selectExpr("hex(text)").as(Encoders.STRING()).collectAsList())
        .containsExactly("616263646566", "FF", null);
  }

  @Test
  void cutsTokens() {
    Dataset<Row> rows =
        spark.sql(
            "SELECT * FROM VALUES (array(1, 65535, 3)), (array(7, 1, 65535, 3, 256)) AS t(text)");
    assertThat(
            rowsOf(
                deduplicator()
                    .withSymbols(SymbolType.U16)
                    .dedup(rows, Keep.FIRST, Removal.ofWindows(3))))
        .extracting(row -> row.<Integer>getList(0))
        .containsExactly(List.of(1, 65535, 3), List.of(7, 256));
  }

  /** It is longer than a segment of answers, and its stretches are sent once in each. */
  @Test
  void aLongRunOfOneByteIsNotShuffled() {
    Dataset<Row> run =
        spark.sql(
            "SELECT concat('<', repeat('a', 1000000 + cast(id AS INT)), '>') AS text FROM range(0, 40, 1, 1)");
    AtomicLong shuffled = new AtomicLong();
    SparkListener listener =
        new SparkListener() {
          @Override
          public void onTaskEnd(SparkListenerTaskEnd task) {
            shuffled.addAndGet(task.taskMetrics().shuffleWriteMetrics().bytesWritten());
          }
        };
    spark.sparkContext().addSparkListener(listener);
    assertThat(
            deduplicator()
                .overlap(run, oneText("repeat('a', 100)"), Removal.ofWindows(100))
                .rows()
                .as(Encoders.STRING())
                .collectAsList())
        .hasSize(40)
        .containsOnly("<>");
    spark.sparkContext().removeSparkListener(listener);
    assertThat(shuffled.get()).isBetween(1L, 20_000_000L);
  }

  @Test
  void refusesWhatItCannotDoExactly() {
    Dataset<Row> rows = spark.sql("SELECT 'a' AS text, 1 AS extsa_ranges");
    Removal removal = Removal.ofWindows(4);
    assertThatThrownBy(
            () -> deduplicator().withColumns(List.of("body")).dedup(rows, Keep.FIRST, removal))
        .hasMessageContaining("no column \"body\"");
    assertThatThrownBy(
            () -> deduplicator().dedup(rows, Keep.FIRST, removal.withAction(Action.MARK)))
        .hasMessageContaining("already has a column");
    assertThatThrownBy(() -> deduplicator().dedup(rows, Keep.FIRST, removal.withMatches(folder)))
        .hasMessageContaining("no file is written");
    Dataset<String> changing =
        spark
            .range(2)
            .map((MapFunction<Long, String>) id -> "at " + System.nanoTime(), Encoders.STRING());
    assertThatThrownBy(
            () ->
                deduplicator()
                    .withColumns(List.of("value"))
                    .dedup(changing, Keep.FIRST, removal)
                    .count())
        .hasMessageContaining("save or checkpoint");
  }

  /** Spark would read the larger, later file first. */
  @Test
  void theMainClassKeepsTheFirstCopyByTheNamesOfTheFiles() {
    oneText("'one passage'").write().parquet(folder + "/in/a");
    oneText("concat(sha2('a', 512), 'one passage')").write().parquet(folder + "/in/b");
    assertThat(
            ParquetCommand.run(
                "dedup",
                folder + "/in/*",
                "--min-length",
                "11",
                "--action",
                "drop",
                "-o",
                folder + "/out"))
        .isZero();
    assertThat(spark.read().parquet(folder + "/out").as(Encoders.STRING()).collectAsList())
        .containsExactly("one passage");
    assertThat(
            ParquetCommand.run(
                "overlap",
                folder + "/in/b",
                "--against",
                folder + "/out",
                "--min-length",
                "5",
                "--coverage",
                folder + "/found"))
        .isZero();
    // Spark does not register its boolean type with Kryo, so it could not infer this schema.
    assertThat(
            spark.read().schema("extsa_found LONG").parquet(folder + "/found").first().getLong(0))
        .isEqualTo(11);
    assertThat(ParquetCommand.run("dedup", folder + "/in", "--min-length", "5")).isEqualTo(2);
  }
}
