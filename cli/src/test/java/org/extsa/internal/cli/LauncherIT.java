package org.extsa.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.luben.zstd.ZstdOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
import org.extsa.SuffixArray;
import org.extsa.fixtures.Effort;
import org.extsa.fixtures.Naive;
import org.extsa.fixtures.Texts;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The whole process, through {@code bin/extsa}. */
class LauncherIT {

  @TempDir Path folder;

  /** Lays out an installation with a space in its path, and a link to its launcher. */
  @BeforeEach
  void install() throws Exception {
    assertThat(
            shell(
                "mkdir -p 'an install/bin' && cp \"$1/bin/extsa\" 'an install/bin' &&"
                    + " cp -R \"$1/cli/target/extsa.jar\" \"$1/cli/target/lib\" 'an install' &&"
                    + " ln -s 'an install/bin/extsa' extsa"))
        .isEqualTo(new Outcome(0, "", ""));
  }

  private Outcome shell(String script) throws IOException, InterruptedException {
    return Outcome.ofShell(folder, script);
  }

  @Test
  void sortsATextLargerThanItsHeapWithFewDescriptorsAndResumesAfterAKill() throws Exception {
    byte[] text = Texts.words(new Random(1), 64 << 20);
    assertThat((long) text.length).isGreaterThan(ProcessMemory.heap(128 << 20));
    Files.write(folder.resolve("text"), text);
    Outcome killed =
        shell(
            "./extsa build text --mem 128m -q & "
                + "while [ ! -e text.sa.extsa/checkpoint.extsa-tmp ] && kill -0 $!; do sleep 0.05; done; "
                + "./extsa build text; kill -9 $!; wait");
    assertThat(killed.err()).contains("is being written by another extsa");
    assertThat(folder.resolve("text.sa")).doesNotExist();
    Outcome resumed =
        shell(
            "ulimit -n 64; ./extsa build text --mem 128m --threads 1 -q & "
                + "while grep VmHWM /proc/$!/status 2>/dev/null; do sleep 0.05; done; wait $!");
    assertThat(resumed.err()).isEqualTo("extsa: resuming from a checkpoint\n");
    assertThat(resumed.succeeds().lines().map(line -> Long.valueOf(line.replaceAll("\\D", ""))))
        .allMatch(kibibytes -> kibibytes <= 128 << 10);
    try (SuffixArray array = SuffixArray.open(folder.resolve("text.sa"))) {
      assertThat(Naive.isSuffixArray(text, array::get)).isTrue();
    }
    assertThat(folder.resolve("text.sa.extsa")).doesNotExist();
    assertThat(shell("./extsa locate text ' ' --mem 128m | head -n 1").err()).isEmpty();
  }

  static Stream<Arguments> builds() {
    return Stream.of(
            Arguments.of(128, 1, true),
            Arguments.of(420, 16, false),
            Arguments.of(420, 16, true),
            Arguments.of(160, 3, true))
        .limit(Effort.of(3, 4));
  }

  @ParameterizedTest
  @MethodSource("builds")
  void eitherWayKeepsItsMemoryAndDescriptorsOnSeveralDisks(
      int mebibytes, int threads, boolean onePass) throws Exception {
    byte[] text = Texts.words(new Random(2), 24 << 20);
    if (!onePass) {
      new Random(2).nextBytes(text);
    }
    Files.write(folder.resolve("text"), text);
    String options = " --mem " + mebibytes + "m --threads " + threads;
    assertThat(shell("./extsa build text --dry-run" + options).succeeds())
        .containsPattern("(?m)^threads: +" + threads + "$");
    Outcome built =
        shell(
            "mkdir a b; ulimit -n 64; ./extsa build text --tmp a --tmp b --stats stats.json -q"
                + options
                + " & "
                + "while grep VmHWM /proc/$!/status 2>/dev/null; do sleep 0.05; done; wait $!");
    assertThat(built.succeeds().lines().map(line -> Long.valueOf(line.replaceAll("\\D", ""))))
        .isNotEmpty()
        .allMatch(kibibytes -> kibibytes <= mebibytes << 10);
    assertThat(folder.resolve("stats.json")).content().contains("\"one_pass\" : " + onePass);
    try (SuffixArray array = SuffixArray.open(folder.resolve("text.sa"))) {
      assertThat(Naive.isSuffixArray(text, array::get)).isTrue();
    }
    assertThat(folder.resolve("a")).isEmptyDirectory();
    assertThat(folder.resolve("b")).isEmptyDirectory();
  }

  static Stream<Arguments> transforms() {
    return Stream.of(
            Arguments.of(128, 2, "u32"), Arguments.of(420, 16, "u8"), Arguments.of(128, 2, "u8"))
        .limit(Effort.of(2, 3));
  }

  @ParameterizedTest
  @MethodSource("transforms")
  void aSortWithoutAnArrayKeepsItsMemoryAndDescriptors(int mebibytes, int threads, String symbols)
      throws Exception {
    Files.write(folder.resolve("text"), Texts.words(new Random(2), 24 << 20));
    Outcome built =
        shell(
            "ulimit -n 64; ./extsa fm text -q --mem %dm --threads %d --symbols %s & "
                    .formatted(mebibytes, threads, symbols)
                + "while grep VmHWM /proc/$!/status 2>/dev/null; do sleep 0.05; done; wait $!");
    assertThat(built.succeeds().lines().map(line -> Long.valueOf(line.replaceAll("\\D", ""))))
        .isNotEmpty()
        .allMatch(kibibytes -> kibibytes <= mebibytes << 10);
    assertThat(folder.resolve("text.sa")).doesNotExist();
    shell(
            "./extsa build text -q --symbols %s && ./extsa fm text -o derived -q && cmp derived text.fm"
                .formatted(symbols))
        .succeeds();
  }

