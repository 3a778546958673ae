package org.extsa.internal.sais.induce;

import java.io.IOException;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.extsa.internal.io.stream.RecordFormat;
import org.extsa.internal.io.stream.RecordWriter;
import org.extsa.internal.operation.Phase;
import org.extsa.internal.sais.plan.SortContext;
import org.extsa.internal.sais.text.Blocks;
import org.extsa.internal.sais.text.Ending;
import org.extsa.internal.sais.text.LevelText;
import org.extsa.internal.sais.text.Window;

/**
 * Ends the recursion: sorts a level that fits in RAM, and writes what an external level would have
 * left, its {@link BlockOrders} and {@link Interleave}. RAM: 32 bytes a symbol.
 */
public final class RamSort {
  private final SortContext context;
  private final LevelText text;
  private final Blocks blocks;
  private final int length;
  private final long[] batch;

  private RamSort(SortContext context, LevelText text) {
    this.context = context;
    this.text = text;
    this.blocks = text.blocks();
    this.length = Math.toIntExact(blocks.textLength());
    this.batch = new long[context.plan().batch()];
  }

  public static SortedLevel sort(SortContext context, LevelText text) throws IOException {
    try (Phase phase = context.monitor().begin(text.level(), "sort-in-ram", 1)) {
      RamSort sort = new RamSort(context, text);
      Window whole = sort.load();
      int[] suffixes = sort.length == 0 ? new int[0] : RamSais.sort(whole, () -> phase.advance(0));
      return sort.write(suffixes, text.level());
    }
  }

  private Window load() throws IOException {
    Window whole = new Window();
    whole.reset(length, length, Math.toIntExact(text.alphabet().size()), Ending.FALLS);
    LevelText.Loader loader = text.newLoader();
    for (int block = 0; block < blocks.count(); block++) {
      Window window = loader.load(block);
      int start = (int) blocks.start(block);
      for (int i = 0; i < window.own(); i++) {
        whole.append(start + i, (int) window.levelSymbols()[window.get(1 + i)]);
      }
    }
    return whole;
  }

  private SortedLevel write(int[] suffixes, int level) throws IOException {
    char[] blockOf = new char[length];
    for (int block = 0; block < blocks.count(); block++) {
      Arrays.fill(blockOf, (int) blocks.start(block), (int) blocks.start(block + 1), (char) block);
    }
    RecordFormat format = Interleave.format(blocks, context.plan());
    RecordWriter writer =
        new RecordWriter(format, context.plan().requestBytes(), false)
            .open(context.scratch().create("interleave" + level), length);
    write(writer, length, i -> blockOf[suffixes[length - 1 - i]]);
    Interleave interleave = new Interleave(format, writer.finish());
    return new SortedLevel(writeOrders(suffixes, blockOf, level), interleave, null);
  }

  private BlockOrders writeOrders(int[] suffixes, char[] blockOf, int level) throws IOException {
    BlockOrders orders = BlockOrders.create(context, blocks, level);
    int room = orders.ghosts();
    int[] dealt = new int[length + room * blocks.count()];
    int[] ends = new int[blocks.count()];
    Arrays.setAll(ends, block -> (int) blocks.start(block) + room * block);
    for (int rank = length - 1; rank >= 0; rank--) {
      int position = suffixes[rank];
      // Its own block, and those of which it is a ghost.
      for (int block = blockOf[position];
          block >= 0 && position < blocks.start(block + 1) + room;
          block--) {
        dealt[ends[block]++] = position - (int) blocks.start(block);
      }
    }
    RecordWriter writer = new RecordWriter(orders.format(), context.plan().requestBytes(), false);
    for (int block = 0; block < blocks.count(); block++) {
      int first = (int) blocks.start(block) + room * block;
      writer.open(orders.streams().file(block), ends[block] - first);
      write(writer, ends[block] - first, i -> dealt[first + i]);
      orders.streams().set(block, writer.finish());
    }
    return orders;
  }

  private void write(RecordWriter writer, int count, IntUnaryOperator values) throws IOException {
    for (int done = 0; done < count; done += batch.length) {
      int size = Math.min(batch.length, count - done);
      for (int i = 0; i < size; i++) {
        batch[i] = values.applyAsInt(done + i);
      }
      writer.write(batch, size);
    }
  }
}
