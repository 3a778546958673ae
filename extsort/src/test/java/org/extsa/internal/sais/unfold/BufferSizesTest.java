package org.extsa.internal.sais.unfold;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BufferSizesTest {
  @Test
  void goWithTheSquareRootsOfTheWeights() {
    assertThat(BufferSizes.of(new long[] {1600, 100, 25, 25}, 1024, 4096))
        .containsExactly(512, 128, 64, 64);
    assertThat(BufferSizes.of(new long[] {1600, 100, 25, 25}, 1 << 20, 256)).containsOnly(256);
  }

  @Test
  void arePowersOfTwoThatFitTheRoom() {
    Random random = new Random(1);
    for (int round = 0; round < 300; round++) {
      long[] weights = random.longs(random.nextInt(50), 1, 2L << random.nextInt(40)).toArray();
      int room = weights.length + random.nextInt(1 << random.nextInt(20));
      int largest = 1 << random.nextInt(12);
      int[] sizes = BufferSizes.of(weights, room, largest);
      assertThat(Arrays.stream(sizes).sum()).isLessThanOrEqualTo(room);
      assertThat(Arrays.stream(sizes).boxed())
          .allMatch(size -> Integer.bitCount(size) == 1 && size <= largest);
    }
  }
}
