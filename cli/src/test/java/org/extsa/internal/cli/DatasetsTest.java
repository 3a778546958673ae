package org.extsa.internal.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Datasets as other tools write them. Most hold four records, of which the second copies the first.
 */
class DatasetsTest {
  private static final Path INPUTS = Path.of("src/test/resources/inputs/datasets");
  private static final String FERRY = "The ferry leaves at nine";

  @TempDir Path folder;

  private static Outcome run(String command, Object input, Object... options) {
    return Outcome.run(
        Stream.concat(
                Stream.of(command, INPUTS.resolve(input.toString()), "--min-length", 40, "-q"),
                Stream.of(options))
            .toArray());
  }

  private Outcome dedup(Object input, String output, Object... options) {
    return run(
        "dedup",
        input,
        Stream.concat(Stream.of("-o", folder + "/" + output), Stream.of(options)).toArray());
  }

  private String warningOf(Outcome outcome) {
    outcome.succeeds();
    return outcome.err();
  }

  private String read(String name) throws IOException {
    return Files.readString(folder.resolve(name));
  }

  private String[] names(String inside) {
    return folder.resolve(inside).toFile().list();
  }

  @Test
  void filesWhoseMetadataDisagreeAreNotJoined() {
    dedup("units", "all.parquet").fails(1, "their metadata");
  }

  @Test
  void aSavedDatasetKeepsItsDescriptionAndNotItsCache() throws IOException {
    assertThat(dedup("saved", "clean/").succeeds()).containsPattern("documents out: +3");
    assertThat(names("clean"))
        .containsExactlyInAnyOrder("data-00000-of-00001.arrow", "dataset_info.json", "state.json");
    assertThat(read("clean/state.json"))
        .contains("data-00000-of-00001.arrow")
        .containsPattern("\"[0-9a-f]{16}\"")
        .doesNotContain("e3af8ce83c97e9b1");
    dedup("saved", "marked/", "--action", "mark").succeeds();
    assertThat(read("marked/dataset_info.json"))
        .contains("ClassLabel", "\"extsa_ranges\" : {\"feature\"");
    assertThat(read("marked/state.json")).contains("\"extsa_ranges\" ]");
  }

  @Test
  void namesWithAnUnderscoreAreLeftOutOfRecordsAndNotOfTexts() throws IOException {
    assertThat(dedup("spark-output", "clean/").succeeds()).containsPattern("documents out: +3");
    assertThat(names("clean")).containsExactly("part-00000.parquet");
    Path code = Files.createDirectory(folder.resolve("code"));
    Files.writeString(code.resolve("__init__.py"), "import a\n");
    Files.writeString(code.resolve("a.py"), "pass\n");
    dedup(code, "texts/").succeeds();
    assertThat(names("texts")).contains("__init__.py");
  }

  @Test
  void aDeltaTableIsRefused() throws IOException {
    Path log = Files.createDirectories(folder.resolve("table/_delta_log"));
    Files.writeString(log.resolve("0.json"), "{}");
    Files.copy(INPUTS.resolve("ordered.parquet"), log.resolveSibling("part.parquet"));
    dedup(log.getParent(), "clean/").fails(1, "Delta table");
  }

  @Test
  void noManifestShowsInsideADataset() throws IOException {
    dedup("partitions/month=09", "clean/month=09/").fails(1, "mkdir -p");
    Files.createDirectory(folder.resolve("clean"));
    Files.createDirectory(folder.resolve("parts"));
    for (int run = 0; run < 2; run++) {
      dedup("partitions/month=09", "clean/month=09/").succeeds();
      assertThat(names("clean")).containsExactlyInAnyOrder("month=09", ".month=09.json");
      dedup("train.jsonl", "parts/a.jsonl").succeeds();
      assertThat(names("parts")).contains(run == 0 ? "a.jsonl.json" : ".a.jsonl.json");
      dedup("train.jsonl", "parts/b.jsonl").succeeds();
      assertThat(names("parts"))
          .containsExactlyInAnyOrder("a.jsonl", "b.jsonl", ".a.jsonl.json", ".b.jsonl.json");
    }
    assertThat(Outcome.run("info", folder.resolve("parts/a.jsonl")).succeeds()).contains("records");
  }

