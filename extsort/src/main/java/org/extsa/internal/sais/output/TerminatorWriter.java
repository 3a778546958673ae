package org.extsa.internal.sais.output;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicInteger;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.stream.NumberWriter;
import org.extsa.internal.operation.Phase;
import org.extsa.internal.sais.plan.SortContext;
import org.extsa.internal.sais.text.Blocks;
import org.extsa.internal.sais.text.InputFile;
import org.extsa.internal.sais.text.Terminators;
import org.extsa.internal.transform.TransformWriter;
import org.jspecify.annotations.Nullable;

/**
 * Writes the lowest ranks of a collection of bytes, which are its terminators in the order of the
 * text. RAM: for a transform, a block for each thread.
 */
public final class TerminatorWriter {
  private final InputFile input;
  private final Terminators terminators;
  private final int width;
  private final @Nullable NumberWriter entries;
  private final TransformWriter.@Nullable Pen pen;

  /** The byte before the block, and then the block. */
  private final byte[] text;

  private final long[] position = new long[1];
  private final long[] before = new long[1];
  private boolean opened;

  private TerminatorWriter(
      SortContext context,
      InputFile input,
      Terminators terminators,
      @Nullable OpenFile array,
      TransformWriter.@Nullable Pen pen) {
    this.input = input;
    this.terminators = terminators;
    this.width = context.payload().width();
    this.entries =
        array == null ? null : new NumberWriter(array, width, context.plan().frameBytes());
    this.pen = pen;
    this.text = new byte[pen == null ? 0 : 1 + input.blocks().maxSize() + Bits.SLACK];
  }

  /** Completes the payload, and the array durably, of which all higher ranks are written. */
  public static Written write(
      SortContext context,
      InputFile input,
      Terminators terminators,
      @Nullable OpenFile array,
      Written higher)
      throws IOException {
    Blocks blocks = input.blocks();
    TransformWriter transform =
        higher.transform() == null
            ? null
            : new TransformWriter(higher.transform(), context.plan().frameBytes());
    Digest[] pieces = new Digest[blocks.count()];
    AtomicInteger pens = new AtomicInteger();
    try (Phase phase = context.monitor().begin(0, "terminators", blocks.textLength())) {
      context.parallel(
          context.plan().workers(blocks.maxSize()),
          blocks.count(),
          () -> {
            TransformWriter.Pen pen =
                transform == null ? null : transform.pen(pens.getAndIncrement());
            TerminatorWriter writer = new TerminatorWriter(context, input, terminators, array, pen);
            return block -> {
              pieces[block] = writer.write(block);
              phase.advance(blocks.size(block));
            };
          });
      if (array != null) {
        array.sync();
      }
      return new Written(
          Digest.join(pieces).then(higher.array()), transform == null ? null : transform.written());
    }
  }

  /** Returns the digest of a block's part of the array. */
  private Digest write(int block) throws IOException {
    long start = input.blocks().start(block);
    if (pen != null) {
      input.readWithLead(block, text);
    }
    opened = false;
    terminators
        .table()
        .forEach(start, input.blocks().start(block + 1), (rank, end) -> write(rank, end, start));
    return entries != null && opened ? entries.finish() : Digest.EMPTY;
  }

  private void write(long rank, long end, long blockStart) throws IOException {
    if (entries != null) {
      (opened ? entries : entries.open(rank * width)).write(end);
      opened = true;
    }
    if (pen != null) {
      position[0] = end;
      before[0] = text[(int) (end - blockStart)];
      pen.write(rank, position, before, 1);
    }
  }
}
