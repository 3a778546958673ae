package org.extsa.internal.sais;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import org.extsa.Options;
import org.extsa.RefusedException;
import org.extsa.SuffixArray;
import org.extsa.fixtures.MemoryStorage;
import org.extsa.fixtures.Texts;
import org.extsa.internal.format.Widths;
import org.extsa.internal.io.scratch.Scratch;
import org.extsa.internal.io.storage.DiskStorage;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.stream.BlockStreams;
import org.extsa.internal.io.stream.Direction;
import org.extsa.internal.io.stream.TupleFormat;
import org.extsa.internal.io.stream.TupleWriter;
import org.extsa.internal.operation.Monitor;
import org.extsa.internal.sais.induce.BlockTuples;
import org.extsa.internal.sais.induce.SortedLevel;
import org.extsa.internal.sais.output.ArrayWriter;
import org.extsa.internal.sais.pass.PassInput;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.extsa.internal.sais.plan.Payload;
import org.extsa.internal.sais.plan.Planner;
import org.extsa.internal.sais.plan.SortContext;
import org.extsa.internal.sais.queue.BlockLists;
import org.extsa.internal.sais.queue.Chunks;
import org.extsa.internal.sais.queue.Fifos;
import org.extsa.internal.sais.text.Blocks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Positions beyond 2^31 and 2^32, without a text that long. */
class WidePositionsTest {
  @Test
  void theWriterAddsOffsetsToFarBlocks() throws IOException {
    MemoryPlan plan = requireNonNull(Planner.plan(1L << 41, 1, 1L << 36, 1));
    int blockSymbols = plan.blockSymbols();
    int blocks = 200;
    assertThat((long) blocks * blockSymbols).isGreaterThan(1L << 32);
    Path folder = Path.of("/data");
    MemoryStorage disk = new MemoryStorage(folder);
    Monitor monitor = new Monitor();
    try (Scratch scratch = new Scratch(disk, List.of(folder), bytes -> {});
        OpenFile output = disk.write(folder.resolve("array"))) {
      // One suffix of each block, its last, and the blocks in ascending order.
      TupleFormat offsets = new TupleFormat(27, 64);
      BlockStreams orders = BlockStreams.separate(scratch, "order", blocks);
      long[] descending = new long[blocks];
      for (int block = 0; block < blocks; block++) {
        TupleWriter order = new TupleWriter(offsets, 0, false).open(orders.file(block), 1);
        order.write(new long[] {blockSymbols - 1}, 1);
        orders.set(block, order.finish());
        descending[blocks - 1 - block] = block;
      }
      SortContext context =
          new SortContext(plan, Payload.ofArray(5), scratch, monitor, SortContext.Keeper.PLAIN);
      BlockLists turns =
          new BlockLists(context, "turns", new int[] {8}, 16, new long[] {blocks}, true);
      Fifos interleave = new Fifos(turns, new Chunks(context, 0, 1));
      interleave.append(0, descending, 0, blocks);
      SortedLevel sorted =
          new SortedLevel(
              new BlockTuples(offsets, 27, Direction.BACKWARD, orders), interleave.finish());
      ArrayWriter.write(
          context, PassInput.through(Blocks.even(blocks, 1), sorted), null, 0, output, null);
    }
    assertThat(Texts.decode(disk.get(folder.resolve("array")), 5))
        .isEqualTo(
            LongStream.rangeClosed(1, blocks).map(block -> block * blockSymbols - 1).toArray());
  }

  @Test
  void widthsChangeExactlyAtTheirLimits() throws RefusedException {
    Path text = Path.of("text");
    Options four = Options.builder().width(4).build();
    assertThat(Widths.choose(Options.defaults(), text, 1L << 32)).isEqualTo(4);
    assertThat(Widths.choose(Options.defaults(), text, (1L << 32) + 1)).isEqualTo(5);
    assertThat(Widths.choose(four, text, (1L << 31) + 1)).isEqualTo(4);
    assertThatThrownBy(() -> Widths.choose(four, text, (1L << 32) + 1))
        .isInstanceOf(RefusedException.class);
    assertThat(LongStream.of(0, 1, 256, 257, 1L << 40, (1L << 40) + 1).mapToInt(Widths::least))
        .containsExactly(1, 1, 1, 2, 5, 6);
  }

  @ParameterizedTest
  @CsvSource({"4, 2147483700", "5, 4294967400"})
  void anArrayIsReadAtFarRanks(int width, long length, @TempDir Path folder) throws IOException {
    Path sparse = folder.resolve("sparse");
    try (OpenFile file = new DiskStorage().write(sparse)) {
      file.write(
          (length - 2) * width,
          Texts.encode(new long[] {length - 1, length - 7}, width),
          0,
          2 * width);
    }
    try (SuffixArray array = SuffixArray.open(sparse, length)) {
      assertThat(array.width()).isEqualTo(width);
      // Often enough for the pane to be mapped.
      for (int turn = 0; turn < 600; turn++) {
        assertThat(array.get(length - 2)).isEqualTo(length - 1);
        assertThat(array.get(length - 1)).isEqualTo(length - 7);
      }
    }
  }
}
