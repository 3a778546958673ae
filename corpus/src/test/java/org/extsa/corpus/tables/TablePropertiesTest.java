package org.extsa.corpus.tables;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extsa.Options;
import org.extsa.RefusedException;
import org.extsa.corpus.Action;
import org.extsa.corpus.BadInputException;
import org.extsa.corpus.Deduplicator;
import org.extsa.corpus.Documents;
import org.extsa.corpus.Keep;
import org.extsa.corpus.Packer;
import org.extsa.corpus.Removal;
import org.extsa.corpus.Source;
import org.extsa.corpus.StoredText;
import org.extsa.fixtures.NaiveCuts;
import org.extsa.fixtures.Texts;
import org.extsa.internal.corpus.format.parquet.StoredBytes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Only the documents of a file change, and a damaged file is not cut. */
class TablePropertiesTest {
  private static final List<String> CHARACTERS =
      List.of("a", "b", "é", "😀", "\"", "\n", ",", ";", "\t", "\\", "]", "}");
  private static final Options OPTIONS = Options.builder().memory(4 << 20).force(true).build();
  private static final Path LAYOUTS = Path.of("src/test/resources/layouts");

  @TempDir Path folder;

  static Stream<Table> tables() {
    return Stream.of(
        new DuckTable("parquet"),
        new DuckTable("json"),
        new DuckTable("jsonl"),
        new ArrowTable("arrow"),
        new ArrowTable("arrows"),
        new TextTable("csv", ','),
        new TextTable("csv", ';'),
        new TextTable("tsv", '\t'));
  }

  private static List<Row> draw(Random random, boolean nests) {
    List<String> source = random.ints(100, 0, CHARACTERS.size()).mapToObj(CHARACTERS::get).toList();
    Supplier<String> text =
        () -> {
          int from = random.nextInt(70);
          return String.join(
              "", source.subList(from, from + random.nextInt(3) * random.nextInt(15)));
        };
    return IntStream.range(0, 1 + random.nextInt(60))
        .mapToObj(
            id ->
                new Row(
                    id,
                    nests && random.nextInt(5) == 0
                        ? null
                        : text.get() + (random.nextInt(4) == 0 ? ownText(id) : ""),
                    Stream.generate(text).limit(nests ? random.nextInt(3) : 1).toList()))
        .toList();
  }

  /** What only the text of one row ends with. */
  private static String ownText(int id) {
    return "text-" + id + "-only";
  }

  private static List<Row> expected(List<Row> rows, int window, Action action) {
    Iterator<BitSet> cuts =
        NaiveCuts.laterCopies(
                rows.stream()
                    .flatMap(row -> row.documents().stream())
                    .map(TablePropertiesTest::symbols)
                    .toList(),
                window)
            .iterator();
    UnaryOperator<String> cut =
        text -> {
          BitSet covered = cuts.next();
          NaiveCuts.spareCharacters(text, covered);
          return new String(Texts.encode(NaiveCuts.without(symbols(text), covered), 1), UTF_8);
        };
    List<Row> left = new ArrayList<>();
    for (Row row : rows) {
      Row after =
          new Row(
              row.id(),
              row.text() == null ? null : cut.apply(row.text()),
              row.turns().stream().map(cut).toList());
      if (after.equals(row) || action == Action.MARK) {
        left.add(row);
      } else if (action == Action.CUT && !String.join("", after.documents()).isEmpty()) {
        left.add(after);
      }
    }
    return left;
  }

  private static long[] symbols(String text) {
    return Texts.decode(text.getBytes(UTF_8), 1);
  }

  private static void dedup(Documents documents, int window, Path output) throws IOException {
    new Deduplicator(OPTIONS)
        .dedup(documents, Keep.FIRST, Removal.ofWindows(window).toFile(output));
  }

  private static Documents in(Path... files) {
    return Documents.in(files).withFields(List.of("text", "turns[].content"));
  }

