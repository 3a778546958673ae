package org.extsa.corpus;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.file.PathUtils;
import org.extsa.Options;
import org.extsa.SymbolType;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The packed texts and sharded indexes of format version 3, with the files that they are of. */
class StoredIndexesTest {
  private static final Options OPTIONS = Options.builder().memory(8 << 20).threads(1).build();
  private static final Packer PACKER = new Packer(OPTIONS);

  @TempDir Path folder;

  @BeforeEach
  void copy() throws Exception {
    PathUtils.copyDirectory(Path.of(getClass().getResource("/format-3").toURI()), folder);
  }

  private Documents save(String name, String content) throws IOException {
    return Documents.in(Files.writeString(folder.resolve(name), content));
  }

  /** Verifies an index, and returns the id and the offset of each hit. */
  private List<String> hits(String index, byte[] pattern) throws IOException {
    assertThat(TextSearch.verify(folder.resolve(index), OPTIONS).fault()).isEmpty();
    List<String> places = new ArrayList<>();
    try (TextSearch search = TextSearch.open(folder.resolve(index), OPTIONS)) {
      List<TextSearch.Hit> hits = new ArrayList<>();
      search.locate(pattern, 9, hits::add);
      for (TextSearch.Hit hit : hits) {
        Source source = search.text().source(hit.document()).orElseThrow();
        places.add(source.id().orElse("-") + hit.offset());
      }
    }
    return places;
  }

  private List<String> hits(String index, String pattern) throws IOException {
    return hits(index, pattern.getBytes(UTF_8));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"packed/corpus", "packed/compressed", "packed/generalized", "arrays", "fm"})
  void eachAnswersAndCanBeSeen(String name) throws IOException {
    assertThat(hits(name, "to be")).containsExactly("a0", "a13", "c0");
    assertThat(hits(name, "that")).isEmpty();

    Path clean = folder.resolve("clean.jsonl");
    new Deduplicator(OPTIONS)
        .dedup(
            Documents.in(folder.resolve(name)),
            save("july.jsonl", "{\"text\":\"<the question>\"}\n"),
            Keep.FIRST,
            Removal.ofWindows(8).toFile(clean));
    assertThat(clean).hasContent("{\"text\":\"<>\"}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"arrays", "fm"})
  void anIndexGrowsAndKnowsItsFiles(String name) throws IOException {
    Path index = folder.resolve(name);
    Documents july = save("july.jsonl", "{\"id\":\"e\",\"text\":\"not to be\"}\n");
    Documents held = Documents.in(folder.resolve("may.jsonl"), folder.resolve("june.jsonl"));

    assertThatThrownBy(() -> PACKER.append(july, index)).hasMessageContaining("--id-field");
    assertThatThrownBy(() -> PACKER.append(held.withIdField("id"), index))
        .hasMessageContaining("already");
    PACKER.append(july.withIdField("id"), index);
    PACKER.append(save("august.jsonl", "{\"id\":\"f\",\"text\":\"to be\"}\n"), index);

    assertThat(hits(name, "to be")).containsExactly("a0", "a13", "c0", "e4", "f0");
  }

  @Test
  void newSequencesFollowTheCaseOfTheOldOnes() throws IOException {
    Documents more = save("more.fa", ">m\naac\n");

    PACKER.append(more, folder.resolve("upper"));
    PACKER.append(more, folder.resolve("soft-masked"));

    assertThat(hits("upper", "aAc")).containsExactly("chr12", "m0");
    assertThat(hits("soft-masked", "aac")).containsExactly("chr12", "m0");
    assertThat(hits("soft-masked", "AAC")).isEmpty();
  }

  @Test
  void anIndexOfTokensGrows() throws IOException {
    PACKER.append(
        save("more.jsonl", "{\"ids\":[9,9,2,3]}\n").withFields(List.of("ids")),
        folder.resolve("tokens"));

    assertThat(hits("tokens", SymbolType.U32.encode(2, 3))).containsExactly("-1", "-0", "-2");
  }
}
