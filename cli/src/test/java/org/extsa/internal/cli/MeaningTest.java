package org.extsa.internal.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.extsa.fixtures.Texts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Texts, tables and tokens mean after a command what they meant before, or it is refused. */
class MeaningTest {
  private static final String FERRY =
      "The ferry leaves at nine from the fourth pier if the wind allows";
  private static final String FRENCH =
      "Le bac part à neuf heures, même l'été, si le vent le permet";
  private static final long END = 50256;
  private static final long[] PASSAGE = LongStream.range(1000, 1045).toArray();

  @TempDir Path folder;

  private Outcome run(String line) {
    return Outcome.runIn(folder, line + " -q --min-length 40");
  }

  private void write(String name, String content) throws IOException {
    Files.writeString(folder.resolve(name), content);
  }

  private String read(String name) throws IOException {
    return Files.readString(folder.resolve(name));
  }

  private static String records(String... texts) {
    return Arrays.stream(texts)
        .map(text -> "{\"text\":\"" + text + "\"}\n")
        .collect(Collectors.joining());
  }

  private static byte[] tokens(long[]... parts) {
    return Texts.encode(Arrays.stream(parts).flatMapToLong(Arrays::stream).toArray(), 2);
  }

  @Test
  void aBinaryFileIsCutOnlyIfItsFormatIsStated() throws IOException {
    write("samples.mds", "\4\0\0\0" + FERRY + "\1" + FERRY);
    run("dedup @samples.mds -o @out --skip-bad")
        .fails(1, "samples.mds", "--symbols", "raw", "--format");
    run("dedup @samples.mds -o @out --format raw").succeeds();
    assertThat(read("out")).isEqualTo("\4\0\0\0" + FERRY + "\1");
  }

  @Test
  void textIsUtf8OrHasAMark() throws IOException {
    write("train.jsonl", records(FRENCH));
    String overlap = "overlap @train.jsonl --against @test.txt";
    for (byte[] saved :
        List.of(
            FRENCH.getBytes(ISO_8859_1),
            FRENCH.getBytes(UTF_16LE),
            (FERRY.repeat(200) + FRENCH).getBytes(ISO_8859_1))) {
      Files.write(folder.resolve("test.txt"), saved);
      for (String option : List.of("", " --against-format text", " --against-format lines")) {
        run(overlap + option).fails(1, "test.txt", "not UTF-8");
      }
    }
    Files.write(folder.resolve("test.txt"), FRENCH.getBytes(UTF_16));
    assertThat(run(overlap).succeeds()).endsWith("\t63\t63\n");
  }

  @Test
  void patternsAreTextToo() throws IOException {
    write("book", FRENCH);
    Outcome.runIn(folder, "build @book").succeeds();
    Path patterns = folder.resolve("patterns");
    for (byte[] saved : List.of("même\n".getBytes(ISO_8859_1), "part\n".getBytes(UTF_16LE))) {
      Files.write(patterns, saved);
      Outcome.runIn(folder, "count @book --patterns @patterns").fails(1, "not UTF-8");
    }
    Files.write(patterns, "même\r\n".getBytes(UTF_16));
    assertThat(Outcome.runIn(folder, "count @book --patterns @patterns").succeeds())
        .isEqualTo("1\tmême\n");
    Outcome.runIn(folder, "matches @book @patterns --min-length 40").fails(1, "UTF-16");
    write("patterns", "part \nvent \n");
    Outcome.runIn(folder, "count @book --patterns @patterns").fails(1, "each line ends in a blank");
    assertThat(
            Outcome.runIn(folder, "count @book --patterns @patterns --patterns-format lines")
                .succeeds())
        .isEqualTo("1\tpart \n1\tvent \n");
    write("patterns", "  \n");
    Outcome.runIn(folder, "count @book --patterns @patterns").fails(1, "line 1: has only blanks");
    write("patterns", ">a\npart\n");
    Outcome.runIn(folder, "count @book --patterns @patterns").fails(1, "--patterns-format");
  }

