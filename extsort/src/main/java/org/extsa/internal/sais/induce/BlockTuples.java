package org.extsa.internal.sais.induce;

import java.io.IOException;
import java.util.List;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.scratch.ScratchFile;
import org.extsa.internal.io.stream.BlockStreams;
import org.extsa.internal.io.stream.Direction;
import org.extsa.internal.io.stream.Savable;
import org.extsa.internal.io.stream.StateReader;
import org.extsa.internal.io.stream.StateWriter;
import org.extsa.internal.io.stream.TupleFormat;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.extsa.internal.sais.plan.SortContext;
import org.extsa.internal.sais.text.LevelText;
import org.extsa.internal.sais.text.Lexicon;

/**
 * A stream for each block, with a tuple for each of its suffixes that a step visits. The tuple of
 * the block's first suffix may be marked, since the suffix before that one is another block's.
 *
 * @param lowBits those of what the output needs of the suffix; above them stands any key of the
 *     symbol before it
 * @param direction the way in which it is read
 */
public record BlockTuples(
    TupleFormat format, int lowBits, Direction direction, BlockStreams streams) implements Savable {
  /** Returns room for what a pass reads, in one file. */
  static BlockTuples forPass(
      SortContext context, LevelText text, String name, Direction direction) {
    // A pass allocates a frame for each block, and the blocks of a deep level would not fill it.
    int bits = text.alphabet().keyBits();
    long streamBytes = (long) text.blocks().maxSize() * bits / Byte.SIZE;
    long frameBytes = Math.min(context.plan().cursorFrameBytes(), streamBytes + Long.BYTES);
    return new BlockTuples(
        new TupleFormat(bits, (int) frameBytes),
        0,
        direction,
        BlockStreams.shared(context.scratch(), name + text.level(), text.blocks().count()));
  }

  /**
   * Returns room for each block's order: the offsets of its suffixes, written ascending and read
   * descending. Below level 0 it includes the {@link Tails#GHOSTS} suffixes after the block, and is
   * thereby the order of that block's seeds one level up. A text with a lexicon has origins in
   * place of offsets. Where the last pass reads them, each block has a file of its own, so that the
   * array can grow into the space of what has been read.
   *
   * @param keyBits 0, unless the orders are also the tuples of the pass down
   */
  static BlockTuples forOrders(SortContext context, LevelText text, int keyBits) {
    MemoryPlan plan = context.plan();
    Lexicon lexicon = text.lexicon();
    String name = "order" + text.level();
    int blocks = text.blocks().count();
    if (lexicon != null) {
      return new BlockTuples(
          new TupleFormat(
              keyBits > 0 ? keyBits + lexicon.lowBits() : lexicon.originBits(),
              plan.unfolding().orderFrameBytes()),
          lexicon.lowBits(),
          Direction.BACKWARD,
          BlockStreams.separate(context.scratch(), name, blocks));
    }
    boolean top = text.level() == 0;
    // A pass down finds suffix 0 by its mark, so a transform needs no offsets there.
    int offsetBits = keyBits > 0 && !context.payload().hasPositions() ? 0 : text.offsetBits();
    return new BlockTuples(
        new TupleFormat(keyBits + offsetBits, top ? plan.cursorFrameBytes() : plan.frameBytes()),
        offsetBits,
        Direction.BACKWARD,
        top
            ? BlockStreams.separate(context.scratch(), name, blocks)
            : BlockStreams.shared(context.scratch(), name, blocks));
  }

  public List<ScratchFile> files() {
    return streams.files();
  }

  @Override
  public void save(StateWriter out) throws IOException {
    streams.save(out.format(format).number(lowBits).number(direction == Direction.FORWARD ? 0 : 1));
  }

  public static BlockTuples load(StateReader in) throws IOException {
    return new BlockTuples(
        in.format(),
        in.upTo(Bits.MAX_PACKED),
        in.upTo(1) == 0 ? Direction.FORWARD : Direction.BACKWARD,
        BlockStreams.load(in));
  }
}
