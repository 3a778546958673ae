package org.extsa.internal.sort;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.extsa.internal.induce.Sorted;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.DamagedFileException;
import org.extsa.internal.io.OpenFile;
import org.extsa.internal.io.stream.Direction;
import org.extsa.internal.io.stream.RecordCursors;
import org.extsa.internal.io.stream.RecordReader;
import org.extsa.internal.job.Background;
import org.extsa.internal.job.Job;
import org.extsa.internal.job.Phase;
import org.extsa.internal.text.Blocks;

/**
 * Writes the suffix array front to back: for each rank the interleave names a block, and that
 * block's order gives the offset. After each stage it takes a checkpoint and frees what it has
 * read.
 *
 * <p>RAM: a frame for each block, and two output buffers.
 */
public final class ArrayWriter {
  private static final String STEP = "output";

  private final Job job;
  private final Blocks blocks;
  private final Sorted sorted;
  private final OpenFile output;
  private final int width;
  private final OutputStage start;
  private final RecordReader interleave;
  private final RecordCursors offsets;
  private final long[] batch;
  private final byte[][] buffers = new byte[2][];
  private final int bufferEntries;
  private final CRC32C checksum = new CRC32C();

  /** Prepares to write from the last stage that the journal has, or else from the start. */
  public ArrayWriter(Job job, Blocks blocks, Sorted sorted, OpenFile output, int width)
      throws IOException {
    this.job = job;
    this.blocks = blocks;
    this.sorted = sorted;
    this.output = output;
    this.width = width;
    OutputStage saved = job.journal().find(STEP, OutputStage::load);
    OutputStage stage = saved != null ? saved : OutputStage.first(sorted);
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
    this.batch = new long[job.plan().batch()];
    this.bufferEntries = 4 * job.plan().frameBytes() / width;
    Arrays.setAll(buffers, i -> new byte[bufferEntries * width + Bits.SLACK]);
  }

  /** Writes the array, makes it durable and returns its CRC-32C. */
  public int write(double share) throws IOException {
    long length = blocks.textLength();
    double done = (double) start.ranks() / Math.max(1, length);
    job.monitor().skip(share * done);
    boolean large = length > bufferEntries;
    try (Phase phase = job.monitor().begin(0, STEP, share * (1 - done), length - start.ranks());
        Background writer = new Background(job.monitor(), large && job.plan().threads() > 1);
        Background stages = new Background(job.monitor(), job.plan().saving().concurrent())) {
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
        if (rank >= job.plan().saving().stageEnd(stageStart, length) && rank < length) {
          stageStart = rank;
          writer.await();
          OutputStage stage = stageAt(rank);
          stages.submit(() -> endStage(stage));
        }
      }
      writer.await();
      stages.await();
      output.sync();
    }
    return (int) checksum.getValue();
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
    encode(batch, count, blockBits, job.plan().blockSymbols(), buffer, from, width);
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

  private void endStage(OutputStage stage) throws IOException {
    output.sync();
    job.journal().record(STEP, stage);
    job.journal().save();
    stage.truncate(sorted);
  }
}
