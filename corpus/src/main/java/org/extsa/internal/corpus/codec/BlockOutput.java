package org.extsa.internal.corpus.codec;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.extsa.internal.io.BulkOutput;
import org.extsa.internal.operation.Workers;

/**
 * Compresses a stream in blocks, a wave of them at a time on several threads. The bytes that it
 * writes do not depend on their number.
 */
abstract class BlockOutput extends BulkOutput {
  /** Small blocks take very different times, so a wave has several for each thread. */
  private static final int GOOD_BYTES_PER_THREAD = 512 << 10;

  /** Room for a block's framing, beside the 64th that it may grow by. */
  private static final int FRAMING_BYTES = 1 << 10;

  private final Workers workers;
  private final int threads;
  private final Shape shape;
  private final int waveBlocks;
  private final List<ByteArrayOutputStream> packed = new ArrayList<>();

  /** The window, up to {@link #start}, and then the wave. It grows, since many files are small. */
  private byte[] plain = new byte[0];

  private int start;
  private int end;

  /**
   * The sizes of a codec.
   *
   * @param window the bytes before a block that it may refer to
   * @param thread the memory of a thread, with its blocks
   */
  record Shape(int block, int window, long thread) {}

  /**
   * The bytes {@code from..to-1}, after their window.
   *
   * @param last whether it ends the stream; only then may it be short or empty
   */
  record Block(byte[] bytes, int window, int from, int to, boolean last) {
    int size() {
      return to - from;
    }
  }

  BlockOutput(Codec.Means means, Shape shape) {
    long fitting = Math.min(Codec.mostBytes(means.budget()), Integer.MAX_VALUE) / shape.thread();
    this.workers = means.monitor().workers();
    this.threads = (int) Math.max(1, Math.min(means.threads(), fitting));
    this.shape = shape;
    this.waveBlocks =
        threads == 1 ? 1 : threads * Math.max(1, GOOD_BYTES_PER_THREAD / shape.block());
  }

  /** Compresses a block, on any thread. */
  abstract void encode(Block block, OutputStream target) throws IOException;

  /** Writes the next compressed block. */
  abstract void append(ByteArrayOutputStream block) throws IOException;

  @Override
  public void write(byte[] source, int offset, int length) throws IOException {
    int waveBytes = waveBlocks * shape.block();
    for (int done = 0, count; done < length; done += count) {
      count = Math.min(length - done, start + waveBytes - end);
      if (end + count > plain.length) {
        plain =
            Arrays.copyOf(plain, (int) Math.min(shape.window() + waveBytes, 2L * (end + count)));
      }
      System.arraycopy(source, offset + done, plain, end, count);
      end += count;
      if (end == start + waveBytes) {
        writeWave(waveBlocks);
        System.arraycopy(plain, end - shape.window(), plain, 0, shape.window());
        start = shape.window();
        end = start;
      }
    }
  }

  private void writeWave(int blocks) throws IOException {
    while (packed.size() < blocks) {
      int size = blockAt(packed.size()).size();
      packed.add(new ByteArrayOutputStream(size + size / 64 + FRAMING_BYTES));
    }
    workers.run(threads, blocks, () -> block -> encode(blockAt(block), packed.get(block)));
    for (ByteArrayOutputStream block : packed.subList(0, blocks)) {
      append(block);
      block.reset();
    }
  }

  private Block blockAt(int number) {
    int from = start + number * shape.block();
    int size = Math.min(shape.block(), end - from);
    return new Block(
        plain, Math.max(0, from - shape.window()), from, from + size, size < shape.block());
  }

  @Override
  public void close() throws IOException {
    writeWave((end - start) / shape.block() + 1);
  }
}