  @ParameterizedTest
  @MethodSource("tables")
  void eachDocumentKeepsItsRowsId(Table table) throws Exception {
    Path input = folder.resolve("in." + table.extension());
    Path packed = folder.resolve("packed");
    for (int seed = 0; seed < 4; seed++) {
      Random random = new Random(31L * seed);
      List<Row> rows = draw(random, table.nests());
      table.write(rows, input, random);
      new Packer(OPTIONS).pack(in(input).withIdField("id"), packed);
      try (StoredText text = StoredText.open(packed, OPTIONS)) {
        long document = 0;
        for (Row row : rows) {
          for (int own = 0; own < row.documents().size(); own++) {
            Source source = text.source(document++).orElseThrow();
            assertThat(source.id()).contains(String.valueOf(row.id()));
            assertThat(source.file()).isEqualTo(input.toString());
            if (table.nests() && !table.extension().equals("json")) {
              assertThat(source.record()).isEqualTo(row.id() + 1);
            }
          }
        }
        assertThat(text.documents()).isEqualTo(document);
      }
    }
    assertThatThrownBy(() -> new Packer(OPTIONS).pack(in(input).withIdField("key"), packed))
        .hasMessageContaining("\"key\"");
  }

  @ParameterizedTest
  @MethodSource("tables")
  void onlyTheDocumentsChangeAndNothingIsLeftOfADroppedRow(Table table) throws Exception {
    Path input = folder.resolve("in." + table.extension());
    Path output = folder.resolve("out." + table.extension());
    Set<Action> dropping = EnumSet.noneOf(Action.class);
    for (int seed = 0; seed < 20; seed++) {
      Random random = new Random(31L * seed);
      List<Row> rows = draw(random, table.nests());
      table.write(rows, input, random);
      int window = seed % 5 == 0 ? 1000 : 2 + random.nextInt(12);
      Action action =
          List.of(Action.CUT, Action.CUT, Action.DROP, Action.MARK).get(random.nextInt(4));
      new Deduplicator(OPTIONS)
          .dedup(
              in(input), Keep.FIRST, Removal.ofWindows(window).withAction(action).toFile(output));
      List<Row> left = table.read(output);
      assertThat(left).as("seed " + seed).isEqualTo(expected(rows, window, action));
      String before = StoredBytes.of(input);
      String after = StoredBytes.of(output);
      for (Row row : rows) {
        for (String value : List.of(Row.noteOf(row.id()), ownText(row.id()))) {
          boolean stays =
              left.stream().anyMatch(kept -> (Row.noteOf(kept.id()) + kept.text()).contains(value));
          if (!stays && before.contains(value)) {
            assertThat(after).as("seed " + seed).doesNotContain(value);
            dropping.add(action);
          }
        }
      }
    }
    assertThat(dropping).containsExactly(Action.CUT, Action.DROP);
  }

  /** A file that ends between two records of lines or of a stream is a whole one. */
  @ParameterizedTest
  @MethodSource("tables")
  void aFileThatIsCutOffIsRefusedOrGivesItsWholeRecords(Table table) throws Exception {
    Random random = new Random(5);
    Path input = folder.resolve("in." + table.extension());
    Path output = folder.resolve("out." + table.extension());
    List<Row> rows = draw(random, table.nests());
    table.write(rows, input, random);
    byte[] whole = Files.readAllBytes(input);
    dedup(in(input), 1000, output);
    int refused = 0;
    for (int trial = 0; trial < 30; trial++) {
      byte[] earlier = Files.readAllBytes(output);
      Files.write(input, Arrays.copyOf(whole, 30 + random.nextInt(whole.length - 32)));
      try {
        dedup(in(input), 1000, output);
        List<Row> left = table.read(output);
        assertThat(table.extension()).isNotIn("parquet", "arrow", "json");
        assertThat(rows).containsAll(left.subList(0, Math.max(0, left.size() - 1)));
      } catch (BadInputException e) {
        refused++;
        assertThat(output).hasBinaryContent(earlier);
      }
    }
    assertThat(refused).isGreaterThan(10);
  }

