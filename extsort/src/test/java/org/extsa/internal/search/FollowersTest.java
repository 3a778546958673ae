package org.extsa.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;
import org.extsa.Options;
import org.extsa.SuffixSorter;
import org.extsa.SymbolType;
import org.extsa.internal.io.mapped.MappingBudget;
import org.extsa.internal.io.storage.DiskStorage;
import org.extsa.internal.io.storage.MeteredStorage;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.io.storage.Traffic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FollowersTest {
  private static final int MEMORY = 20_000;

  @TempDir Path folder;

  @Test
  void tenTimesTheFollowersTakeAtMostTwelveTimesTheReads() throws IOException {
    Traffic few = trafficOf(1_000);
    Traffic many = trafficOf(10_000);
    assertThat(many.requests()).isLessThan(12 * few.requests());
    assertThat(many.bytesRead()).isLessThan(12 * few.bytesRead());
  }

  /**
   * The symbol 0 is followed by so many others, by each odd one twice. All texts have one length.
   */
  private Traffic trafficOf(int followers) throws IOException {
    long[] symbols =
        LongStream.concat(
                LongStream.rangeClosed(1, followers),
                LongStream.rangeClosed(1, followers).filter(symbol -> symbol % 2 == 1))
            .flatMap(symbol -> LongStream.of(symbol, 0))
            .toArray();
    long[] padded = new long[40_000];
    Arrays.fill(padded, followers + 1);
    padded[0] = 0;
    System.arraycopy(symbols, 0, padded, 1, symbols.length - 1);
    Path text = Files.write(folder.resolve("text" + followers), SymbolType.U16.encode(padded));
    Options options =
        Options.builder().symbols(SymbolType.U16).scratchFolders(List.of(folder)).build();
    new SuffixSorter(options).sort(text, Path.of(text + ".sa"));

    Traffic traffic = new Traffic();
    Storage storage = new MeteredStorage(DiskStorage.INSTANCE, () -> traffic);
    List<Long> found = new ArrayList<>();
    try (OpenIndex index =
        OpenIndex.of(
            storage, options, IndexFiles.usual(storage, options, text), new MappingBudget(0))) {
      long total =
          new Followers(index, new byte[2], false, MEMORY)
              .report(
                  followers - 1,
                  (symbol, count) -> {
                    assertThat(count).isEqualTo(1 + symbol % 2);
                    found.add(symbol);
                  });
      assertThat(total).isEqualTo(followers * 3L / 2);
    }
    assertThat(found)
        .hasSize(followers - 1)
        .doesNotHaveDuplicates()
        .isSortedAccordingTo(
            Comparator.<Long>comparingLong(symbol -> -(symbol % 2))
                .thenComparingLong(symbol -> symbol));
    assertThat(DiskStorage.INSTANCE.list(folder)).allMatch(name -> name.startsWith("text"));
    return traffic;
  }
}
