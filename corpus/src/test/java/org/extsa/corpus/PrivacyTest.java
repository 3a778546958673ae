package org.extsa.corpus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.io.function.Uncheck;
import org.extsa.SuffixSorter;
import org.extsa.internal.io.storage.Access;
import org.extsa.internal.io.storage.DiskStorage;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Who may read what is written. */
@DisabledOnOs(OS.WINDOWS)
class PrivacyTest {
  private Folder folder;
  private int usual;

  @BeforeEach
  void write(@TempDir Path path) throws IOException {
    folder = new Folder(path);
    usual = mode(Files.createDirectory(folder.at("out")));
    for (String name : List.of("home/in/a/x.jsonl", "home/in/b/x.jsonl", "test.jsonl")) {
      folder.write(name, "{\"text\":\"one passage, in " + name + "\"}\n");
    }
    for (String name : folder.names()) {
      chmod(name, Files.isDirectory(folder.at(name)) ? 0755 : 0644);
    }
  }

  private static int mode(Path file) throws IOException {
    return (int) Files.getAttribute(file, "unix:mode") & 0777;
  }

  private void chmod(String name, int mode) throws IOException {
    Files.setAttribute(folder.at(name), "unix:mode", mode);
  }

  private void overlap(Removal removal) throws IOException {
    new Deduplicator(Folder.OPTIONS)
        .overlap(
            Documents.in(folder.at("home/in")),
            Documents.in(folder.at("test.jsonl")),
            removal,
            found -> {});
  }

  private void cleanTo(String file) throws IOException {
    overlap(Removal.ofWindows(9).toFile(folder.at(file)));
  }

  private void assertAllOutputsHave(int fileMode) throws IOException {
    List<String> names = new Folder(folder.at("out")).names();
    assertThat(names).isNotEmpty();
    for (String name : names) {
      Path file = folder.at("out/" + name);
      int wanted = Files.isDirectory(file) ? fileMode | (fileMode >> 2 & 0111) : fileMode;
      assertThat(mode(file)).as(name).isEqualTo(wanted & usual);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "test.jsonl, 444, 644",
    "test.jsonl, 600, 600",
    "home/in/b/x.jsonl, 640, 640",
    "home/in/b, 700, 600",
    "home/in, 750, 640",
    "home, 700, 600"
  })
  void noOutputIsMoreOpenThanAnyInput(String input, String mode, String wanted) throws IOException {
    chmod(input, Integer.parseInt(mode, 8));
    overlap(
        Removal.ofWindows(9)
            .toFolder(folder.at("out/clean"))
            .withRanges(folder.at("out/ranges"))
            .withMatches(folder.at("out/matches.jsonl")));
    cleanTo("out/clean.jsonl");
    Documents all = Documents.in(List.of(folder.at("home/in"), folder.at("test.jsonl")));
    for (Layout layout : List.of(Layout.EXTSA, Layout.DEDUP_TOOL)) {
      new Packer(Folder.OPTIONS).pack(all, folder.at("out/" + layout.ordinal()), layout);
    }
    new SuffixSorter(Folder.OPTIONS).sort(folder.at("out/0"), folder.at("out/0.sa"));
    assertAllOutputsHave(Integer.parseInt(wanted, 8));
  }

  @Test
  void aLinkIsAsPrivateAsTheFolderThatItLeadsInto() throws IOException {
    Files.createSymbolicLink(
        folder.at("home/in/link.jsonl"), folder.write("safe/y.jsonl", "{\"text\":\"y\"}\n"));
    chmod("safe", 0700);
    cleanTo("out/clean.jsonl");
    assertAllOutputsHave(0600);
  }

  @Test
  void whatComesFromAStreamIsPrivate() throws IOException {
    new SuffixSorter(Folder.OPTIONS)
        .sort(new ByteArrayInputStream(new byte[9]), folder.at("out/sa"));
    assertAllOutputsHave(0600);
  }

  @Test
  void anotherGroupGetsOnlyWhatAllHave() throws IOException {
    assertThat(new Access(0640, 7).sharedWith(7)).isEqualTo(040);
    assertThat(new Access(0664, 7).sharedWith(8)).isEqualTo(044);
    assertThat(new Access(0604, 7).sharedWith(8)).isZero();
    chmod("test.jsonl", 0640);
    giveAway("test.jsonl");
    cleanTo("out/clean.jsonl");
    assertAllOutputsHave(0600);
  }

  private void giveAway(String name) throws IOException {
    DiskStorage.INSTANCE.setGroup(folder.at(name), 4242);
    assumeTrue(Files.getAttribute(folder.at(name), "unix:gid").equals(4242));
  }

  @ParameterizedTest
  @CsvSource({"644, 600, 600", "644, 664, 664", "644, 444, 444", "600, 640, 640"})
  void aReplacedOutputKeepsItsMode(String input, String chosen, String wanted) throws IOException {
    chmod("test.jsonl", Integer.parseInt(input, 8));
    Removal toFolder = Removal.ofWindows(9).toFolder(folder.at("out/clean"));
    List<String> files = List.of("out/clean.jsonl", "out/clean/a/x.jsonl");
    cleanTo(files.get(0));
    overlap(toFolder);
    for (String file : files) {
      chmod(file, Integer.parseInt(chosen, 8));
    }
    cleanTo(files.get(0));
    overlap(toFolder);
    for (String file : files) {
      assertThat(mode(folder.at(file))).as(file).isEqualTo(Integer.parseInt(wanted, 8));
    }
  }

  @Test
  void aReplacedOutputKeepsItsGroup() throws IOException {
    cleanTo("out/clean.jsonl");
    giveAway("out/clean.jsonl");
    cleanTo("out/clean.jsonl");
    assertThat(Files.getAttribute(folder.at("out/clean.jsonl"), "unix:gid")).isEqualTo(4242);
  }

  @Test
  void aReplacedOutputFollowsAnInputThatHasBecomePrivate() throws IOException {
    cleanTo("out/clean.jsonl");
    chmod("test.jsonl", 0600);
    cleanTo("out/clean.jsonl");
    assertAllOutputsHave(0600);
  }

  @Test
  void scratchIsItsOwnersAlone() throws IOException {
    Files.createDirectory(folder.at("out/clean.jsonl.extsa"));
    Map<String, Integer> shared = new TreeMap<>();
    new Deduplicator(Folder.OPTIONS)
        .overlap(
            Documents.in(folder.at("home/in")),
            Documents.in(folder.at("test.jsonl")),
            Removal.ofWindows(9).toFile(folder.at("out/clean.jsonl")),
            found ->
                Uncheck.run(
                    () -> {
                      for (String name : new Folder(folder.at("out")).names()) {
                        shared.put(name, mode(folder.at("out/" + name)) & 077);
                      }
                    }));
    assertThat(shared).hasSizeGreaterThan(5).allSatisfy((name, mode) -> assertThat(mode).isZero());
  }
}
