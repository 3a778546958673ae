package org.extsa.internal.index.permute;

import static org.assertj.core.api.Assertions.assertThat;

import org.extsa.internal.io.Bits;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RankGapsTest {
  @ParameterizedTest
  @CsvSource({"1000, 4", "1073741824, 20", "4294967297, 19", "8796093022208, 27"})
  void ranksSurviveEveryGapAndEveryCutIntoBatches(long length, int bucketBits) {
    BucketPlan plan = new BucketPlan(length, bucketBits, 1, 1, 64, 64);
    RankGaps code = new RankGaps(plan);
    long escape = Bits.mask(code.tupleBits() - bucketBits);
    long position = length - 1;
    for (long gap : new long[] {0, 1, escape - 1, escape, escape + 1, 2 * escape, length - 1}) {
      long[] tuples = new long[2];
      int count = code.encode(new long[] {position}, 1, gap, new long[plan.buckets()], tuples);
      assertThat(count).isEqualTo(gap < escape ? 1 : 2);
      long[] ranks = new long[2];
      for (int i = 0; i < count; i++) {
        assertThat(tuples[i] >>> code.tupleBits()).isEqualTo(plan.buckets() - 1);
        long[] batch = {tuples[i] & Bits.mask(code.tupleBits())};
        assertThat(code.decode(batch, 1, ranks[0], ranks)).isEqualTo(i == count - 1 ? 1 : 0);
        if (i == count - 1) {
          assertThat(batch).containsExactly(position & Bits.mask(bucketBits));
        }
      }
      assertThat(ranks[0]).isEqualTo(gap);
    }
  }
}
