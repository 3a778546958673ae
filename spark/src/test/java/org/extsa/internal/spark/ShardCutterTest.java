package org.extsa.internal.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.extsa.SymbolType;
import org.junit.jupiter.api.Test;

class ShardCutterTest {
  private static Iterator<byte[]> batches(String documents) {
    return Batch.of(
        Stream.of(documents.split(" "))
            .filter(word -> !word.isEmpty())
            .map(word -> word.getBytes(UTF_8))
            .iterator());
  }

  @Test
  void refusesAPartitionThatChangedSinceItsSurvey() {
    BuildSettings settings = new BuildSettings(6, 1, SymbolType.U8, null, false);
    List<long[]> marks = List.of(Survey.marksOf(batches("ab cd ef").next(), settings));
    ShardCutter cutter =
        new ShardCutter(
            settings,
            List.of(Survey.of(marks.iterator())),
            2,
            (partition, offset, open) ->
                ShardCutter.startsIn(marks.iterator(), offset, open, settings));

    assertThat(cutter.cut(0, batches("ab cd ef")))
        .toIterable()
        .extracting(piece -> piece._1())
        .containsExactly(0L, 6L);
    for (String other : List.of("cd ab ef", "ab cd", "ab cd ef gh", "a bcd ef", "")) {
      assertThatThrownBy(() -> cutter.cut(0, batches(other)).forEachRemaining(piece -> {}))
          .hasMessageContaining("changed");
    }
  }
}
