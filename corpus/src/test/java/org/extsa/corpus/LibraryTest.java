package org.extsa.corpus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.extsa.Options;
import org.extsa.SuffixSorter;
import org.extsa.fixtures.Manual;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The library as its users meet it. */
class LibraryTest {

  @Test
  void runsTheManualsExamplesWithNoFlags(@TempDir Path folder) throws Exception {
    Files.writeString(folder.resolve("huge.txt"), "to be or not to be");
    Files.writeString(
        folder.resolve("train.jsonl"), ("{\"text\": \"" + "x".repeat(100) + "\"}\n").repeat(2));
    assertThat(Manual.runJava("library.md", folder, List.of()))
        .isEqualTo("15 2\n2 documents in, 1 out\n");
    assertThat(Manual.runJava("algorithms.md", folder, List.of()))
        .isEqualTo("[5, 3, 1, 0, 4, 2]\n[3, 1, 2, 0]\n");
  }

  @Test
  void searchesWithoutTheJarsOfFormatsAndCodecs(@TempDir Path folder) throws Exception {
    Path documents = Files.writeString(folder.resolve("a.jsonl"), "{\"text\": \"banana\"}\n");
    new Packer(Folder.OPTIONS).pack(Documents.in(documents), folder.resolve("corpus"));
    new SuffixSorter(Folder.OPTIONS).sort(folder.resolve("corpus"), folder.resolve("corpus.sa"));
    Pattern absent =
        Pattern.compile("parquet|arrow|flatbuf|zstd|xz|compress|brotli|csv|lz4|snappy");
    List<String> all = List.of(System.getProperty("java.class.path").split(File.pathSeparator, -1));
    List<String> bare =
        all.stream()
            .filter(jar -> !absent.matcher(Path.of(jar).getFileName().toString()).find())
            .toList();
    assertThat(bare).hasSizeLessThan(all.size() - 8);
    String program =
        """
        try (TextSearch search = TextSearch.open(Path.of("corpus"), Options.defaults())) {
          search.locate("an".getBytes(), 9, hit -> System.out.println(hit.position()));
          search.matches("nanas".getBytes(), 2, System.out::println);
          System.out.println(search.text().source(0).orElseThrow().record());
        }
        """;
    assertThat(Manual.run(program, folder, List.of(), String.join(File.pathSeparator, bare)))
        .isEqualTo("1\n3\nMatch[start=0, end=4, count=1]\n1\n");
  }

  @Test
  void bringsNoCommandLineLoggerOrUsageReporter() {
    assertThat(System.getProperty("java.class.path"))
        .contains("chronicle-bytes")
        .doesNotContain("picocli", "chronicle-analytics", "logback", "log4j", "spark-sql");
    assertThat(
            ClassLoader.getSystemResource("META-INF/services/org.slf4j.spi.SLF4JServiceProvider"))
        .isNull();
  }

  @Test
  void pathsOfAnotherFileSystemAreRefused(@TempDir Path own) throws IOException {
    Path input = Files.writeString(own.resolve("in.jsonl"), "{\"text\":\"a\"}\n");
    Deduplicator cutter = new Deduplicator(Options.defaults());
    try (FileSystem zip =
        FileSystems.newFileSystem(own.resolve("a.zip"), Map.of("create", "true"))) {
      Path inside = Files.copy(input, zip.getPath("/in.jsonl"));
      Removal removal = Removal.ofWindows(9);
      assertThatThrownBy(() -> cutter.dedup(Documents.in(inside), Keep.FIRST, removal))
          .hasMessageContaining("only the default one");
      assertThatThrownBy(
              () -> cutter.dedup(Documents.in(input), Keep.FIRST, removal.toFile(inside)))
          .hasMessageContaining("only the default one");
      assertThatThrownBy(() -> TextSearch.open(inside, Options.defaults()))
          .hasMessageContaining("only the default one");
    }
  }
}
