package org.extsa.internal.io.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.scratch.Scratch;
import org.extsa.internal.io.storage.DiskStorage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LoansTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(Direction.class)
  void lentAndSingleTuplesFollowEachOther(Direction direction) throws IOException {
    try (Scratch scratch = new Scratch(new DiskStorage(), List.of(folder), bytes -> {})) {
      for (int seed = 0; seed < 500; seed++) {
        Random random = new Random(seed);
        TupleFormat format = new TupleFormat(1 + seed % 56, 8 + random.nextInt(100));
        long[] values = random.longs(1 + random.nextInt(300), 0, 1L << format.bits()).toArray();
        int marked = random.nextInt(values.length);
        TupleWriter writer =
            new TupleWriter(format, 0, false).open(scratch.find("all"), values.length);
        writer.mark(marked);
        writer.write(values, values.length);
        Extent stream = writer.finish();
        values[marked] = ~values[marked];
        TupleCursors cursors = new TupleCursors(format, direction, 1, only -> stream);
        List<Long> read = new ArrayList<>();
        while (read.size() < values.length) {
          int count = random.nextInt(Math.min(90, values.length - read.size()) + 1);
          read.addAll(count == 0 ? List.of(cursors.next(0)) : borrow(cursors, count));
        }
        if (direction == Direction.BACKWARD) {
          Collections.reverse(read);
        }
        assertThat(read).as("seed %d", seed).isEqualTo(Arrays.stream(values).boxed().toList());
      }
    }
  }

  /** Reads each tuple from a place of its own, as a chunk that starts there would. */
  private static List<Long> borrow(TupleCursors cursors, int count) throws IOException {
    byte[] lent = new byte[5 + cursors.roomFor(count) + Bits.SLACK];
    long first = cursors.lend(0, count, lent, 5, cursors.newStaging());
    Loans loans = cursors.loans(lent);
    List<Long> tuples = new ArrayList<>();
    long[] one = new long[1];
    for (int i = 0; i < count; i++) {
      long[] places = {loans.skip(first, i / 2)};
      boolean isMarked =
          loans.readUntilMark(places, new long[1], 0, new int[] {i - i / 2}, 0, 1, one) == 0;
      tuples.add(isMarked ? ~loans.tuple(loans.skip(first, i)) : one[0]);
    }
    return tuples;
  }

  @Test
  void numbersOfEveryWidthArePackedInPiecesAndUnpackedEitherWay() {
    Random random = new Random(1);
    for (int bits = 1; bits <= Bits.MAX_PACKED; bits++) {
      for (int count = 1; count < 30; count++) {
        long[] values = random.longs(count).toArray();
        long mask = Bits.mask(bits);
        int cut = random.nextInt(count);
        byte[] bytes = new byte[7 * count + Bits.SLACK];
        Packing.pack(values, 0, cut, bytes, 0, bits);
        Packing.pack(values, cut, count, bytes, (long) cut * bits, bits);
        long[] forward = new long[count];
        long[] backward = new long[count];
        Packing.unpack(bytes, 0, bits, forward, 0, count);
        Packing.unpack(bytes, (count - 1L) * bits, -bits, backward, 0, count);
        assertThat(forward).isEqualTo(Arrays.stream(values).map(value -> value & mask).toArray());
        assertThat(
                IntStream.range(0, count)
                    .mapToLong(i -> backward[backward.length - 1 - i])
                    .toArray())
            .isEqualTo(forward);
      }
    }
  }
}
