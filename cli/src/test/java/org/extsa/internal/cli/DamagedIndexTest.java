package org.extsa.internal.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.extsa.fixtures.Effort;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each file of an index is damaged in turn. A command then answers rightly, or names the file. */
class DamagedIndexTest {
  private static final Pattern NUMBERS =
      Pattern.compile("\"(?!stamp)\\w+\" : \"?u?([0-9a-f])[0-9a-f]*\\b");

  /** Nothing tells that these were ever there. The array is proven without its manifest. */
  private static final Pattern MAY_GO = Pattern.compile("text\\.(sa\\.json|fm|lcp|bwt)");

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void noCommandGivesAWrongAnswer(StoredIndex.Kind kind) throws IOException {
    Map<String, byte[]> twin = new StoredIndex(folder.resolve("b"), kind).build(2).files();
    StoredIndex index = new StoredIndex(folder.resolve("a"), kind).build(1);
    Map<String, byte[]> whole = index.files();
    Map<String, String> right = index.answers();
    index.ask("verify TEXT").succeeds();
    SoftAssertions softly = new SoftAssertions();
    int turn = kind.ordinal();
    for (String name : whole.keySet()) {
      for (Map.Entry<String, byte[]> damage :
          damages(name, whole.get(name), twin.get(name)).entrySet()) {
        if (turn++ % Effort.of(4, 1) != 0) {
          continue;
        }
        Map<String, byte[]> files = new TreeMap<>(whole);
        files.compute(name, (any, old) -> damage.getValue());
        index.replaceFiles(files);
        for (String command : right.keySet()) {
          Outcome outcome = index.ask(command);
          String place = "%s, %s: %s".formatted(name, damage.getKey(), command);
          if (outcome.status() == 0) {
            softly.assertThat(outcome.out()).as(place).isEqualTo(right.get(command));
          } else {
            softly
                .assertThat(outcome.err())
                .as(place)
                .contains(dataOf(name))
                .doesNotContain("internal error");
          }
        }
        Outcome verified = index.ask("verify TEXT");
        if (!(damage.getValue() == null && mayGo(kind, name))) {
          softly.assertThat(verified.status()).as("%s, %s: verify", name, damage.getKey()).isOne();
          softly
              .assertThat(verified.err())
              .as("%s, %s: verify", name, damage.getKey())
              .contains(dataOf(name));
        }
      }
    }
    softly.assertAll();
  }

  private static boolean mayGo(StoredIndex.Kind kind, String name) {
    boolean hasFm = kind == StoredIndex.Kind.PLAIN || kind == StoredIndex.Kind.TOKENS;
    return kind != StoredIndex.Kind.FM_ALONE
        && (MAY_GO.matcher(name).matches() || (hasFm && name.matches("text(\\.sa)?")));
  }

  private static String dataOf(String name) {
    return name.equals("text/shards.json") ? "shards.json" : name.replaceFirst("\\.json$", "");
  }

  /** Returns the file's new content by what was done to it, or null if it was removed. */
  private static Map<String, byte[]> damages(String name, byte[] content, byte[] other) {
    Map<String, byte[]> damages = new LinkedHashMap<>();
    damages.put("removed", null);
    damages.put("swapped", other != null ? other : "{}".getBytes(ISO_8859_1));
    for (int length : List.of(0, 8, content.length / 2)) {
      damages.put("cut to " + length, Arrays.copyOf(content, length));
    }
    List<Integer> places =
        name.endsWith(".json")
            ? NUMBERS
                .matcher(new String(content, ISO_8859_1))
                .results()
                .map(found -> found.start(1))
                .toList()
            : List.of(8, content.length / 2, content.length - 8);
    for (int place : Stream.concat(Stream.of(0), places.stream()).toList()) {
      byte[] changed = content.clone();
      changed[place] ^= 1;
      damages.put("changed at " + place, changed);
    }
    return damages;
  }

  @Test
  void anFmIndexOfAnEarlierTextDoesNotStandInForIt() throws IOException {
    StoredIndex index = new StoredIndex(folder, StoredIndex.Kind.PLAIN).build(1);
    Files.writeString(index.text(), "another text");
    index.ask("build TEXT").succeeds();
    Files.delete(index.text());
    index.ask("count TEXT o").fails(1, "text.fm", "earlier");
    index.ask("verify TEXT").fails(1, "text.fm", "earlier");
  }

  @Test
  void anFmIndexAnswersThoughAnEarlierArrayIsLeft() throws IOException {
    StoredIndex index = new StoredIndex(folder, StoredIndex.Kind.PLAIN).build(1);
    Files.writeString(index.text(), "another text");
    index.ask("fm TEXT").succeeds();
    Files.delete(index.text());
    assertThat(index.ask("count TEXT t").succeeds()).isEqualTo("3\n");
  }
}
