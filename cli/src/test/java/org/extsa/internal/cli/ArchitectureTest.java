package org.extsa.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.ArchRule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.extsa.fixtures.Architecture;
import org.extsa.fixtures.Manual;
import org.extsa.internal.cli.planted.Burglar;
import org.extsa.internal.cli.planted.Hen;
import org.extsa.internal.cli.planted.egg.Egg;
import org.extsa.internal.corpus.dedup.planted.Nosy;
import org.extsa.internal.corpus.format.planted.Busy;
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

  @ParameterizedTest
  @MethodSource("org.extsa.fixtures.Architecture#corpus")
  void aPlantedBreachOfTheCorpusIsFound(ArchRule rule) {
    JavaClasses planted =
        new ClassFileImporter().importClasses(Nosy.class, Busy.class, Burglar.class);
    assertThat(rule.evaluate(planted).hasViolation()).isTrue();
  }

  @Test
  void eachNameBelongsToOneClass() throws IOException {
    assertThat(namesIn("src/main")).contains("Sieve.java", "Postbags.java").doesNotHaveDuplicates();
  }

  private static List<String> namesIn(String folder) throws IOException {
    List<String> names = new ArrayList<>();
    for (String module : List.of("io", "fixtures", "extsort", "corpus", "cli", "spark")) {
      try (Stream<Path> files = Files.walk(Manual.ROOT.resolve(module).resolve(folder))) {
        files
            .map(file -> file.getFileName().toString())
            .filter(name -> name.matches("[A-Z].*\\.java"))
            .forEach(names::add);
      }
    }
    return names;
  }

  /** Such names mislead a reader, and in one folder they collide on macOS and Windows. */
  @Test
  void noTwoClassesDifferOnlyByCase() throws IOException {
    assertThat(namesIn("src").stream().distinct().map(name -> name.toLowerCase(Locale.ROOT)))
        .contains("sais.java")
        .doesNotHaveDuplicates();
  }
}
