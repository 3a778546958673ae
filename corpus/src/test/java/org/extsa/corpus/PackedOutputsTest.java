package org.extsa.corpus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.extsa.Options;
import org.extsa.RefusedException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What packing may replace, and who may read what it writes. */
@DisabledOnOs(OS.WINDOWS)
class PackedOutputsTest {
  private static final Options OPTIONS = Options.builder().memory(8 << 20).threads(1).build();
  private static final Packer PACKER = new Packer(OPTIONS).withShardBytes(12);

  @TempDir Path folder;
  private Path out;
  private Path index;
  private int usual;

  @BeforeEach
  void makeFolder() throws IOException {
    out = Files.createDirectory(folder.resolve("out"));
    index = out.resolve("index");
    usual = mode(out);
  }

  private static int mode(Path file) throws IOException {
    return (int) Files.getAttribute(file, "unix:mode") & 0777;
  }

  private Documents save(String name, String text, int mode) throws IOException {
    Path file =
        Files.writeString(folder.resolve(name), ("{\"text\":\"" + text + "\"}\n").repeat(2));
    return Documents.in(Files.setAttribute(file, "unix:mode", mode));
  }

  private static List<Path> allIn(Path top) throws IOException {
    try (Stream<Path> all = Files.walk(top)) {
      return all.filter(path -> !path.equals(top)).toList();
    }
  }

  private void assertAllHave(Path top, int fileMode) throws IOException {
    assertThat(allIn(top)).isNotEmpty();
    for (Path path : allIn(top)) {
      int wanted = Files.isDirectory(path) ? fileMode | (fileMode >> 2 & 0111) : fileMode;
      assertThat(mode(path)).as(path.toString()).isEqualTo(wanted & usual);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0600, 0640, 0644})
  void nothingIsMoreOpenThanItsInput(int mode) throws IOException {
    Documents documents = save("in.jsonl", "a passage", mode);

    for (Layout layout : Layout.values()) {
      PACKER.pack(documents, out.resolve(layout.toString()), layout);
    }
    PACKER.index(documents, index);
    PACKER.withFmIndexes().index(documents, out.resolve("fm"));

    assertAllHave(out, mode);
  }

  @Test
  void aPrivateFileMakesAnOpenIndexPrivate() throws IOException {
    PACKER.index(save("may.jsonl", "open", 0644), index);

    PACKER.append(save("june.jsonl", "shut", 0600), index);
    PACKER.append(save("july.jsonl", "later", 0644), index);

    assertAllHave(index.resolve("shard-00000"), 0644);
    for (Path path : allIn(index)) {
      if (!path.startsWith(index.resolve("shard-00000"))) {
        assertThat(mode(path) & 077).as(path.toString()).isZero();
      }
    }
  }

  @Test
  void aReplacedIndexKeepsItsModeOrFollowsAnInputThatHasBecomePrivate() throws IOException {
    Documents documents = save("in.jsonl", "a passage", 0644);
    PACKER.index(documents, index);
    Files.setAttribute(index.resolve("shards.json"), "unix:mode", 0640 & usual);

    PACKER.withShardBytes(99).index(documents, index);
    assertAllHave(index, 0640);

    PACKER.withShardBytes(99).index(save("in.jsonl", "a passage", 0600), index);
    assertAllHave(index, 0600);
  }

  @ParameterizedTest
  @EnumSource
  void aPackedTextOfOtherInputsIsReplacedOnlyByForce(Layout layout) throws IOException {
    Path packed = out.resolve("packed");
    for (int run = 0; run < 2; run++) {
      PACKER.pack(save("new.jsonl", "may", 0644), packed, layout);
    }
    Map<Path, FileTime> before = times();
    Documents june = save("new.jsonl", "june", 0644);

    assertThatThrownBy(() -> PACKER.pack(june, packed, layout))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("other inputs");
    assertThat(times()).isEqualTo(before);
    new Packer(OPTIONS.toBuilder().force(true).build()).pack(june, packed, layout);
    assertThat(times()).isNotEqualTo(before);
  }

  private Map<Path, FileTime> times() throws IOException {
    Map<Path, FileTime> times = new TreeMap<>();
    for (Path path : allIn(out)) {
      if (Files.isRegularFile(path)) {
        times.put(path, Files.getLastModifiedTime(path));
      }
    }
    return times;
  }
}
