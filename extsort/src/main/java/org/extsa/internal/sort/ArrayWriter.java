package org.extsa.internal.sort;

import java.io.IOException;
import java.util.Arrays;
import java.util.zip.CRC32C;
import org.extsa.internal.induce.BlockOrders;
import org.extsa.internal.induce.RamSort;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.OpenFile;
import org.extsa.internal.io.stream.Direction;
import org.extsa.internal.io.stream.RecordCursors;
import org.extsa.internal.io.stream.RecordReader;
import org.extsa.internal.job.Background;
import org.extsa.internal.job.IoTask;
import org.extsa.internal.job.Job;
import org.extsa.internal.job.Phase;
import org.extsa.internal.plan.MemoryPlan;
import org.extsa.internal.text.Blocks;

/**
 * Writes the suffix array front to back: for each rank the interleave names a block, and that
 * block's order gives the offset. Scratch is cut back as it is read.
 *
 * <p>RAM: a frame for each block, and two output buffers.
 */
public final class ArrayWriter {
  /** Scratch is freed so many times. What is read and not yet freed adds to the peak disk. */
  public static final int STAGES = 16;

  private final Blocks blocks;
  private final RamSort.Sorted sorted;
  private final OpenFile output;
  private final int width;
  private final RecordReader interleave;
  private final RecordCursors offsets;
  private final long[] batch;
  private final byte[][] buffers = new byte[2][];
  private final int bufferEntries;
  private final CRC32C checksum = new CRC32C();

  public ArrayWriter(
      MemoryPlan plan, Blocks blocks, RamSort.Sorted sorted, OpenFile output, int width) {
    this.blocks = blocks;
    this.sorted = sorted;
    this.output = output;
    this.width = width;
    this.interleave = sorted.interleave().openAscending();
    BlockOrders orders = sorted.orders();
    this.offsets =
        new RecordCursors(
            orders.format(), Direction.BACKWARD, blocks.count(), orders.streams()::get);
    this.batch = new long[plan.batch()];
    this.bufferEntries = 4 * plan.frameBytes() / width;
    Arrays.setAll(buffers, i -> new byte[bufferEntries * width + Bits.SLACK]);
  }

  /** Writes the array and returns its CRC-32C. */
  public int write(Job job, double share) throws IOException {
    long length = blocks.textLength();
    long stageEntries = Math.max(bufferEntries, length / STAGES);
    boolean overlap = job.plan().threads() > 1 && length > bufferEntries;
    try (Phase phase = job.monitor().begin(0, "output", share, length);
        Background writer = new Background(job.monitor(), overlap);
        Background syncer = new Background(job.monitor(), length > bufferEntries)) {
      long freed = 0;
      for (long rank = 0, turn = 0; rank < length; rank += bufferEntries, turn++) {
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
        if (rank - freed >= stageEntries) {
          freed = rank;
          syncer.submit(endStage());
        }
      }
      writer.await();
      syncer.await();
      output.sync();
      sorted.orders().streams().delete();
      sorted.interleave().stream().file().delete();
    }
    return (int) checksum.getValue();
  }

  private void fill(byte[] buffer, int count) throws IOException {
    for (int done = 0; done < count; ) {
      int read = interleave.read(batch, 0, Math.min(batch.length, count - done));
      gather(buffer, done * width, read);
      done += read;
    }
  }

  private void gather(byte[] buffer, int from, int count) throws IOException {
    int at = from;
    for (int i = 0; i < count; i++) {
      int block = (int) batch[i];
      Bits.putLong(buffer, at, blocks.start(block) + offsets.next(block));
      at += width;
    }
  }

  private IoTask endStage() {
    long[] ends = new long[blocks.count()];
    Arrays.setAll(ends, offsets::unreadEnd);
    long interleaveEnd = interleave.unreadEnd();
    return () -> {
      for (int block = 0; block < ends.length; block++) {
        sorted.orders().streams().file(block).truncate(ends[block]);
      }
      sorted.interleave().stream().file().truncate(interleaveEnd);
      output.sync();
    };
  }
}
