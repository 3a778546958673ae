package org.extsa.internal.corpus.dataset;

import static org.assertj.core.api.Assertions.assertThat;

import org.extsa.corpus.DocumentFormat;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FormatsTest {
  @ParameterizedTest
  @EnumSource(DocumentFormat.class)
  void everyNameIsInTheList(DocumentFormat name) {
    assertThat(Formats.named(name).name()).isEqualTo(name);
  }
}
