package org.extsa.internal.sais.induce;

import java.io.IOException;
import java.util.Arrays;
import org.extsa.internal.io.stream.TupleWriter;
import org.extsa.internal.operation.Phase;
import org.extsa.internal.sais.plan.SortContext;
import org.extsa.internal.sais.queue.BlockLists;
import org.extsa.internal.sais.queue.Chunks;
import org.extsa.internal.sais.queue.Fifos;
import org.extsa.internal.sais.text.Blocks;
import org.extsa.internal.sais.text.LevelText;
import org.extsa.internal.sais.text.Pane;
import org.extsa.internal.sais.text.PaneEnd;

/**
 * Ends the recursion: sorts a level that fits in RAM, and writes what an external level would have
 * left, a {@link SortedLevel}. RAM: 32 bytes a symbol.
 */
public final class RamSort {
  private final SortContext context;
  private final LevelText text;
  private final Blocks blocks;
  private final int length;

  private RamSort(SortContext context, LevelText text) {
    this.context = context;
    this.text = text;
    this.blocks = text.blocks();
    this.length = Math.toIntExact(blocks.textLength());
  }

  public static SortedLevel sort(SortContext context, LevelText text) throws IOException {
    try (Phase phase = context.monitor().begin(text.level(), "sort-in-ram", 1)) {
      RamSort sort = new RamSort(context, text);
      Pane whole = sort.load();
      int[] suffixes = sort.length == 0 ? new int[0] : RamSais.sort(whole, () -> phase.advance(0));
      return sort.write(suffixes);
    }
  }

  private Pane load() throws IOException {
    Pane whole = new Pane();
    whole.reset(length, length, Math.toIntExact(text.alphabet().size()), PaneEnd.FALLS);
    LevelText.Loader loader = text.newLoader();
    for (int block = 0; block < blocks.count(); block++) {
      Pane pane = loader.load(block);
      int start = (int) blocks.start(block);
      for (int i = 0; i < pane.own(); i++) {
        whole.append(start + i, (int) pane.levelSymbols()[pane.get(1 + i)]);
      }
    }
    return whole;
  }

  private SortedLevel write(int[] suffixes) throws IOException {
    char[] blockOf = new char[length];
    for (int block = 0; block < blocks.count(); block++) {
      Arrays.fill(blockOf, (int) blocks.start(block), (int) blocks.start(block + 1), (char) block);
    }
    return new SortedLevel(writeOrders(suffixes, blockOf), writeInterleave(suffixes, blockOf));
  }

  private BlockLists writeInterleave(int[] suffixes, char[] blockOf) throws IOException {
    Fifos interleave =
        new Fifos(SortedLevel.newInterleave(context, text), new Chunks(context, 0, 1));
    long[] batch = new long[context.plan().batch()];
    for (int rank = length; rank > 0; ) {
      int count = 0;
      while (count < batch.length && rank > 0) {
        batch[count++] = blockOf[suffixes[--rank]];
      }
      interleave.append(0, batch, 0, count);
    }
    return interleave.finish();
  }

  private BlockTuples writeOrders(int[] suffixes, char[] blockOf) throws IOException {
    BlockTuples orders = BlockTuples.forOrders(context, text, 0);
    int room = text.ghosts();
    int[] dealt = new int[length + room * blocks.count()];
    int[] ends = new int[blocks.count()];
    Arrays.setAll(ends, block -> (int) blocks.start(block) + room * block);
    for (int rank = 0; rank < length; rank++) {
      int position = suffixes[rank];
      // Its own block, and those of which it is a ghost.
      for (int block = blockOf[position];
          block >= 0 && position < blocks.start(block + 1) + room;
          block--) {
        dealt[ends[block]++] = position - (int) blocks.start(block);
      }
    }
    TupleWriter writer = new TupleWriter(orders.format(), context.plan().requestBytes(), false);
    LevelText.Loader loader = text.newLoader();
    for (int block = 0; block < blocks.count(); block++) {
      int first = (int) blocks.start(block) + room * block;
      writer.open(orders.streams().file(block), ends[block] - first);
      if (text.lexicon() == null) {
        writer.write(Arrays.copyOfRange(dealt, first, ends[block]), ends[block] - first);
      } else {
        loader.load(block);
        long[] origins = new long[1 + blocks.size(block)];
        loader.trace(block, origins);
        long[] sorted =
            Arrays.stream(dealt, first, ends[block]).mapToLong(i -> origins[1 + i]).toArray();
        writer.write(sorted, sorted.length);
      }
      orders.streams().set(block, writer.finish());
    }
    return orders;
  }
}
