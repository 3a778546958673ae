package org.extsa.corpus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.extsa.RefusedException;
import org.extsa.SymbolType;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An output folder opens wherever its input did. */
class FoldersTest {
  private static final Removal REMOVAL = Removal.ofWindows(9);
  private static final String FERRY = "the ferry leaves";
  private static final String SOUP = "soup is served";
  private Folder folder;

  @BeforeEach
  void open(@TempDir Path path) {
    folder = new Folder(path);
  }

  private void write(String name, String... texts) throws IOException {
    String row = name.endsWith("jsonl") ? "{\"text\":\"%s\"}\n" : "%s\n";
    String rows = Stream.of(texts).map(row::formatted).collect(Collectors.joining());
    folder.write("in/" + name, name.endsWith("csv") ? "text\n" + rows : rows);
  }

  private void dedup(Removal removal, Keep keep, String... inputs) throws IOException {
    new Deduplicator(Folder.OPTIONS)
        .dedup(Documents.in(Stream.of(inputs).map(folder::at).toList()), keep, removal);
  }

  private List<String> clean(Removal removal, Keep keep) throws IOException {
    dedup(removal.toFolder(folder.at("out")), keep, "in");
    return new Folder(folder.at("out")).names();
  }

  private List<String> clean() throws IOException {
    return clean(REMOVAL, Keep.FIRST);
  }

  @ParameterizedTest
  @ValueSource(strings = {".jsonl", ".csv", ".txt"})
  void aShardThatLosesAllHasNoFileNotEvenAnEarlierOne(String extension) throws IOException {
    write("a" + extension, FERRY);
    write("b/b" + extension, FERRY);
    write("c" + extension, SOUP);
    assertThat(clean()).containsExactly("a" + extension, "c" + extension);
    assertThat(clean(REMOVAL, Keep.NONE)).containsExactly("c" + extension);
    assertThat(clean()).containsExactly("a" + extension, "c" + extension);
  }

  @Test
  void ifNothingIsLeftTheFilesStillTellTheColumns() throws IOException {
    write("a.csv", FERRY, FERRY);
    assertThat(clean(REMOVAL, Keep.NONE)).containsExactly("a.csv");
    assertThat(folder.at("out/a.csv")).hasContent("text");
  }

  @Test
  void partitionsAreNotJoined() throws IOException {
    write("month=08/a.jsonl", FERRY);
    Removal toFile = REMOVAL.toFile(folder.at("all.jsonl"));
    assertThatThrownBy(() -> dedup(toFile, Keep.FIRST, "in"))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("month=08");
    dedup(toFile, Keep.FIRST, "in/month=08");
    assertThat(folder.at("all.jsonl")).content().contains(FERRY);
  }

  @Test
  void aCardLosesItsCountsAndWhatHasNoFiles() throws IOException {
    write("a/0.jsonl", FERRY, SOUP);
    for (String name : List.of("a/1", "a/2 b", "copy/0")) {
      write(name + ".jsonl", FERRY);
    }
    // A line that starts with < goes, and one that starts with > comes.
    String card =
        """
         ---
         license: mit
        <size_categories:
        <- n<1K
         dataset_info:
         - config_name: a
           features:
           - name: splits
             dtype: string
        <  splits:
        <  - name: train
        <    num_examples: 4
        <  download_size: 7
        <- dataset_size: 9
        >- dataset_size: null
           config_name: listed
         configs:
         - config_name: a
           data_files:
           - split: all
             path:
             - a/0.jsonl
        <    - ./a/1.jsonl # The newest.
        <  - path: "**/2*"
        <    split: more
        <- config_name: copy
        <  data_dir: copy
         - config_name: listed
        <  data_files: [a/0.jsonl, 'a/2 b.jsonl']
        >  data_files: [a/0.jsonl, 'a/2 b.jsonl*']
         ---
         Café menus.
         splits: none
        """;
    folder.write("in/README.md", card.replaceAll("(?m)^(>.*\n|.)", ""));
    assertThat(clean()).containsExactly("README.md", "a", "a/0.jsonl");
    assertThat(Files.readString(folder.at("out/README.md")))
        .isEqualTo(card.replaceAll("(?m)^(<.*\n|.)", ""));
    clean(REMOVAL.withAction(Action.MARK), Keep.FIRST);
    assertThat(Files.readString(folder.at("out/README.md")))
        .contains("data_dir: copy")
        .doesNotContain("features", "dtype", "num_examples");
  }

