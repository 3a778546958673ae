package org.extsa.internal.index.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.extsa.Options;
import org.extsa.RefusedException;
import org.extsa.fixtures.MemoryStorage;
import org.junit.jupiter.api.Test;

class HitSorterTest {
  private static final Path FOLDER = Path.of("/data");
  private static final long LENGTH = 1L << 36;
  private static final int COUNT = 100_000;

  private static List<Long> leastOfMany(long memory) throws IOException {
    List<Long> found = new ArrayList<>();
    HitSorter.Source descending =
        (first, target, offset, count) -> {
          for (int i = 0; i < count; i++) {
            target[offset + i] = (COUNT - 1 - first - i) % 50_000 * 1000 + (first + i) / 50_000;
          }
        };
    new HitSorter(
            new MemoryStorage(FOLDER),
            Options.builder().memory(memory).scratchFolders(List.of(FOLDER)).build(),
            descending,
            COUNT,
            LENGTH)
        .ascending(COUNT, FOLDER.resolve("text.sa"), found::add);
    return found;
  }

  @Test
  void theMemoryThatARefusalNamesWillDo() throws IOException {
    RefusedException refused =
        catchThrowableOfType(RefusedException.class, () -> leastOfMany(1 << 20));
    assertThat(refused.needed()).isGreaterThan(1 << 20);
    assertThat(leastOfMany(refused.needed())).hasSize(COUNT).isSorted().startsWith(0L, 1L, 1000L);
  }
}
