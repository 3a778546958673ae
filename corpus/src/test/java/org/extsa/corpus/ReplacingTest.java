package org.extsa.corpus;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.extsa.Options;
import org.extsa.RefusedException;
import org.extsa.SuffixSorter;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.format.ManifestJson;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.io.storage.DiskStorage;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Documents replace only what the same command can make again. */
class ReplacingTest {
  private Folder folder;

  @BeforeEach
  void write(@TempDir Path path) throws IOException {
    folder = new Folder(path);
    Files.createDirectory(folder.at("out"));
  }

  private void write(String name, String word) throws IOException {
    folder.write(name, "{\"text\":\"%s, again and again and again\"}\n".formatted(word));
  }

  private void clean(Options options, int window, String output, String... inputs)
      throws IOException {
    Removal removal = Removal.ofWindows(window);
    Path target = folder.at("out/" + output);
    new Deduplicator(options)
        .dedup(
            Documents.in(Stream.of(inputs).map(folder::at).toList()),
            Keep.FIRST,
            output.endsWith("/") ? removal.toFolder(target) : removal.toFile(target));
  }

  private void clean(String output, String... inputs) throws IOException {
    clean(Folder.OPTIONS, 100, output, inputs);
  }

  private Map<String, String> outputs() throws IOException {
    Map<String, String> contents = new TreeMap<>();
    for (String name : new Folder(folder.at("out")).names()) {
      Path file = folder.at("out/" + name);
      contents.put(name, Files.isDirectory(file) ? "" : Files.readString(file, ISO_8859_1));
    }
    return contents;
  }

  private void assertRefused(ThrowingCallable call) throws IOException {
    Map<String, String> before = outputs();
    assertThatThrownBy(call)
        .isInstanceOfSatisfying(
            RefusedException.class,
            refused -> assertThat(refused.kind()).isEqualTo(RefusedException.Kind.OUTPUT_EXISTS));
    assertThat(outputs()).isEqualTo(before);
  }

  @ParameterizedTest
  @CsvSource({"clean/, clean/part.jsonl", "clean.jsonl, clean.jsonl"})
  void anotherMonthAtTheSamePathTakesForce(String output, String file) throws IOException {
    write("in/part.jsonl", "May");
    clean(output, "in");
    clean(Folder.OPTIONS, 9, output, "in");
    write("in/part.jsonl", "May");
    clean(output, "in");
    write("in/part.jsonl", "Jun");
    assertRefused(() -> clean(output, "in"));
    clean(Folder.FORCED, 100, output, "in");
    assertThat(folder.at("out/" + file)).content().contains("Jun");
    clean(output, "in");
    write("in/part.jsonl", "May");
    assertRefused(() -> clean(output, "in"));
  }

  /** A sort that had begun would be kept beside the output. */
  @ParameterizedTest
  @ValueSource(strings = {"clean/", "clean.jsonl"})
  void theRefusalComesBeforeTheSort(String output) throws IOException {
    write("may/part.jsonl", "May");
    write("june/part.jsonl", "June");
    clean(output, "may");
    Options keeping = Folder.OPTIONS.toBuilder().keepCheckpoints(true).build();
    assertRefused(() -> clean(keeping, 9, output, "june"));
  }

  @ParameterizedTest
  @EnumSource(names = {"EXTSA", "DEDUP_TOOL", "INFINI_GRAM"})
  void soItIsWithPacking(Layout layout) throws IOException {
    Packer packer = new Packer(Folder.OPTIONS.toBuilder().keepCheckpoints(true).build());
    write("in.jsonl", "May");
    Documents input = Documents.in(folder.at("in.jsonl"));
    packer.pack(input, folder.at("out/packed"), layout);
    packer.pack(input, folder.at("out/packed"), layout);
    write("in.jsonl", "June");
    assertRefused(() -> packer.pack(input, folder.at("out/packed"), layout));
  }

  /** Of many files, the manifest has only a sum. */
  @ParameterizedTest
  @ValueSource(ints = {2, 101})
  void monthsOfOtherNamesShareAFolderAndEachCanBeRedone(int files) throws IOException {
    for (int i = 0; i < files; i++) {
      for (String month : new String[] {"05", "06"}) {
        write(month + "/" + month + "-" + i + ".jsonl", month + i);
        write("both/" + month + "-" + i + ".jsonl", month + i);
      }
    }
    for (String input : new String[] {"05", "06", "05", "06", "both", "both"}) {
      clean("clean/", input);
    }
    assertThat(new Folder(folder.at("out/clean")).names()).hasSize(2 * files);
    write("both/06-1.jsonl", "other");
    assertRefused(() -> clean("clean/", "both"));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 101})
  void moreInputsMayReplaceAFileAndFewerMayNot(int files) throws IOException {
    for (int i = 0; i < files; i++) {
      write("may/" + i + ".jsonl", "May" + i);
    }
    write("june.jsonl", "June");
    clean("clean.jsonl", "may");
    clean("clean.jsonl", "may", "june.jsonl");
    assertRefused(() -> clean("clean.jsonl", "may"));
  }

  @Test
  void oneFileOfAFolderCanBeRedoneButNotUnderAnothersName() throws IOException {
    write("in/a.jsonl", "May");
    write("in/b.jsonl", "June");
    clean("clean/", "in");
    clean("clean/", "in/b.jsonl");
    clean("clean/", "in");
    write("other/a.jsonl", "June");
    assertRefused(() -> clean("clean/", "other"));
  }

  @Test
  void noArrayAndNoListReplacesDocumentsOfOtherInputs() throws IOException {
    write("may.jsonl", "May");
    write("june.jsonl", "June");
    clean("clean", "may.jsonl");
    Path june = folder.at("june.jsonl");
    Path clean = folder.at("out/clean");
    assertRefused(() -> new SuffixSorter(Folder.OPTIONS).sort(june, clean));
    assertRefused(
        () ->
            new Deduplicator(Folder.OPTIONS)
                .dedup(Documents.in(june), Keep.FIRST, Removal.ofWindows(9).withRanges(clean)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"clean/", "clean.jsonl"})
  void anOutputWithoutAnOriginIsReplacedOnlyByTheSameBytes(String output) throws IOException {
    write("may/part.jsonl", "May");
    write("june/part.jsonl", "June");
    clean(output, "may");
    Path target = folder.at("out/" + output);
    Manifest manifest = Manifests.find(DiskStorage.INSTANCE, target);
    Files.write(
        Manifests.pathOf(target), ManifestJson.write(manifest.as(manifest.kind(), Map.of())));
    assertRefused(() -> clean(output, "june"));
    clean(output, "may");
    clean(Folder.OPTIONS, 9, output, "may");
  }
}
