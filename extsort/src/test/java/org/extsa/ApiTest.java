package org.extsa;

import static org.assertj.core.api.Assertions.assertThat;

import org.extsa.fixtures.ApiSurface;
import org.junit.jupiter.api.Test;

class ApiTest {
  @Test
  void keepsItsApi() throws Exception {
    assertThat(ApiSurface.of(Options.class))
        .containsExactlyInAnyOrderElementsOf(ApiSurface.recorded());
  }
}
