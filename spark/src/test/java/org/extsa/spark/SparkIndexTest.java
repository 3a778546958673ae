package org.extsa.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.extsa.Options;
import org.extsa.SymbolType;
import org.extsa.corpus.Documents;
import org.extsa.corpus.Packer;
import org.extsa.corpus.Source;
import org.extsa.corpus.StoredText;
import org.extsa.corpus.TextSearch;
import org.extsa.fixtures.Manual;
import org.extsa.internal.io.Resources;
import org.extsa.internal.io.scratch.WorkFolder;
import org.extsa.internal.io.storage.DiskStorage;
import org.extsa.internal.publish.FolderOutput;
import org.extsa.internal.shards.Shard;
import org.extsa.internal.shards.ShardList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SparkIndexTest extends OnFlakySpark {
  private static final List<String> DOCUMENTS = documents();

  @TempDir Path folder;

  /** Some are empty, and one is longer than two shards. */
  private static List<String> documents() {
    Random random = new Random(1);
    return IntStream.range(0, 120)
        .mapToObj(
            number ->
                random
                    .ints(number == 50 ? 2500 : random.nextInt(4) * 20, 0, 3)
                    .mapToObj(letter -> "abé".substring(letter, letter + 1))
                    .collect(Collectors.joining()))
        .toList();
  }

  private static Dataset<String> rows(List<String> values) {
    return spark.createDataset(values, Encoders.STRING());
  }

  private SparkIndex index(String scheme) {
    return new SparkIndex(scheme + ":" + folder).withShardBytes(1000).withMemory(4 << 20);
  }

  private List<Path> files() throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(Files::isRegularFile).toList();
    }
  }

  private void assertHolds(List<String> documents) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    for (String document : documents) {
      packed.write(document.getBytes(UTF_8));
      packed.write(0xff);
    }
    try (TextSearch index = TextSearch.open(folder, Options.defaults())) {
      assertThat(index.text().read(0, (int) index.text().length())).isEqualTo(packed.toByteArray());
      assertThat(index.text().documents()).isEqualTo(documents.size());
      assertThat(index.count("ab".getBytes(UTF_8))).isEqualTo(occurrences(documents, "ab"));
    }
  }

  private static long occurrences(List<String> documents, String pattern) {
    return documents.stream()
        .mapToLong(
            text ->
                IntStream.range(0, text.length())
                    .filter(at -> text.startsWith(pattern, at))
                    .count())
        .sum();
  }

  @Test
  void keepsFileRowAndIdAsFarAsSparkKnowsThem(@TempDir Path input) throws IOException {
    Path parquet = input.resolve("rows");
    Dataset<Row> numbered =
        rows(DOCUMENTS)
            .coalesce(1)
            .selectExpr("value", "nullif(monotonically_increasing_id(), 7) AS key");
    numbered.write().parquet(parquet.toString());
    index("flaky").build(spark.read().parquet(parquet.toString()), "value");
    assertThat(
            index("flaky")
                .withSources("key")
                .build(spark.read().parquet(parquet.toString()), "value"))
        .isGreaterThan(4);
    assertHolds(DOCUMENTS);
    try (StoredText text = StoredText.open(folder, Options.defaults())) {
      for (int document = 0; document < DOCUMENTS.size(); document++) {
        Source source = text.source(document).orElseThrow();
        assertThat(source.file()).contains(parquet.toString()).endsWith(".parquet");
        assertThat(source.record()).isEqualTo(document + 1);
        assertThat(source.id().orElse(null))
            .isEqualTo(document == 7 ? null : String.valueOf(document));
      }
    }
    index("file").withSources().withForce().build(rows(List.of("ab")), "value");
    try (StoredText text = StoredText.open(folder, Options.defaults())) {
      assertThat(text.source(0)).contains(new Source("", 0, Optional.empty()));
    }
  }

  @Test
  void countsEachPatternAndReadsEachShardOnce() throws IOException {
    int shards = index("flaky").build(rows(DOCUMENTS), "value");
    assertThat(shards).isGreaterThan(4);
    assertHolds(DOCUMENTS);
    assertThat(FlakyFileSystem.CREATED).last().asString().contains("shards.json");

    List<String> patterns =
        Arrays.asList("a", "a", "éb", "abab", "zz", "", null, DOCUMENTS.get(50));
    for (String scheme : List.of("flaky", "file")) {
      List<Row> counts = index(scheme).count(rows(patterns), "value").collectAsList();
      assertThat(counts)
          .extracting(row -> row.getString(0))
          .containsExactlyInAnyOrderElementsOf(patterns);
      for (Row row : counts) {
        String pattern = row.getString(0);
        assertThat(row.get(1))
            .isEqualTo(
                pattern == null || pattern.isEmpty() ? null : occurrences(DOCUMENTS, pattern));
      }
    }
    assertThat(FlakyFileSystem.OPENED)
        .filteredOn(path -> path.endsWith(".sa"))
        .hasSize(shards)
        .doesNotHaveDuplicates();
  }

  @Test
  void aRetriedTaskLeavesOneWholeShard() throws IOException {
    Set<String> failed = ConcurrentHashMap.newKeySet();
    FlakyFileSystem.refuses =
        path ->
            path.matches(".*/shard-(00000/.*sa|00001/.*sa.json)")
                && failed.add(path.substring(path.lastIndexOf('/')));
    int shards = index("flaky").build(rows(DOCUMENTS), "value");
    assertThat(failed).hasSize(2);
    assertHolds(DOCUMENTS);
    assertThat(files()).hasSize(6 * shards + 2);
  }

  @Test
  void aDamagedShardIsNotCounted() throws IOException {
    index("flaky").build(rows(List.of("abab")), "value");
    Path array =
        files().stream().filter(file -> file.endsWith(Shard.ARRAY)).findAny().orElseThrow();
    Files.write(array, new byte[(int) Files.size(array)]);

    assertThatThrownBy(() -> index("flaky").count(rows(List.of("ab")), "value").first())
        .hasMessageContaining("checksum");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void sparkAndOneMachineAddToWhatTheOtherWrote(boolean fm, @TempDir Path input)
      throws IOException {
    List<String> parts = new ArrayList<>();
    for (int part = 0; part < 4; part++) {
      parts.add(input.resolve("month " + part).toString());
      rows(DOCUMENTS.subList(30 * part, 30 * part + 30))
          .coalesce(1)
          .write()
          .parquet(parts.get(part));
    }
    Packer local = new Packer(Options.builder().memory(32 << 20).build()).withShardBytes(700);
    IntFunction<Documents> files =
        part -> Documents.in(Path.of(parts.get(part))).withFields(List.of("value"));
    index("flaky").withSources().build(spark.read().parquet(parts.get(0)), "value");
    (fm ? local.withFmIndexes() : local).append(files.apply(1), folder);
    index("flaky").append(spark.read().parquet(parts.get(2)), "value");
    local.append(files.apply(3), folder);

    assertThatThrownBy(() -> local.append(files.apply(2), folder)).hasMessageContaining("already");
    assertThatThrownBy(() -> index("file").append(spark.read().parquet(parts.get(1)), "value"))
        .hasMessageContaining("already");
    assertThatThrownBy(
            () ->
                index("file")
                    .withSymbols(SymbolType.U16)
                    .append(spark.sql("VALUES (array(1))"), "col1"))
        .hasMessageContaining("is an index of u8 symbols");
    assertHolds(DOCUMENTS);
    assertThat(TextSearch.verify(folder, Options.defaults()).fault()).isEmpty();
    assertThat(index("flaky").count(rows(List.of("ab")), "value").first().getLong(1))
        .isEqualTo(occurrences(DOCUMENTS, "ab"));
    assertThat(FlakyFileSystem.CREATED.stream().anyMatch(path -> path.endsWith(".fm")))
        .isEqualTo(fm);
    try (StoredText text = StoredText.open(folder, Options.defaults())) {
      assertThat(text.source(61).orElseThrow().record()).isEqualTo(2);
    }
  }

  @Test
  void anAppendThatRunsTwiceOrBesideAnotherWriterIsRefused() throws IOException {
    index("file").build(rows(List.of("ab")), "value");
    assertThat(index("file").append(rows(List.of("abab")), "value")).isEqualTo(2);
    assertThatThrownBy(() -> index("file").append(rows(List.of("abab")), "value"))
        .hasMessageContaining("holds these documents already");
    try (WorkFolder other = FolderOutput.claim(DiskStorage.INSTANCE, folder, new Resources())) {
      assertThatThrownBy(() -> index("file").append(rows(List.of("b")), "value"))
          .hasMessageContaining("by another");
    }
    AtomicBoolean first = new AtomicBoolean(true);
    Packer local = new Packer(Options.builder().memory(32 << 20).build());
    Documents others =
        Documents.in(Files.writeString(folder.resolve("more.jsonl"), "{\"value\":\"bab\"}\n"));
    FlakyFileSystem.refuses =
        path ->
            path.endsWith(".sa.json")
                && first.getAndSet(false)
                && Uncheck.get(() -> local.append(others, folder)).skipped() > 0;
    assertThatThrownBy(() -> index("flaky").append(rows(List.of("b")), "value"))
        .hasMessageContaining("changed by another writer");
    assertHolds(List.of("ab", "abab", "bab"));
  }

  @Test
  void anAppendReadsTheColumnsThatTheIndexWasMadeWith() throws IOException {
    SparkIndex index = index("flaky");
    index.withSources("key").build(spark.sql("SELECT 'ab' AS text, 1 AS key"), "text");
    Dataset<Row> more = spark.sql("SELECT 'b' AS text, 'a' AS title, 2 AS key");
    assertThatThrownBy(() -> index.append(more, "title")).hasMessageContaining("documents in text");
    assertThatThrownBy(() -> index.withSources("title").append(more, "text"))
        .hasMessageContaining("ids in key");
    assertThatThrownBy(() -> index.append(more.drop("key"), "text"))
        .hasMessageContaining("ids in key");
    index.append(more, "text");
    index.withForce().append(more, "title");
    assertHolds(List.of("ab", "b", "a"));
    try (StoredText text = StoredText.open(folder, Options.defaults())) {
      assertThat(text.source(1).orElseThrow().id()).contains("2");
    }

    ShardList list = ShardList.of(DiskStorage.INSTANCE, folder);
    Files.write(
        folder.resolve(ShardList.FILE),
        new ShardList(list.symbols(), list.shards(), false, list.inputs(), Map.of()).toJson());
    assertThatThrownBy(() -> index.append(more, "text")).hasMessageContaining("withSources");
  }

  @Test
  void aBuildReplacesOnlyAnIndexOfItsOwnDocuments() throws IOException {
    index("flaky").build(rows(List.of("ab", "", "abab")), "value");
    FlakyFileSystem.reset();
    for (List<String> others :
        List.of(List.of("ab", "", "abba"), List.of("ab", "abab", ""), List.<String>of())) {
      assertThatThrownBy(() -> index("flaky").build(rows(others), "value"))
          .hasMessageContainingAll("would be lost", "append", "withForce");
    }
    assertThat(FlakyFileSystem.CREATED).isEmpty();
    assertThat(index("flaky").withShardBytes(3).build(rows(List.of("ab", "", "abab")), "value"))
        .isEqualTo(3);
    assertHolds(List.of("ab", "", "abab"));
  }

  @Test
  void takesTokensAndNoDocuments() throws IOException {
    SparkIndex index = index("file").withSymbols(SymbolType.U16);
    index.build(spark.sql("VALUES (array(1, 65535, 1)), (array(1))"), "col1");
    Dataset<Row> patterns = spark.sql("VALUES (array(1)), (array(1, 65535)), (array(256))");
    assertThat(index.count(patterns, "col1").orderBy("col1").collectAsList())
        .extracting(row -> row.getLong(1))
        .containsExactly(3L, 1L, 0L);

    assertThat(index("file").withForce().build(rows(List.of()), "value")).isZero();
    assertHolds(List.of());
    assertThat(index.count(rows(List.of("a")), "value").first().getLong(1)).isZero();
  }

  @Test
  void refusesWhatItCannotIndex() throws IOException {
    SparkIndex index = index("file");
    assertThatThrownBy(() -> index.build(spark.range(3), "id"))
        .hasMessageContaining("id is bigint");
    assertThatThrownBy(() -> index.build(rows(Arrays.asList("a", null)), "value"))
        .hasMessageContaining("has a null");
    assertThatThrownBy(
            () -> index.withShardBytes(1).build(rows(Collections.nCopies(17_000, "a")), "value"))
        .hasMessageContaining("at most 16384 shards");
    Path foreign = Files.writeString(folder.resolve("shards.json"), "[1]");
    assertThatThrownBy(() -> index.build(rows(DOCUMENTS), "value"))
        .hasMessageContaining("no list of shards");
    assertThat(foreign).hasContent("[1]");
  }

  @Test
  void runsTheManualsExamples() throws Exception {
    rows(List.of("to be or not to be", "to be sure"))
        .toDF("text")
        .write()
        .parquet(folder + "/documents");
    Files.writeString(folder.resolve("patterns.txt"), "to be\n");
    List<String> flags = new ArrayList<>(ManagementFactory.getRuntimeMXBean().getInputArguments());
    flags.addAll(List.of("-Dspark.master=local[2]", "-Dspark.ui.enabled=false"));
    assertThat(Manual.runJava("spark.md", folder, flags)).contains("|to be|    3|");
    Manual.runJava("spark-dedup.md", folder, flags);
    assertThat(spark.read().parquet(folder + "/clean").count()).isEqualTo(2);
  }
}
