package org.extsa.internal.sais.name;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.extsa.internal.sais.text.Alphabet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RangeCutterTest {
  @Test
  void noWeightsMakeMoreRangesThanThePlanCounts() {
    Random random = new Random(34);
    for (int round = 0; round < 2000; round++) {
      int heaviest = 1 << random.nextInt(12);
      long[] weights =
          LongStream.generate(() -> 1 + random.nextInt(1 + random.nextInt(heaviest)))
              .limit(1 + random.nextInt(3000))
              .toArray();
      long length = Arrays.stream(weights).sum();
      MemoryPlan.Queue queue =
          new MemoryPlan.Queue(
              1L << random.nextInt(20),
              1 + random.nextInt(500),
              1 + random.nextInt(5000),
              1 << random.nextInt(10),
              64);
      List<RangeCutter> parts =
          Stream.generate(() -> new RangeCutter(queue, length))
              .limit(1 + random.nextInt(8))
              .toList();
      for (int name = 0; name < weights.length; name++) {
        parts.get(name * parts.size() / weights.length).add(weights[name]);
      }

      Alphabet alphabet = new RangeCutter(queue, length).join(parts);

      assertThat((long) alphabet.ranges())
          .as("%s", queue)
          .isLessThanOrEqualTo(queue.maxRanges(length));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {256, 400, 511, 512})
  void rareNamesGetMoreRangesSoThatAKeyIsLittleLongerThanAName(int rangesByWeight) {
    // Zipf's law, with the frequent names first: by weight alone, the last ranges would be wide.
    long[] weights =
        LongStream.rangeClosed(1, 1 << 17)
            .map(rank -> (1 << 22) / rank / (1 + rank / 4096))
            .toArray();
    long length = Arrays.stream(weights).sum();
    MemoryPlan.Queue queue =
        new MemoryPlan.Queue(1 << 30, 1, (int) (length / rangesByWeight), 1 << 21, 64);
    List<RangeCutter> parts =
        Stream.generate(() -> new RangeCutter(queue, length)).limit(4).toList();
    for (int name = 0; name < weights.length; name++) {
      parts.get(name / (weights.length / 4)).add(weights[name]);
    }
    Alphabet alphabet = new RangeCutter(queue, length).join(parts);
    assertThat(alphabet.size()).isEqualTo(weights.length);
    assertThat(alphabet.keyBits()).isLessThanOrEqualTo(alphabet.symbolBits() + 2);
    assertThat(alphabet.ranges()).isLessThanOrEqualTo(queue.goodRanges(length));
    long heaviest =
        IntStream.range(0, alphabet.ranges())
            .filter(range -> alphabet.width(range) > 1)
            .mapToLong(
                range ->
                    Arrays.stream(
                            weights, (int) alphabet.start(range), (int) alphabet.start(range + 1))
                        .sum())
            .max()
            .orElseThrow();
    assertThat(heaviest)
        .isEqualTo(alphabet.maxMixedWeight())
        .isLessThanOrEqualTo(queue.rangeWeight(length));
  }
}