  @Test
  void countsInBracesGoWithAllAroundThem() throws IOException {
    write("a.jsonl", FERRY);
    folder.write("in/README.md", "---\na: b\ndataset_info: {splits: [{num_examples: 1}]}\n---\n");
    clean();
    assertThat(folder.at("out/README.md")).hasContent("---\na: b\n---\n");
  }

  private void save(String split, String... files) throws IOException {
    folder.write(
        "in/" + split + "/state.json",
        Stream.of(files)
            .map("{\"filename\":\"%s\"}"::formatted)
            .collect(Collectors.joining(",", "{\"_data_files\":[", "]}")));
    for (String file : files) {
      write(split + "/" + file, FERRY);
    }
  }

  @Test
  void aSavedDatasetKeepsTheShardsThatItListsAndLosesItsCounts() throws IOException {
    save(".", "a.jsonl", "b.jsonl");
    folder.write(
        "in/dataset_info.json",
        "{\"dataset_size\":5,\"features\":{\"splits\":{}},\"splits\":{\"train\":{\"num_examples\":2}}}");
    assertThat(clean()).containsExactly("a.jsonl", "b.jsonl", "dataset_info.json", "state.json");
    assertThat(folder.at("out/dataset_info.json"))
        .content()
        .isEqualToIgnoringWhitespace("{\"features\":{\"splits\":{}}}");
  }

  private void assertAdvises(String sides) {
    assertThatThrownBy(() -> clean(REMOVAL.withAction(Action.DROP), Keep.FIRST))
        .hasMessageEndingWith(
            ("extsa overlap " + sides + " --min-length 9 --action drop -o @out/")
                .replace("@", folder.path() + "/"));
    assertThat(folder.at("out")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({
    "train/a.jsonl, my_test/a.jsonl, @in/train --against @in/my_test",
    "d/train-00-of-02.csv, d/dev-00-of-01.csv, @in/d/train-*.csv --against @in/d/dev-*.csv",
    "c4-2024.train.jsonl, val.jsonl, @in/c4-2024.train.jsonl --against @in/val.jsonl",
    "train.txt, valid.txt, @in/train.txt --against @in/valid.txt"
  })
  void splitsThatNamesTellAreRefused(String training, String test, String sides)
      throws IOException {
    write(training, FERRY);
    write(test, FERRY);
    assertAdvises(sides);
    dedup(REMOVAL, Keep.FIRST, "in");
    dedup(REMOVAL.toFolder(folder.at("out")), Keep.FIRST, "in/" + test, "in/" + training);
  }

  @Test
  void splitsThatAreDeclaredAreRefused() throws IOException {
    save("train", "a.jsonl");
    save("holdout", "a.jsonl");
    folder.write("in/dataset_dict.json", "{}");
    assertAdvises("@in/train --against @in/holdout");
  }

  @Test
  void splitsOfACardAreRefused() throws IOException {
    write("a b.jsonl", FERRY);
    write("c.jsonl", FERRY);
    folder.write(
        "in/README.md",
        """
        ---
        configs:
        - data_files:
          - {split: en, path: a b*}
          - path: c.jsonl
            split: test
        ---
        """);
    assertAdvises("'@in/a b'* --against @in/c.jsonl");
  }

  @Test
  void suchWordsMeanNoSplitsElsewhere() throws IOException {
    for (String name : List.of("train_times.txt", "test/plan.txt", "contest.txt", "dev.py")) {
      write(name, name);
    }
    assertThat(clean()).hasSize(5);
  }

  @Test
  void theTotalOfAFolderOfTokensIsNoDocument() throws IOException {
    folder.write("in/000_web.ds", new byte[] {1, 0, 9, 0});
    folder.write("in/web.ds.metadata", "gpt2|2\n2\n2 T");
    Summary summary =
        new Packer(Folder.OPTIONS.toBuilder().symbols(SymbolType.U16).build())
            .pack(Documents.in(folder.at("in")).withSeparator(9), folder.at("packed"));
    assertThat(summary.documentsIn()).isEqualTo(1);
  }
}
