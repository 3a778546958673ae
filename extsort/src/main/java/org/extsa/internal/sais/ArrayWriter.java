package org.extsa.internal.sais;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.DamagedFileException;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.stream.Direction;
import org.extsa.internal.io.stream.RecordCursors;
import org.extsa.internal.io.stream.RecordReader;
import org.extsa.internal.operation.Background;
import org.extsa.internal.operation.Phase;
import org.extsa.internal.sais.induce.SortedLevel;
import org.extsa.internal.sais.plan.SortContext;
import org.extsa.internal.sais.text.Blocks;

/**
 * Writes the suffix array front to back: for each rank the interleave names a block, and that
 * block's order gives the offset. After each stage it tells a listener and frees what it has read.
 *
 * <p>RAM: a frame for each block, and two output buffers.
 */
public final class ArrayWriter {

  private final SortContext context;
  private final Blocks blocks;
  private final SortedLevel sorted;
  private final OpenFile output;
  private final int width;
  private final OutputStage start;
  private final RecordReader interleave;
  private final RecordCursors offsets;
  private final long[] batch;
  private final byte[][] buffers = new byte[2][];
  private final int bufferEntries;
  private final CRC32C checksum = new CRC32C();

  /** Told of each stage once it is durable, and before the scratch that it has read is freed. */
  @FunctionalInterface
  public interface StageListener {
    void reached(OutputStage stage) throws IOException;
  }

  /** Prepares to write from a stage on. */
  public ArrayWriter(
      SortContext context,
      Blocks blocks,
      SortedLevel sorted,
      OpenFile output,
      int width,
      OutputStage stage)
      throws IOException {
    this.context = context;
    this.blocks = blocks;
    this.sorted = sorted;
    this.output = output;
    this.width = width;

    this.start = stage;
    this.interleave =
        new RecordReader(sorted.interleave().format(), Direction.BACKWARD)
            .open(sorted.interleave().stream(), stage.interleave());
    this.offsets =
        new RecordCursors(
            sorted.orders().format(),
            Direction.BACKWARD,
            blocks.count(),
            block -> stage.offsets().get(block).rest(sorted.orders().streams().get(block)));
    this.batch = new long[context.plan().batch()];
    this.bufferEntries = 4 * context.plan().frameBytes() / width;
    Arrays.setAll(buffers, i -> new byte[bufferEntries * width + Bits.SLACK]);
  }

  /** Writes the array, makes it durable and returns its digest. */
  public Digest write(StageListener listener) throws IOException {
    long length = blocks.textLength();

    boolean large = length > bufferEntries;
    try (Phase phase = context.monitor().begin(0, "output", length - start.ranks());
        Background writer =
            new Background(context.monitor(), large && context.plan().threads() > 1);
        Background stages =
            new Background(context.monitor(), context.plan().saving().concurrent())) {
      catchUp(phase);
      long stageStart = start.ranks();
      for (long rank = stageStart, turn = 0; rank < length; turn++) {
        int count = (int) Math.min(bufferEntries, length - rank);
        byte[] buffer = buffers[(int) turn & 1];
        long position = rank * width;
        fill(buffer, count);
        writer.submit(
            () -> {
              checksum.update(buffer, 0, count * width);
              output.write(position, buffer, 0, count * width);
            });
        phase.advance(count);
        rank += count;
        if (rank >= context.plan().saving().stageEnd(stageStart, length) && rank < length) {
          stageStart = rank;
          writer.await();
          OutputStage stage = stageAt(rank);
          stages.submit(() -> endStage(stage, listener));
        }
      }
      writer.await();
      stages.await();
      output.sync();
    }
    return new Digest(length * width, (int) checksum.getValue());
  }

  /** Checks what an earlier process wrote, and moves the cursors to where it stopped. */
  private void catchUp(Phase phase) throws IOException {
    long written = start.ranks() * width;
    for (long at = 0; at < written; at += buffers[0].length) {
      int count = (int) Math.min(buffers[0].length, written - at);
      output.readFully(at, buffers[0], 0, count);
      checksum.update(buffers[0], 0, count);
      phase.advance(0);
    }
    if ((int) checksum.getValue() != start.checksum()) {
      throw new DamagedFileException(output.path(), "damaged scratch: it fails its checksum");
    }
    output.truncate(written);
    for (int block = 0; block < blocks.count(); block++) {
      offsets.skip(block, start.offsets().get(block).taken());
    }
  }

  private void fill(byte[] buffer, int count) throws IOException {
    for (int done = 0; done < count; ) {
      int batchSize = Math.min(batch.length, count - done);
      interleave.readFully(batch, 0, batchSize);
      gather(buffer, done * width, batchSize);
      done += batchSize;
    }
  }

  private void gather(byte[] buffer, int from, int count) throws IOException {
    int blockBits = blocks.numberBits();
    offsets.prefetch(count);
    for (int i = 0; (i = offsets.nextUntilStop(batch, i, count, batch)) < count; i++) {
      batch[i] |= offsets.next((int) batch[i]) << blockBits;
    }
    encode(batch, count, blockBits, context.plan().blockSymbols(), buffer, from, width);
  }

  /** Turns pairs of offset and block into entries. */
  private static void encode(
      long[] pairs, int count, int blockBits, long blockSize, byte[] buffer, int from, int width) {
    long blockMask = Bits.mask(blockBits);
    int at = from;
    for (int i = 0; i < count; i++, at += width) {
      Bits.putLong(buffer, at, (pairs[i] & blockMask) * blockSize + (pairs[i] >>> blockBits));
    }
  }

  private OutputStage stageAt(long rank) {
    return new OutputStage(
        rank,
        (int) checksum.getValue(),
        interleave.bookmark(),
        IntStream.range(0, blocks.count()).mapToObj(offsets::bookmark).toList());
  }

  private void endStage(OutputStage stage, StageListener listener) throws IOException {
    output.sync();
    listener.reached(stage);
    stage.truncate(sorted);
  }
}
