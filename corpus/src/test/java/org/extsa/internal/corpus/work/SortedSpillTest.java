package org.extsa.internal.corpus.work;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.extsa.Options;
import org.extsa.internal.io.storage.DiskStorage;
import org.extsa.internal.operation.Operation;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SortedSpillTest {
  /** The longest takes two levels of merging. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 300, 40_000})
  void itemsComeOutAscendingWithTheirContent(int count, @TempDir Path folder) throws IOException {
    long[] keys = new Random(count).longs(count, 0, 1L << 61).toArray();
    List<String> drained = new ArrayList<>();
    try (Workspace work =
        new Workspace(
            new Operation(Options.builder().memory(1).build(), new DiskStorage()),
            folder::resolve)) {
      SortedSpill spill = new SortedSpill(work, "items");
      for (long key : keys) {
        spill.add(key, String.valueOf(key).getBytes(UTF_8));
      }
      spill.drain(item -> drained.add(item.key() + " " + new String(item.content(), UTF_8)));
    }
    assertThat(drained)
        .isEqualTo(LongStream.of(keys).sorted().mapToObj(key -> key + " " + key).toList());
  }
}