  @ParameterizedTest
  @ValueSource(strings = {"pages.parquet", "types.arrow"})
  void damageAnywhereIsAnErrorThatNamesTheFileOrElseHarmless(String name) throws IOException {
    Random random = new Random(1);
    int refused = 0;
    for (int trial = 0; trial < 150; trial++) {
      byte[] content = Files.readAllBytes(LAYOUTS.resolve(name));
      content[random.nextInt(content.length)] ^= (byte) (1 << random.nextInt(8));
      Path input = Files.write(folder.resolve(name), content);
      try {
        dedup(Documents.in(input), 8, folder.resolve("out"));
      } catch (FileSystemException e) {
        assertThat(e.getFile()).isEqualTo(input.toString());
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(15);
  }

  /** In these files every third text is a copy of the first, and the others share nothing. */
  @Test
  void everyOtherColumnOfParquetLosesOnlyTheDroppedRows() throws Exception {
    Path output = folder.resolve("out.parquet");
    Path input = LAYOUTS.resolve("pages.parquet");
    dedup(Documents.in(input), 8, output);
    assertThat(DuckTable.query("FROM '" + output + "'"))
        .hasSize(21)
        .isEqualTo(DuckTable.query("FROM '" + input + "' WHERE id = 0 OR id % 3 > 0"));
    String metadata = "SELECT key, value FROM parquet_kv_metadata('%s')";
    assertThat(DuckTable.query(metadata.formatted(output)))
        .isNotEmpty()
        .isEqualTo(DuckTable.query(metadata.formatted(input)));
  }

  @Test
  void everyOtherColumnOfArrowLosesOnlyTheDroppedRows() throws IOException {
    Path output = folder.resolve("out.arrow");
    Path input = LAYOUTS.resolve("types.arrow");
    ArrowTable arrow = new ArrowTable("arrow");
    dedup(Documents.in(input), 8, output);
    assertThat(arrow.values(output))
        .hasSize(21)
        .isEqualTo(
            arrow.values(input).stream()
                .filter(row -> (Long) row.get(0) == 0 || (Long) row.get(0) % 3 > 0)
                .toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"lz4.arrow", "zstd.arrow"})
  void compressedArrowIsReadAndWritten(String name) throws IOException {
    Path output = folder.resolve("out.arrow");
    dedup(Documents.in(LAYOUTS.resolve(name)), 8, output);
    dedup(Documents.in(LAYOUTS.resolve("types.arrow")), 8, folder.resolve("plain.arrow"));
    new Packer(OPTIONS).pack(Documents.in(output), folder.resolve("a"));
    new Packer(OPTIONS).pack(Documents.in(folder.resolve("plain.arrow")), folder.resolve("b"));
    assertThat(folder.resolve("a")).isNotEmptyFile().hasSameBinaryContentAs(folder.resolve("b"));
  }

  @Test
  void theRestOfADamagedArrowFileCanBeSkipped() throws IOException {
    byte[] content = Files.readAllBytes(LAYOUTS.resolve("types.arrow"));
    String bytes = new String(content, ISO_8859_1);
    // The second batch's offsets of the column note, which stand just before its strings.
    int strings = bytes.lastIndexOf("note 20");
    Arrays.fill(content, strings - 40, strings, (byte) 0x7f);
    Path output = folder.resolve("out.arrow");
    dedup(
        Documents.in(Files.write(folder.resolve("in.arrow"), content)).skippingBad(), 1000, output);
    assertThat(new ArrowTable("arrow").values(output)).hasSize(20);
  }

  @Test
  void parquetFilesOfOneSchemaShareAnOutput() throws Exception {
    Table parquet = new DuckTable("parquet");
    Random random = new Random(3);
    List<Row> first = draw(random, true);
    List<Row> second = draw(random, true);
    parquet.write(first, folder.resolve("a.parquet"), new Random(1));
    parquet.write(second, folder.resolve("b.parquet"), new Random(1));
    Path output = folder.resolve("out.parquet");
    dedup(in(folder.resolve("a.parquet"), folder.resolve("b.parquet")), 5, output);
    assertThat(parquet.read(output))
        .isEqualTo(
            expected(Stream.concat(first.stream(), second.stream()).toList(), 5, Action.CUT));
    assertThatThrownBy(
            () ->
                dedup(
                    Documents.in(folder.resolve("a.parquet"), LAYOUTS.resolve("pages.parquet")),
                    5,
                    output))
        .hasMessageContaining("differ in their columns");
  }

  @ParameterizedTest
  @MethodSource("tables")
  void theMemoryThatARefusalNamesWillDo(Table table) throws Exception {
    Random random = new Random(2);
    String text =
        random.ints(600_000, 'a', 'z').mapToObj(Character::toString).collect(Collectors.joining());
    List<Row> rows = List.of(new Row(1, text, List.of("a")));
    Path input = folder.resolve("in." + table.extension());
    Removal removal = Removal.ofWindows(50).toFile(folder.resolve("out." + table.extension()));
    table.write(rows, input, random);
    Throwable refusal =
        catchThrowable(
            () ->
                new Deduplicator(Options.builder().memory(2 << 20).build())
                    .dedup(in(input), Keep.FIRST, removal));
    if (!table.extension().startsWith("json")) {
      new Deduplicator(Options.builder().memory(((RefusedException) refusal).needed()).build())
          .dedup(in(input), Keep.FIRST, removal);
    }
    assertThat(table.read(removal.output().orElseThrow())).isEqualTo(rows);
  }
}
