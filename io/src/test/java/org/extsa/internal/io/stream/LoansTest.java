package org.extsa.internal.io.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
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
        TupleFormat format = new TupleFormat(1 + seed % 46, 8 + random.nextInt(100));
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
    Loans loans = cursors.loans(lent, 0);
    List<Long> tuples = new ArrayList<>();
    long[] one = new long[1];
    for (int i = 0; i < count; i++) {
      long[] places = {loans.skip(first, i / 2)};
      boolean isMarked =
          loans.readUntilMark(places, new char[1], new int[] {i - i / 2}, 0, 1, one) == 0;
      tuples.add(isMarked ? ~loans.tuple(loans.skip(first, i)) : one[0]);
    }
    return tuples;
  }

  @Test
  void blockNumbersOfEveryWidthArePackedAndUnpacked() {
    Random random = new Random(1);
    for (int bits = 1; bits <= Character.SIZE; bits++) {
      for (int count = 0; count < 30; count++) {
        char[] values = new char[1 + count];
        for (int i = 0; i < values.length; i++) {
          values[i] = (char) random.nextInt(1 << bits);
        }
        byte[] bytes = new byte[2 * count + 2 * Bits.SLACK];
        Packing.pack(values, 1, count, bytes, bits);
        char[] unpacked = new char[count + 3];
        Packing.unpack(bytes, bits, unpacked, count);
        assertThat(Arrays.copyOf(unpacked, count))
            .isEqualTo(Arrays.copyOfRange(values, 1, 1 + count));
      }
    }
  }
}
