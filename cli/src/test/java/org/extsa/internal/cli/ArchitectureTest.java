package org.extsa.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.ArchRule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.extsa.fixtures.Architecture;
import org.extsa.fixtures.Manual;
import org.extsa.internal.cli.planted.Hen;
import org.extsa.internal.cli.planted.egg.Egg;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Dependencies point one way, and files are reached through one seam. */
class ArchitectureTest {
  private static final JavaClasses MAIN = Architecture.of("io", "extsort", "corpus", "cli");

  @ParameterizedTest
  @MethodSource("org.extsa.fixtures.Architecture#rules")
  void holds(ArchRule rule) {
    rule.check(MAIN);
  }

  @Test
  void aPlantedCycleAndAWayRoundTheStorageAreFound() {
    JavaClasses planted = new ClassFileImporter().importClasses(Hen.class, Egg.class);
    String violations =
        Architecture.rules().stream()
            .map(rule -> rule.allowEmptyShould(true).evaluate(planted))
            .flatMap(result -> result.getFailureReport().getDetails().stream())
            .collect(Collectors.joining("\n"));
    assertThat(violations)
        .contains(
            "Cycle detected",
            "Slice cli.planted.egg",
            "java.nio.file.Files.exists",
            "toRealPath",
            "DiskStorage.INSTANCE");
  }

  /** Such names mislead a reader, and in one folder they collide on macOS and Windows. */
  @Test
  void noTwoClassesDifferOnlyByCase() throws IOException {
    Map<String, Set<String>> spellings = new TreeMap<>();
    for (String module : List.of("io", "fixtures", "extsort", "corpus", "cli", "spark")) {
      try (Stream<Path> files = Files.walk(Manual.ROOT.resolve(module + "/src"))) {
        files
            .map(file -> file.getFileName().toString())
            .filter(name -> name.endsWith(".java"))
            .forEach(
                name ->
                    spellings
                        .computeIfAbsent(name.toLowerCase(Locale.ROOT), key -> new TreeSet<>())
                        .add(name));
      }
    }
    assertThat(spellings).containsKey("sais.java");
    assertThat(spellings.values()).allSatisfy(names -> assertThat(names).hasSize(1));
  }
}
