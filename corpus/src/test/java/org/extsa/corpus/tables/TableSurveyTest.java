package org.extsa.corpus.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.LongStream;
import org.extsa.RefusedException;
import org.extsa.corpus.Documents;
import org.extsa.internal.corpus.format.TableSurvey;
import org.junit.jupiter.api.Test;

class TableSurveyTest {
  /** The dropped rows have each even key below 10,000 many times, and the kept ones every third. */
  private static TableSurvey survey(long memory) throws IOException {
    AtomicBoolean second = new AtomicBoolean();
    return TableSurvey.of(
        Documents.in(Path.of("a")),
        memory,
        survey -> {
          int step = second.getAndSet(true) ? 3 : 2;
          LongStream.range(0, 50_000).map(row -> row * 7 % 5_000 * step).forEach(survey::note);
        });
  }

  @Test
  void onlyDistinctValuesTakeMemory() throws IOException {
    TableSurvey survey = survey(5_000 * TableSurvey.MEMORY_PER_VALUE);
    assertThat(LongStream.range(0, 20_000).filter(survey::isLost).toArray())
        .isEqualTo(
            LongStream.range(0, 10_000).filter(key -> key % 2 == 0 && key % 3 > 0).toArray());
  }

  @Test
  void theMemoryThatARefusalNamesWillDo() throws IOException {
    RefusedException refusal = catchThrowableOfType(RefusedException.class, () -> survey(100_000));
    assertThat(survey(refusal.needed()).isLost(2)).isTrue();
  }
}