  @Test
  void aQueryLeavesItsNotesInTheFirstCacheThatIsNamedAndNeedsNone() throws Exception {
    Outcome outcome =
        shell(
            "mkdir i home; printf banana >i/t; printf '\\5\\3\\1\\0\\4\\2' >i/t.table.bin; "
                + "export HOME=\"$PWD/home\"; "
                + "for cache in \"$PWD/xdg\" \"$PWD/i/t/none\"; do "
                + "XDG_CACHE_HOME=$cache ./extsa count i/t an; done; ls -A home; "
                + "unset XDG_CACHE_HOME; ./extsa count i/t an; "
                + "ls i; find xdg home -perm 700 -name 'extsa' | sort");
    assertThat(outcome)
        .isEqualTo(new Outcome(0, "2\n2\n2\nt\nt.table.bin\nhome/.cache/extsa\nxdg/extsa\n", ""));
  }

  @Test
  void takesOddNamesPipesAndAnUnfriendlyEnvironment() throws Exception {
    Outcome outcome =
        shell(
            "export LC_ALL=C JAVA_TOOL_OPTIONS='-XX:+UseG1GC -Xms4g' _JAVA_OPTIONS=-Xmx1m; "
                + "e=$(printf '\\303\\251'); printf %s \"ban${e}na\" >\"-a $e\"; "
                + "./extsa build -q -- \"-a $e\" && ./extsa locate -- \"-a $e\" \"$e\" && "
                + "cat \"./-a $e\" | ./extsa build -q /dev/stdin -o piped && cmp piped \"./-a $e.sa\" && "
                + "yes na | head -n 2000 | ./extsa count -f - -- \"-a $e\" | sort -u");
    assertThat(outcome).isEqualTo(new Outcome(0, "3\n1\tna\n", ""));
    shell("printf abc >t; ./extsa build - -o t --force <t").fails(1, "is the input");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "info t.sa",
        "verify t -q",
        "build t --dry-run",
        "count t a",
        "--version",
        "--help"
      })
  void failsWhenStandardOutputIsFull(String command) throws Exception {
    shell("printf abc >t; ./extsa build t -q; ./extsa " + command + " >/dev/full")
        .fails(1, "standard output");
  }

  @Test
  void theMemoryThatARefusalNamesWillDo() throws Exception {
    Outcome refused =
        shell(
            "dd if=/dev/null of=t bs=1 seek=5000000000 2>/dev/null; ./extsa build t --mem 128m --dry-run");
    refused.fails(1, "would do");
    assertThat(shell("./extsa build t --dry-run " + advice(refused)).succeeds()).contains("blocks");
  }

  @Test
  void theMemoryThatAZstdWindowAsksForWillDo() throws Exception {
    try (ZstdOutputStream out =
        new ZstdOutputStream(Files.newOutputStream(folder.resolve("t.zst"))).setLong(27)) {
      out.write("some text".getBytes(UTF_8));
      out.flush();
    }
    Outcome refused = shell("./extsa pack t.zst -o c --mem 128m -q");
    refused.fails(1, "window of 128", "would do");
    shell("./extsa pack t.zst -o c -q " + advice(refused)).succeeds();
  }

  private static String advice(Outcome refused) {
    return refused.err().strip().replaceAll(".*(--mem \\w+) would do", "$1");
  }

  @Test
  void namesATemporaryFolderThatCannotHoldZstd() throws Exception {
    shell(
            "echo text >t; JAVA_TOOL_OPTIONS='-Djava.io.tmpdir=none -Duser.home=none' ./extsa dedup t --min-length 9 -o t.zst -q")
        .fails(1, "TMPDIR");
    shell(
            "JAVA_TOOL_OPTIONS='-Djava.io.tmpdir=none -Duser.home=.' ./extsa dedup t --min-length 9 -o t.zst -q")
        .succeeds();
  }

  @Test
  void aBuildLoadsNoLibraryOfAFormat() throws Exception {
    shell("printf abc >t; EXTSA_JAVA_OPTS=-Xlog:class+load:file=classes ./extsa build t -q")
        .succeeds();
    assertThat(folder.resolve("classes"))
        .content()
        .contains("SuffixSorter")
        .doesNotContain("parquet", "arrow.", "fastcsv", "airlift");
  }

  @Test
  void readsStandardInputFromWhereItStands() throws Exception {
    shell("printf 'skip\\nkeep' >t; { read -r line; ./extsa dedup - --min-length 9 -o out -q; } <t")
        .succeeds();
    assertThat(folder.resolve("out")).hasContent("keep");
  }

  @Test
  void saysWhenJavaIsMissingOrTooOld() throws Exception {
    shell("JAVA_HOME=nowhere ./extsa --version").fails(1, "JAVA_HOME");
    Path old = Files.createDirectories(folder.resolve("old/bin")).resolve("java");
    Files.writeString(old, "#!/bin/sh\necho 'openjdk version \"1.8.0_392\"' >&2\nexit 1\n");
    shell("chmod +x old/bin/java; JAVA_HOME=old ./extsa --version")
        .fails(1, "Java 17 or newer", "this is 8");
  }
}
