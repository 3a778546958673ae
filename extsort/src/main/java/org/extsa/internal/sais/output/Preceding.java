package org.extsa.internal.sais.output;

import java.io.IOException;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.stream.BlockStreams;
import org.extsa.internal.io.stream.Direction;
import org.extsa.internal.io.stream.TupleFormat;
import org.extsa.internal.io.stream.TupleReader;
import org.extsa.internal.io.stream.TupleWriter;
import org.extsa.internal.operation.Phase;
import org.extsa.internal.sais.induce.BlockTuples;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.extsa.internal.sais.plan.SortContext;
import org.extsa.internal.sais.text.Blocks;
import org.extsa.internal.sais.text.InputFile;

/**
 * Finds the symbol before each suffix of each block's order, for a level 0 whose tuples have no
 * room for it. RAM: a block for each thread.
 */
public final class Preceding {
  /** The last pass has this part of its orders' memory to spare, since it pushes nothing. */
  private static final int ORDER_FRAME_BYTES_PER_BYTE = 3;

  private final InputFile input;
  private final BlockTuples orders;
  private final BlockTuples symbols;
  private final TupleReader reader;
  private final TupleWriter writer;
  private final long[] batch;

  /** The symbol before the block, and then the block. */
  private final byte[] text;

  private Preceding(MemoryPlan plan, InputFile input, BlockTuples orders, BlockTuples symbols) {
    this.input = input;
    this.orders = orders;
    this.symbols = symbols;
    this.reader = new TupleReader(orders.format(), Direction.FORWARD);
    this.writer = new TupleWriter(symbols.format(), plan.requestBytes(), false);
    this.batch = new long[plan.batch()];
    this.text = new byte[(1 + input.blocks().maxSize()) * input.symbolBytes() + Bits.SLACK];
  }

  /** Returns a tuple for each of the orders'. */
  public static BlockTuples find(SortContext context, InputFile input, BlockTuples orders)
      throws IOException {
    MemoryPlan plan = context.plan();
    Blocks blocks = input.blocks();
    int bits = context.payload().symbolBits();
    int frameBytes = Math.max(Long.BYTES, plan.cursorFrameBytes() / ORDER_FRAME_BYTES_PER_BYTE);
    BlockTuples symbols =
        new BlockTuples(
            new TupleFormat(bits, frameBytes),
            bits,
            Direction.BACKWARD,
            BlockStreams.separate(context.scratch(), "preceding", blocks.count()));
    try (Phase phase = context.monitor().begin(0, "look-up", blocks.textLength())) {
      context.parallel(
          plan.workers((long) blocks.maxSize() * input.symbolBytes()),
          blocks.count(),
          () -> {
            Preceding finder = new Preceding(plan, input, orders, symbols);
            return block -> {
              finder.write(block);
              phase.advance(blocks.size(block));
            };
          });
    }
    return symbols;
  }

  private void write(int block) throws IOException {
    int width = input.symbolBytes();
    input.readWithLead(block, text);
    reader.open(orders.streams().get(block));
    writer.open(symbols.streams().file(block), input.blocks().size(block));
    for (int count; (count = reader.read(batch, 0, batch.length)) > 0; ) {
      gather(count, width);
      writer.write(batch, count);
    }
    symbols.streams().set(block, writer.finish());
  }

  /** Replaces offsets by the symbols before them, in their low bits. */
  private void gather(int count, int width) {
    for (int i = 0; i < count; i++) {
      batch[i] = Bits.getInt(text, (int) batch[i] * width);
    }
  }
}
