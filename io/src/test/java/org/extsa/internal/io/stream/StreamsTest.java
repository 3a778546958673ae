package org.extsa.internal.io.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.DamagedFileException;
import org.extsa.internal.io.scratch.Scratch;
import org.extsa.internal.io.storage.DiskStorage;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StreamsTest {
  private Scratch scratch;

  @BeforeEach
  void open(@TempDir Path folder) {
    scratch = new Scratch(new DiskStorage(), List.of(folder), bytes -> {});
  }

  @AfterEach
  void close() throws IOException {
    scratch.close();
  }

  private static long[] draw(Random random, int bits) {
    boolean runs = random.nextBoolean();
    long[] values = new long[random.nextInt(700)];
    Arrays.setAll(
        values,
        i ->
            runs && i > 0 && random.nextInt(90) > 0
                ? values[i - 1]
                : random.nextLong() & Bits.mask(bits));
    return values;
  }

  private Extent write(Random random, TupleFormat format, long[] values, int mark)
      throws IOException {
    TupleWriter writer = new TupleWriter(format, random.nextInt(500), random.nextBoolean());
    writer.open(scratch.find("tuples"), values.length);
    if (mark >= 0) {
      writer.mark(mark);
    }
    for (int at = 0, count; at < values.length; at += count) {
      count = Math.min(values.length - at, random.nextInt(40));
      long[] batch = Arrays.copyOfRange(values, at, at + count);
      if (format.bits() <= Packing.PAIR_BITS && random.nextBoolean()) {
        writer.write(Arrays.stream(batch).mapToInt(value -> (int) value).toArray(), count);
      } else {
        writer.write(batch, count);
      }
    }
    return writer.finish();
  }

  private static long[] inOrder(long[] values, Direction direction) {
    int last = values.length - 1;
    return direction == Direction.FORWARD
        ? values
        : IntStream.rangeClosed(0, last).mapToLong(i -> values[last - i]).toArray();
  }

  @ParameterizedTest
  @EnumSource(Direction.class)
  void tuplesOfEveryWidthCrossFrameBorders(Direction direction) throws IOException {
    Random random = new Random(1);
    for (int round = 0; round < 600; round++) {
      int bits = round % (Bits.MAX_PACKED + 1);
      TupleFormat format = new TupleFormat(bits, 8 + random.nextInt(200));
      long[] values = draw(random, bits);
      TupleReader reader =
          new TupleReader(format, direction).open(write(random, format, values, -1));
      long[] read = new long[values.length + 50];
      int count = 0;
      for (int got; (got = reader.read(read, count, 1 + random.nextInt(49))) > 0; ) {
        count += got;
      }
      assertThat(Arrays.copyOf(read, count)).isEqualTo(inOrder(values, direction));
    }
  }

  @ParameterizedTest
  @EnumSource(Direction.class)
  void cursorsInterleaveStreamsAndShowTheMark(Direction direction) throws IOException {
    Random random = new Random(2);
    for (int round = 0; round < 100; round++) {
      TupleFormat format = new TupleFormat(1 + random.nextInt(56), 8 + random.nextInt(60));
      long[][] expected = new long[1 + random.nextInt(6)][];
      List<Extent> extents = new ArrayList<>();
      List<Integer> turns = new ArrayList<>();
      for (int stream = 0; stream < expected.length; stream++) {
        long[] values = draw(random, format.bits());
        int mark = random.nextInt(values.length + 1) - 1;
        extents.add(write(random, format, values, mark));
        if (mark >= 0) {
          values[mark] = ~values[mark];
        }
        expected[stream] = inOrder(values, direction);
        turns.addAll(Collections.nCopies(values.length, stream));
      }
      Collections.shuffle(turns, random);
      TupleCursors cursors = new TupleCursors(format, direction, expected.length, extents::get);
      int[] taken = new int[expected.length];
      for (int stream : turns) {
        cursors.prefetch(1);
        assertThat(cursors.next(stream)).isEqualTo(expected[stream][taken[stream]++]);
      }
    }
  }

  @Test
  void readingGoesOnFromABookmarkAfterTheFileIsCutThere() throws IOException {
    Random random = new Random(3);
    for (int round = 0; round < 200; round++) {
      scratch.find("tuples").delete();
      TupleFormat format = new TupleFormat(13, 8 + random.nextInt(40));
      long[] values = draw(random, format.bits());
      Extent stream = write(random, format, values, -1);
      int first = random.nextInt(values.length + 1);
      long[] read = new long[values.length];
      TupleReader reader = new TupleReader(format, Direction.BACKWARD).open(stream);
      reader.readFully(read, 0, first);
      Bookmark place = reader.bookmark();
      stream.file().truncate(place.end());
      reader.open(stream, place).readFully(read, first, values.length - first);
      assertThat(read).isEqualTo(inOrder(values, Direction.BACKWARD));
    }
  }

  @Test
  void gapsAreSummedAcrossFramesUntilTheStreamOrTheRoomEnds() throws IOException {
    long[] gaps = LongStream.range(0, 200).map(i -> (1L << i % 55) - 1).toArray();
    VarintWriter writer = new VarintWriter(18).openAlone(scratch.create("gaps"));
    for (long gap : gaps) {
      writer.write(gap);
    }
    VarintReader reader = new VarintReader(18).open(writer.finish());
    long[] sums = new long[300];
    assertThat(reader.readSums(0, sums, 0, 77)).isEqualTo(77);
    assertThat(reader.readSums(sums[76], sums, 77, sums.length)).isEqualTo(gaps.length);
    Arrays.parallelPrefix(gaps, Long::sum);
    assertThat(sums).startsWith(gaps);
  }

  @Test
  void varintsOfEveryLengthSurvive() throws IOException {
    long[] values = IntStream.range(0, 63 * 3).mapToLong(i -> (1L << i / 3) + i % 3 - 1).toArray();
    VarintWriter writer = new VarintWriter(new FrameWriter(18, 0, false), 18);
    writer.open(scratch.create("varints"), values.length, Long.MAX_VALUE);
    for (long value : values) {
      writer.write(value);
    }
    VarintReader reader = new VarintReader(18).open(writer.finish());
    for (long value : values) {
      assertThat(reader.next()).isEqualTo(value);
    }
    assertThat(reader.hasNext()).isFalse();
  }

  @ParameterizedTest
  @EnumSource(Direction.class)
  void everyFlippedBitIsNoticed(Direction direction) throws IOException {
    TupleFormat format = new TupleFormat(8, 40);
    Extent stream =
        write(new Random(4), format, LongStream.range(0, 100).map(i -> i / 60).toArray(), -1);
    byte[] bytes = Files.readAllBytes(stream.file().path());
    for (int bit = 0; bit < 8 * bytes.length; bit++) {
      stream.file().write(bit / 8, new byte[] {(byte) (bytes[bit / 8] ^ 1 << bit % 8)}, 0, 1);
      assertThatThrownBy(
              () -> new TupleReader(format, direction).open(stream).read(new long[100], 0, 100))
          .isInstanceOf(DamagedFileException.class);
      stream.file().write(bit / 8, bytes, bit / 8, 1);
    }
  }

  @Test
  void aStackMatchesADequeAcrossPages() throws IOException {
    Random random = new Random(5);
    DiskStack stack = new DiskStack(scratch.create("stack"), 24);
    Deque<Long> model = new ArrayDeque<>();
    for (int step = 0; step < 5000; step++) {
      if (model.isEmpty() || random.nextInt(10) < (step / 500 % 2 == 0 ? 7 : 3)) {
        model.push(random.nextLong());
        stack.push(model.element());
      } else {
        assertThat(stack.pop()).isEqualTo(model.pop());
      }
    }
    assertThat(scratch.bytes()).isGreaterThan(1000);
  }
}
