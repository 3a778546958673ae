package org.extsa.internal.sais.text;

import java.io.IOException;
import java.util.List;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.scratch.ScratchFile;
import org.extsa.internal.io.stream.BlockStreams;
import org.extsa.internal.io.stream.StateReader;
import org.extsa.internal.io.stream.StateWriter;
import org.extsa.internal.io.stream.TupleFormat;
import org.extsa.internal.io.stream.TupleReader;

/**
 * A text of names as it is stored: for each block, a dictionary of the names in it, and the block
 * as indexes into that.
 *
 * @param distinct the size of each dictionary
 * @param dictionaries ascending names, as varint gaps
 * @param idFormat the widest of any block
 * @param borders for each block, its first few names and then its last, so that a pane seldom has
 *     to open a neighbour's dictionary
 */
public record NamedBlocks(
    int level,
    Blocks blocks,
    int[] distinct,
    BlockStreams dictionaries,
    TupleFormat idFormat,
    BlockStreams ids,
    long[] borders) {

  /** Returns the format of a block that has so many names. */
  public static TupleFormat narrowed(TupleFormat widest, int distinct) {
    return new TupleFormat(Bits.toCount(distinct), widest.frameBytes());
  }

  /** Opens a block's ids, with a reader of the {@link #idFormat}. */
  public TupleReader openIds(int block, TupleReader reader) {
    return reader.open(ids.get(block), narrowed(idFormat, distinct[block]));
  }

  /** Returns the length of a block's part of {@link #borders}. */
  public int borderLength() {
    return borders.length / distinct.length;
  }

  long lastName(int block) {
    return borders[(block + 1) * borderLength() - 1];
  }

  public List<ScratchFile> files() {
    return List.of(dictionaries.file(0), ids.file(0));
  }

  public void save(StateWriter out) throws IOException {
    blocks.save(out.number(level));
    dictionaries.save(out.integers(distinct));
    ids.save(out.format(idFormat));
    out.numbers(borders);
  }

  public static NamedBlocks load(StateReader in) throws IOException {
    return new NamedBlocks(
        in.upTo(Long.SIZE),
        Blocks.load(in),
        in.integers(),
        BlockStreams.load(in),
        in.format(),
        BlockStreams.load(in),
        in.numbers());
  }
}