  @Test
  void marksMayBeAList() throws IOException {
    dedup(
            "train.jsonl",
            "a.jsonl",
            "--action",
            "mark",
            "--mark-layout",
            "list",
            "--field",
            "text",
            "--field",
            "text[]")
        .succeeds();
    assertThat(read("a.jsonl"))
        .contains("\"extsa_ranges\":[{\"path\":\"text\",\"ranges\":[[0,68]]}]}");
    dedup(
            "chats.parquet",
            "a.parquet",
            "--action",
            "mark",
            "--mark-layout",
            "list",
            "--field",
            "messages[].content")
        .succeeds();
    Outcome.run(
            "pack",
            folder.resolve("a.parquet"),
            "--field",
            "extsa_ranges[].path",
            "-o",
            folder.resolve("paths"))
        .succeeds();
    assertThat(Files.readString(folder.resolve("paths"), ISO_8859_1))
        .startsWith("messages[0].content");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void matesStayOrGoTogether(int threads) throws IOException {
    dedup("mates", "apart/", "--action", "drop").fails(1, "--paired");
    assertThat(
            warningOf(
                dedup("mates", "clean/", "--action", "drop", "--paired", "--threads", threads)))
        .isEmpty();
    assertThat(read("clean/r1.fq").lines().filter(line -> line.startsWith("@")))
        .containsExactly("@p0/1", "@p2/1");
    assertThat(read("clean/r2.fq").lines().filter(line -> line.startsWith("@")))
        .containsExactly("@p0/2", "@p2/2");
    dedup("mates", "both.fq", "--paired").succeeds();
    assertThat(read("both.fq")).contains("@p1/1\n\n+\n\n@p1/2\nACTTAG").hasLineCount(24);
    dedup("mates/r1.fq", "one/", "--paired").fails(1, "are no mates");
    dedup("mates", "one/", "--paired", INPUTS.resolve("probes.fq")).fails(1, "has no mate");
    dedup("mates/r1.fq", "two/", "--paired", INPUTS.resolve("probes.fq")).fails(1, "are no mates");
    Path shorter =
        Files.write(
            folder.resolve("r2.fq"),
            Files.readAllLines(INPUTS.resolve("mates/r2.fq")).subList(0, 4));
    dedup("mates/r1.fq", "two/", "--paired", shorter).fails(1, "has more sequences than its mate");
  }

  /** Read file by file, each of these pairs would hold a later copy. */
  @Test
  void ofTwoEqualPairsTheFirstStays() throws IOException {
    String left = "ACGT".repeat(5) + "TTGACCATGCAAGTCCGATTAGG";
    String right = "GGATCCTTAGCATCGATCAGGCTAAGCTTGACGTATTGCCAGT";
    Path first = Files.writeString(folder.resolve("1.fa"), ">a\n" + left + "\n>b\n" + right + "\n");
    Path second =
        Files.writeString(folder.resolve("2.fa"), ">a\n" + right + "\n>b\n" + left + "\n");
    dedup(first, "clean/", second, "--paired", "--action", "drop").succeeds();
    assertThat(read("clean/1.fa") + read("clean/2.fa"))
        .isEqualTo(">a\n" + left + "\n>a\n" + right + "\n");
  }

  @ParameterizedTest
  @CsvSource({
    "llmc.bin, u16, llm.c's header",
    "datatrove, u16, holds the offsets",
    "dolma, u32, holds the offsets"
  })
  void tokensAreNotCutBesideAHeaderOrOffsets(String input, String symbols, String reason) {
    dedup(input, "clean/", "--symbols", symbols, "--separator", 50256).fails(1, reason);
    assertThat(
            run("dedup", input, "--symbols", symbols, "--separator", 50256, "--tmp", folder)
                .succeeds())
        .containsPattern("documents in: +3");
  }

  @Test
  void bareTokensNamedLikeAnArrayNeedTheirSymbols() {
    dedup("dolma/part-0.npy", "a.npy").fails(1, "--symbols");
    assertThat(
            warningOf(dedup("dolma/part-0.npy", "a.npy", "--symbols", "u32", "--separator", 50256)))
        .contains("write them anew");
    assertThat(folder.resolve("a.npy")).hasSize(4 * 75);
  }

  @Test
  void megatronGetsNoEmptyFile() {
    dedup("megatron", "clean/").fails(1, "--separator");
    assertThat(warningOf(dedup("megatron", "clean/", "--separator", 50256)))
        .contains("nothing is left of 1");
    assertThat(names("clean")).containsExactlyInAnyOrder("a.bin", "a.idx");
    run(
            "overlap",
            "megatron/b.bin",
            "--against",
            INPUTS.resolve("megatron/a.bin"),
            "--action",
            "drop",
            "-o",
            folder.resolve("b.bin"))
        .fails(1, "nothing is left");
  }

  @ParameterizedTest
  @CsvSource({"9, 4", "10, 8"})
  void theTypesOfMegatronsForksAreKept(int code, int bytes) throws IOException {
    ByteBuffer index =
        ByteBuffer.allocate(62)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put("MMIDIDX\0\0".getBytes(ISO_8859_1));
    index
        .putLong(1)
        .put((byte) code)
        .putLong(1)
        .putLong(2)
        .putInt(1)
        .putLong(0)
        .putLong(0)
        .putLong(1);
    byte[] token = Arrays.copyOf(new byte[] {-1, -1, -1, -2}, bytes);
    Files.write(folder.resolve("in.idx"), index.array());
    dedup(Files.write(folder.resolve("in.bin"), token), "out.bin", "--action", "drop").succeeds();
    assertThat(folder.resolve("out.bin")).hasBinaryContent(token);
    assertThat(folder.resolve("out.idx")).hasBinaryContent(index.array());
  }

  @Test
  void aTableWithoutAHeaderNeedsItsColumns() throws IOException {
    dedup("no-header", "out").fails(1, "--columns");
    dedup("no-header", "out", "--columns", "a,text").fails(1, "--columns");
    dedup("no-header", "out", "--columns", "id,n,text").succeeds();
    assertThat(read("out"))
        .isEqualTo(Files.readString(INPUTS.resolve("no-header")).replaceFirst("(?m)^1.*\n", ""));
    Object[] against = {"--against", INPUTS.resolve("quiz-no-header.csv"), "--tmp", folder};
    run("overlap", "train.jsonl", against).fails(1, "--against-columns");
    assertThat(
            run(
                    "overlap",
                    "train.jsonl",
                    against[0],
                    against[1],
                    "--tmp",
                    folder,
                    "--against-columns",
                    "text,a,b,answer")
                .succeeds())
        .contains("\t1\t68\t68\n");
  }

  @Test
  void sparksEscapesAreKept() throws IOException {
    dedup("backslashes.csv", "out.csv").succeeds();
    assertThat(read("out.csv"))
        .contains(FERRY)
        .isEqualTo(
            Files.readString(INPUTS.resolve("backslashes.csv")).replaceFirst("(?m)^1.*\n", ""));
  }

  @Test
  void aLetterStaysWithItsAccent() throws IOException {
    dedup("accent.jsonl", "out.jsonl").succeeds();
    assertThat(read("out.jsonl")).contains("\"See: e\u0301 now\"");
  }

  @Test
  void formsMatchIfTheyAreIgnored() {
    Path against = INPUTS.resolve("composed.jsonl");
    assertThat(run("overlap", "decomposed.jsonl", "--against", against, "--tmp", folder).succeeds())
        .endsWith("\t80\t0\n");
    assertThat(
            run(
                    "overlap",
                    "decomposed.jsonl",
                    "--against",
                    against,
                    "--tmp",
                    folder,
                    "--ignore",
                    "form")
                .succeeds())
        .endsWith("\t80\t80\n");
  }

  @Test
  void sequencesAreToldInEveryPlace() throws IOException {
    assertThat(
            Outcome.run("pack", INPUTS.resolve("comment-first.seq"), "-o", folder.resolve("two"))
                .succeeds())
        .containsPattern("bytes: +28");
    Path genome = folder.resolve("genome");
    Outcome.run("pack", INPUTS.resolve("genome.fa"), "-o", genome).succeeds();
    Outcome.run("build", genome).succeeds();
    assertThat(Outcome.run("count", genome, "--patterns", INPUTS.resolve("probes.fq")).succeeds())
        .isEqualTo("1\tr1\n1\tr2\n");
    Outcome.run("matches", genome, INPUTS.resolve("query.fa"), "--min-length", 20)
        .fails(1, "is FASTA", "--patterns");
  }

  @Test
  void noSequenceBecomesAHeader() throws IOException {
    String bases =
        new Random(1)
            .ints(80, 'A', 'Z')
            .mapToObj(Character::toString)
            .collect(Collectors.joining());
    dedup(Files.writeString(folder.resolve("wrap.fa"), ">a\n" + bases + ">;XY\n"), "out.fa")
        .succeeds();
    assertThat(read("out.fa")).isEqualTo(">a\n" + bases + ">;\nXY\n");
    Path marked = Files.writeString(folder.resolve("mark.fa"), ">a\n" + bases + "\ufeffXY\n");
    dedup(marked, "out.fa", "--force").succeeds();
    assertThat(new String(Files.readAllBytes(folder.resolve("out.fa")), ISO_8859_1))
        .contains(bases + "\u00ef\n");
    Path cut =
        Files.writeString(folder.resolve("cut.fa"), ">a\n" + bases + "\n>b\n" + bases + ">XY\n");
    assertThat(dedup(cut, "none.fa").err()).contains("would not be read as a sequence");
    assertThat(folder.resolve("none.fa")).doesNotExist();
  }

  @Test
  void aLongContextIsWholeOrRefused() throws IOException {
    Path text = Files.writeString(folder.resolve("text"), "a".repeat(300_000) + "b");
    Outcome.run("build", text).succeeds();
    Outcome whole = Outcome.run("locate", text, "b", "--context", 200_000, "--mem", "128m");
    assertThat(whole.out()).contains("\t" + "a".repeat(200_000) + "\tb");
    Outcome.run("locate", text, "b", "--context", 300_000, "--mem", "128m")
        .fails(1, "room for a --context of", "extsa extract");
  }
}
