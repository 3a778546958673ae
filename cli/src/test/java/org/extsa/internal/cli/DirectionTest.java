package org.extsa.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.extsa.fixtures.Manual;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Dependencies point one way. */
class DirectionTest {
  private static final Pattern REFERENCE = Pattern.compile("org\\.extsa(\\.[a-z]+)*(?=\\.[A-Z])");

  private static List<Path> sources(String module) throws IOException {
    try (Stream<Path> all = Files.walk(Manual.ROOT.resolve(module + "/src/main/java"))) {
      return all.filter(Files::isRegularFile).toList();
    }
  }

  private static String packageOf(Path source) {
    return source
        .getParent()
        .toString()
        .replaceFirst(".*src.main.java.", "")
        .replace(File.separatorChar, '.');
  }

  private static List<String> references(Path source) throws IOException {
    return REFERENCE.matcher(Files.readString(source)).results().map(MatchResult::group).toList();
  }

  @ParameterizedTest
  @CsvSource({
    "io, io",
    "fixtures, fixtures io",
    "extsort, extsort io",
    "corpus, corpus extsort io",
    "cli, cli corpus extsort io",
    "spark, spark corpus extsort io"
  })
  void aModuleUsesOnlyThoseBelowIt(String module, String below) throws IOException {
    Set<String> allowed = new HashSet<>();
    for (String other : below.split(" ")) {
      sources(other).forEach(source -> allowed.add(packageOf(source)));
    }
    assertThat(sources(module))
        .isNotEmpty()
        .allSatisfy(source -> assertThat(references(source)).isSubsetOf(allowed));
  }

  @Test
  void theExternalSorterUsesNoneOfTheLiteraturesSorters() throws IOException {
    assertThat(sources("extsort"))
        .filteredOn(source -> packageOf(source).matches(".*internal\\.(?!ram).*"))
        .isNotEmpty()
        .allSatisfy(
            source -> assertThat(references(source)).noneMatch(name -> name.contains(".ram")));
  }
}
