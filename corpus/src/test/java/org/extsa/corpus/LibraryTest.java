package org.extsa.corpus;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.extsa.fixtures.ApiSurface;
import org.extsa.fixtures.Manual;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The library as its users meet it. */
class LibraryTest {
  @Test
  void keepsItsApi() throws Exception {
    assertThat(ApiSurface.of(Corpus.class))
        .containsExactlyInAnyOrderElementsOf(ApiSurface.recorded());
  }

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
  void bringsNoCommandLineLoggerOrUsageReporter() {
    assertThat(System.getProperty("java.class.path"))
        .contains("chronicle-bytes")
        .doesNotContain("picocli", "chronicle-analytics", "logback", "log4j", "spark-sql");
    assertThat(
            ClassLoader.getSystemResource("META-INF/services/org.slf4j.spi.SLF4JServiceProvider"))
        .isNull();
  }
}
