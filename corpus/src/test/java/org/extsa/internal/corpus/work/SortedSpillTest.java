package org.extsa.internal.corpus.work;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.extsa.Options;
import org.extsa.internal.io.bytes.SortedSpill;
import org.extsa.internal.io.storage.DiskStorage;
import org.extsa.internal.operation.Operation;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SortedSpillTest {
  /** The longest takes two levels of merging. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 300, 40_000})
  void itemsComeOutAscendingAndElseInTheirOrder(int count, @TempDir Path folder)
      throws IOException {
    long[] keys = new Random(count).longs(count, 0, 1 << 10).map(key -> key << 51).toArray();
    List<String> drained = new ArrayList<>();
    try (Workspace work =
        new Workspace(
            new Operation(Options.builder().memory(1).build(), new DiskStorage()),
            folder::resolve)) {
      SortedSpill spill = work.sorter("items");
      for (int i = 0; i < count; i++) {
        spill.add(keys[i], String.valueOf(i).getBytes(UTF_8));
      }
      spill.drain(item -> drained.add(item.key() + " " + new String(item.content(), UTF_8)));
    }
    assertThat(drained)
        .isEqualTo(
            IntStream.range(0, count)
                .boxed()
                .sorted(Comparator.comparingLong(i -> keys[i]))
                .map(i -> keys[i] + " " + i)
                .toList());
  }
}
