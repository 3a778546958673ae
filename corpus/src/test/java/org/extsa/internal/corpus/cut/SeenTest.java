package org.extsa.internal.corpus.cut;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.extsa.Options;
import org.extsa.SymbolType;
import org.extsa.corpus.Deduplicator;
import org.extsa.corpus.DocumentFormat;
import org.extsa.corpus.Documents;
import org.extsa.corpus.Ignore;
import org.extsa.corpus.Keep;
import org.extsa.corpus.Packer;
import org.extsa.corpus.Removal;
import org.extsa.corpus.Summary;
import org.extsa.internal.corpus.dedup.sieve.Sieve;
import org.extsa.internal.io.storage.DiskStorage;
import org.extsa.internal.operation.Operation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SeenTest extends DrawnCuts {
  /** The old documents are a file, a packed text, or an index with arrays or without. */
  @Test
  void aDedupAfterSeenDocumentsIsTheTailOfAFullRun() throws IOException {
    int changed = 0;
    for (int seed = 0; seed < 120; seed++) {
      Random random = new Random(11L * seed);
      List<String> all = draw(random, 60);
      int border = 2 + 2 * random.nextInt(29);
      Documents old = save("old", all.subList(0, border));
      Documents fresh = save("in", all.subList(border, 60));
      Keep keep = Keep.values()[random.nextInt(2)];
      Removal drawn = drawRemoval(random, false).toFolder(folder.resolve("out"));
      Removal removal = seed % 3 > 0 ? drawn : drawn.withMatches(folder.resolve("matches"));
      Options options =
          Options.builder()
              .symbols(SymbolType.U8)
              .force(true)
              .memory(random.nextBoolean() ? 1 << 20 : 48 << 10)
              .threads(1 + random.nextInt(3))
              .build();
      Documents both =
          Documents.in(folder.resolve("old"), folder.resolve("in")).withFields(List.of("t[]"));
      long length = run(options, Sieve.Tuning.USUAL, both, removal, keep, null).report().length();
      long start =
          all.stream().limit(border).mapToLong(text -> NaiveMatches.bytes(text).length + 1).sum();
      List<List<String>> tail = outputs(removal, start);

      Documents seen = seed % 3 == 0 || seed % 10 > 2 ? old : store(old, seed % 10);
      Sieve.Tuning tuning =
          random.nextBoolean()
              ? Sieve.Tuning.USUAL
              : new Sieve.Tuning(0, 2, random.nextBoolean() ? 4 : 64);
      PathUtils.deleteDirectory(folder.resolve("out"));
      Summary summary =
          new Operation(options, new DiskStorage())
              .execute(
                  operation ->
                      new CutOperation(
                              operation,
                              operation.with(options.toBuilder().memory(1 << 20).build()),
                              fresh,
                              removal,
                              tuning)
                          .after(seen)
                          .repeats(keep));
      assertThat(outputs(removal, 0)).as("seed " + seed).isEqualTo(tail);
      assertThat(folder.resolve("out/old")).doesNotExist();
      assertThat(summary.documentsIn()).isEqualTo(60 - border);
      assertThat(summary.report().length()).isEqualTo(length);
      changed += tail.get(1).isEmpty() ? 0 : 1;
    }
    assertThat(changed).isGreaterThan(70);
  }

  private Documents store(Documents old, int way) throws IOException {
    Packer packer =
        new Packer(Options.builder().memory(4 << 20).force(true).build()).withShardBytes(1500);
    Path stored = folder.resolve("stored" + way);
    if (way == 0) {
      packer.pack(old, stored);
    } else {
      (way == 1 ? packer : packer.withFmIndexes()).index(old, stored);
    }
    return Documents.in(stored).withFormat(DocumentFormat.JSONL).withFields(List.of("t[]"));
  }

  /**
   * Returns the records, the ranges and the matches of the file "in", which starts at a position.
   */
  private List<List<String>> outputs(Removal removal, long start) throws IOException {
    String own = "{\"file\":\"" + folder.resolve("in");
    return List.of(
        List.of(
            Files.exists(folder.resolve("out/in"))
                ? Files.readString(folder.resolve("out/in"))
                : ""),
        Files.readAllLines(folder.resolve("ranges")).stream()
            .filter(line -> Long.parseLong(line.split(" ")[0]) >= start)
            .toList(),
        removal.matches().isEmpty()
            ? List.of()
            : Files.readAllLines(folder.resolve("matches")).stream()
                .filter(line -> start == 0 || line.startsWith(own))
                .toList());
  }

  /** The copies lie across the blocks in which a long document is judged. */
  @ParameterizedTest
  @CsvSource({"60, 1, false", "60, 3, true", "700, 3, false", "20000, 1, true"})
  void ofSeenDocumentsOnlyWhatMayMatchIsKept(int window, int threads, boolean folds)
      throws IOException {
    Random random = new Random(window);
    List<String> texts =
        Stream.generate(
                () ->
                    random
                        .ints(40_000, 'а', 'я')
                        .mapToObj(Character::toString)
                        .collect(Collectors.joining("", "x", "")))
            .limit(40)
            .toList();
    List<String> copies =
        List.of(
            texts.get(7).substring(8180, 8180 + window / 2),
            texts.get(30).substring(16_380, 16_380 + window));
    Documents fresh =
        save(
            "in",
            copies.stream()
                .map(copy -> "<" + (folds ? copy.toUpperCase(Locale.ROOT) : copy) + ">")
                .toList());
    Removal removal =
        Removal.ofWindows(window)
            .ignoring(folds ? Set.of(Ignore.CASE) : Set.of())
            .toFile(folder.resolve("out"));
    Summary summary =
        new Deduplicator(Options.builder().memory(64 << 20).threads(threads).build())
            .dedup(save("old", texts), fresh, Keep.FIRST, removal);
    assertThat(Files.readString(folder.resolve("out"))).isEqualTo(record(List.of("<>", "<>")));
    assertThat(summary.report().phases())
        .filteredOn(phase -> phase.phase().equals("read-documents"))
        .hasSize(2)
        .last()
        .satisfies(
            phase ->
                assertThat(phase.bytesWritten())
                    .isLessThan(Files.size(folder.resolve("old")) / 10));
  }

  @Test
  void whatCouldNotBeExactOrWouldLoseTheInputsIsRefused() throws IOException {
    Deduplicator deduplicator = new Deduplicator(Options.builder().memory(4 << 20).build());
    Documents old = save("old", List.of("one passage", "another"));
    Documents fresh = save("in", List.of("one passage", "more"));
    Documents index = store(old, 1);
    Removal removal = Removal.ofWindows(4);
    assertThatThrownBy(
            () ->
                deduplicator.dedup(
                    index, fresh, Keep.FIRST, removal.withMatches(folder.resolve("m"))))
        .hasMessageContaining("is an index");
    assertThatThrownBy(() -> deduplicator.dedup(index, old, Keep.FIRST, removal))
        .hasMessageContaining("already");
    assertThatThrownBy(() -> deduplicator.dedup(fresh, fresh, Keep.FIRST, removal))
        .hasMessageContaining("twice");
    assertThatThrownBy(
            () -> deduplicator.dedup(old, fresh, Keep.FIRST, removal.toFile(folder.resolve("old"))))
        .hasMessageContaining("is the input");
  }

  @Test
  void tokensAreSeenToo() throws IOException {
    Documents old =
        Documents.in(
                Files.write(
                    folder.resolve("old"), SymbolType.U16.encode(9, 1, 2, 3, 0, 4, 5, 6, 0)))
            .withSeparator(0);
    Documents fresh =
        Documents.in(
                Files.write(folder.resolve("in"), SymbolType.U16.encode(1, 2, 3, 4, 0, 5, 6, 0)))
            .withSeparator(0);
    new Deduplicator(Options.builder().memory(4 << 20).symbols(SymbolType.U16).build())
        .dedup(old, fresh, Keep.FIRST, Removal.ofWindows(3).toFile(folder.resolve("out")));
    assertThat(SymbolType.U16.decode(Files.readAllBytes(folder.resolve("out"))))
        .containsExactly(4, 0, 5, 6, 0);
  }
}
