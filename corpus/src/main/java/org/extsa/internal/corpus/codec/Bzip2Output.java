package org.extsa.internal.corpus.codec;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.extsa.internal.io.Bits;

/**
 * Writes one stream of bzip2, since some readers stop after the first. Each block is compressed as
 * a stream of its own, whose bits are joined to the others without its header and its end.
 */
final class Bzip2Output extends BlockOutput {
  /**
   * The coding of runs may lengthen a block by a quarter, and it must stay one of 900,000 bytes.
   */
  private static final int BLOCK_BYTES = 719_000;

  private static final long THREAD_BYTES = 12 << 20;
  private static final byte[] HEADER = {'B', 'Z', 'h', '9'};
  private static final long END_MARK = 0x1772_4538_5090L;
  private static final int MARK_BITS = 48;

  private final OutputStream out;
  private final ByteArrayOutputStream whole = new ByteArrayOutputStream();
  private long pending;
  private int pendingBits;
  private int checksum;

  Bzip2Output(OutputStream out, Codec.Means means) throws IOException {
    super(means, new Shape(BLOCK_BYTES, 0, THREAD_BYTES));
    this.out = out;
    out.write(HEADER);
  }

  @Override
  void encode(Block block, OutputStream target) throws IOException {
    if (block.size() > 0) {
      try (OutputStream stream = new BZip2CompressorOutputStream(target)) {
        stream.write(block.bytes(), block.from(), block.size());
      }
    }
  }

  /** A stream ends with the mark, its checksum, and up to seven bits of padding. */
  @Override
  void append(ByteArrayOutputStream block) throws IOException {
    if (block.size() == 0) {
      return;
    }
    byte[] stream = block.toByteArray();
    int end = Byte.SIZE * stream.length - MARK_BITS - Integer.SIZE;
    while (bitsAt(stream, end, MARK_BITS) != END_MARK) {
      end--;
    }
    checksum =
        Integer.rotateLeft(checksum, 1) ^ (int) bitsAt(stream, end + MARK_BITS, Integer.SIZE);
    for (int at = Byte.SIZE * HEADER.length; at < end; at += MARK_BITS) {
      int count = Math.min(MARK_BITS, end - at);
      add(bitsAt(stream, at, count), count);
    }
    whole.writeTo(out);
    whole.reset();
  }

  private static long bitsAt(byte[] bytes, int first, int count) {
    int last = (first + count - 1) / Byte.SIZE;
    long word = 0;
    for (int at = first / Byte.SIZE; at <= last; at++) {
      word = word << Byte.SIZE | (bytes[at] & 0xff);
    }
    return word >>> (-(first + count) & (Byte.SIZE - 1)) & Bits.mask(count);
  }

  private void add(long bits, int count) {
    pending = pending << count | bits;
    for (pendingBits += count; pendingBits >= Byte.SIZE; pendingBits -= Byte.SIZE) {
      whole.write((int) (pending >>> (pendingBits - Byte.SIZE)));
    }
  }

  @Override
  public void close() throws IOException {
    super.close();
    add(END_MARK, MARK_BITS);
    add(Integer.toUnsignedLong(checksum), Integer.SIZE);
    add(0, Byte.SIZE - 1);
    whole.writeTo(out);
  }
}
