package org.extsa.internal.spark;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.lang.ArchRule;
import org.extsa.fixtures.Architecture;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ArchitectureTest {
  private static final JavaClasses MAIN = Architecture.of("io", "extsort", "corpus", "spark");

  @ParameterizedTest
  @MethodSource("org.extsa.fixtures.Architecture#rules")
  void holds(ArchRule rule) {
    rule.check(MAIN);
  }
}