  @Test
  void anArrayIsReadUnderTheNameOfLines() throws IOException {
    write("a.jsonl", "[" + records(FERRY, FERRY).strip().replace("\n", ",") + "]");
    run("dedup @a.jsonl -o @out.jsonl").succeeds();
    assertThat(read("out.jsonl")).isEqualTo("[" + records(FERRY).strip() + "]\n");
  }

  @Test
  void aStrayFileAmongRecordsIsNotCut() throws IOException {
    Files.createDirectory(folder.resolve("data"));
    write("data/a.jsonl", records(FERRY));
    write("data/loader.py", "EXAMPLE = '" + FERRY + "'");
    run("dedup @data -o @clean").fails(1, "loader.py", "name the files");
    run("dedup @data/a.jsonl -o @clean.jsonl").succeeds();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "a.csv||question~leak~Text~more|has no column \"text\"",
        "a.tsv||id\ttext~1\t\"Wait~2\tleak~3\t12\"~|line 2 can be read in two ways",
        "a.csv||text~\"a\\\"~b\"~|a backslash escapes",
        "a.csv||id,text,mass~-,,kg~1,a,2.5~2,b,3|line 2 may be a row of units",
        "a.csv||text;mass~(words);[kg]~a;2,5|line 2 may be a row of units",
        "a.csv||text,n~a,1~b,2~Total,3~~|line 4 may be a row of totals",
        "a.csv|--columns id,text|1;a,b~2;c,d|two separators"
      })
  void aTableThatCanBeReadInTwoWaysIsRefused(
      String name, String option, String content, String cause) throws IOException {
    write(name, content.replace('~', '\n'));
    write("good.csv", option == null ? "text\na\n" : "1,a\n");
    run("dedup @good.csv @" + name + " --skip-bad" + (option == null ? "" : " " + option))
        .fails(1, name, cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "a.tsv|--format csv|id\ttext~1\t\"Wait~2\tleak~3\t12\"~|1",
        "a.tsv||id\ttext~1\t\"two~lines\"~2\t\"\"\"so\"\"\"~|2",
        "a.csv||text,score~short,NA~b,1~|2",
        "a.csv|--columns id,text|1;a,b~2;c~|2"
      })
  void anyOtherIsRead(String name, String option, String content, int documents)
      throws IOException {
    write(name, content.replace('~', '\n'));
    assertThat(run("dedup @" + name + " --json" + (option == null ? "" : " " + option)).succeeds())
        .contains("\"documents_in\":" + documents + ",");
  }

  @ParameterizedTest
  @ValueSource(strings = {"=1+1", "+1", "-2+3", "@SUM(A1)", "\t=1"})
  void noCutMakesAFormula(String rest) throws IOException {
    write("a.csv", "id,text\n1," + FERRY + "é-\n2," + FERRY + "é-" + rest + "\n");
    run("dedup @a.csv -o @out.csv --ranges @ranges").succeeds();
    assertThat(read("out.csv")).endsWith("\n2,é-" + rest + "\n");
    assertThat(read("ranges")).isEqualTo("68 132\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\\n", "\\r\\n"})
  void aLineGoesThoughItsCopyEndsADocument(String end) throws IOException {
    write("a.jsonl", records("Bicycles" + end + FERRY, FERRY + end + end + "Soup"));
    run("dedup @a.jsonl --borders line -o @out.jsonl").succeeds();
    assertThat(read("out.jsonl")).isEqualTo(records("Bicycles" + end + FERRY, end + "Soup"));
  }

  @Test
  void aShortTestDocumentIsNotPassedOverUnasked() throws IOException {
    write("train.jsonl", records(FERRY, "Soup"));
    write("test.jsonl", records("", FERRY + "!", "the wind"));
    String overlap = "overlap @train.jsonl --action drop -o @out.jsonl --against ";
    run(overlap + "@test.jsonl").fails(1, "test.jsonl: line 3", "--short-documents");
    run(overlap + "@test.jsonl --ignore space").fails(1, "line 3", "of 7 symbols");
    assertThat(folder.resolve("out.jsonl")).doesNotExist();
    assertThat(run(overlap + "@test.jsonl --short-documents skip").succeeds()).endsWith("\t8\t0\n");
    assertThat(run(overlap + "@test.jsonl --short-documents whole").succeeds())
        .endsWith("\t8\t8\n");
  }

  @Test
  void whatIsSkippedIsCountedEvenWhenQuiet() throws IOException {
    write("train.jsonl", records(FERRY) + "bad\n".repeat(7));
    write("cut.csv", "text\n\"open\nmore\n");
    write("test.jsonl", records(FERRY));
    Outcome outcome = run("overlap @train.jsonl @cut.csv --against @test.jsonl --skip-bad");
    outcome.succeeds();
    assertThat(outcome.err())
        .contains("skipped 8", "skipping the rest of " + folder.resolve("cut.csv"));
  }

  @ParameterizedTest
  @CsvSource({
    "--symbols u16, holds u8",
    "--field text --field txet, no record has the field",
    "--separator 9, tokens"
  })
  void aWrongOptionIsNeverSkipped(String option, String cause) throws IOException {
    write("a.jsonl", records(FERRY));
    Outcome outcome = run("dedup @a.jsonl -o @out.jsonl --action drop --skip-bad " + option);
    assertThat(outcome.status()).isOne();
    assertThat(outcome.err()).contains(cause);
    assertThat(folder.resolve("out.jsonl")).doesNotExist();
  }

  @Test
  void theTokenThatEndsADocumentStays() throws IOException {
    long[] end = {END};
    long[] lead = {7, 8, 9};
    Files.write(folder.resolve("a.bin"), tokens(PASSAGE, end, lead, PASSAGE, end));
    run("dedup @a.bin -o @out.bin").fails(1, "--symbols");
    run("dedup @a.bin -o @out.bin --symbols u16").fails(1, "--separator");
    run("dedup @a.bin -o @out.bin --symbols u16 --separator " + END).succeeds();
    assertThat(folder.resolve("out.bin")).hasBinaryContent(tokens(PASSAGE, end, lead, end));
  }

  @Test
  void tokensMeetListsAndPackedTextsAsTestSets() throws IOException {
    Files.write(folder.resolve("a.bin"), tokens(PASSAGE, new long[] {5, END}));
    write("quiz.jsonl", "{\"ids\":" + Arrays.toString(PASSAGE) + "}\n");
    Outcome.runIn(folder, "pack @quiz.jsonl --field ids --symbols u16 -o @quiz").succeeds();
    String overlap = "overlap @a.bin --symbols u16 --separator " + END + " --against ";
    assertThat(run(overlap + "@quiz.jsonl --against-field ids").succeeds()).endsWith("\t45\t45\n");
    assertThat(run(overlap + "@quiz").succeeds()).endsWith("\t45\t45\n");
  }

  @Test
  void aListOfTokensIsDroppedOrMarkedAndNeverRewritten() throws IOException {
    String first = "{\"ids\": " + Arrays.toString(PASSAGE) + " ,\"n\":1}";
    String second = first.replace("[", "[ 7,");
    write("a.jsonl", first + "\n" + second + "\n");
    run("dedup @a.jsonl --field ids -o @out.jsonl").fails(1, "--action drop or mark");
    run("dedup @a.jsonl --field ids -o @out.jsonl --action drop").succeeds();
    assertThat(read("out.jsonl")).isEqualTo(first + "\n");
    run("dedup @a.jsonl --field ids -o @out.jsonl --action mark").succeeds();
    assertThat(read("out.jsonl").lines())
        .containsExactly(
            first.replace("}", ",\"extsa_ranges\":[]}"),
            second.replace("}", ",\"extsa_ranges\":[[1,46]]}"));
  }
}
