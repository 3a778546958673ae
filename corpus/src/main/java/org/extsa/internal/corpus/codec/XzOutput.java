package org.extsa.internal.corpus.codec;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.zip.CRC32;
import org.apache.commons.io.EndianUtils;
import org.extsa.internal.operation.Monitor;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/**
 * Writes one stream of xz, since some readers stop after the first. Each block is compressed as a
 * stream of its own, and gives up its header, its index and its footer.
 */
final class XzOutput extends BlockOutput {
  /** Higher presets are several times as slow. */
  private static final int BEST_PRESET = 3;

  private static final int DICTIONARIES_PER_BLOCK = 3;

  /** Those of the header, and of the footer. */
  private static final int END_BYTES = 12;

  /** The footer's last bytes: the stream's flags, and a magic number. */
  private static final int TAIL_BYTES = 4;

  private static final int FLAGS_BYTES = 2;
  private static final int SLICE_BYTES = 256 << 10;

  private final OutputStream out;
  private final Monitor monitor;
  private final LZMA2Options options;

  /** The index's entries, of a few bytes for each block of megabytes. */
  private final ByteArrayOutputStream entries = new ByteArrayOutputStream();

  private byte[] tail = new byte[0];
  private long blocks;

  XzOutput(OutputStream out, Codec.Means means, LZMA2Options options) {
    super(means, shapeOf(options));
    this.out = out;
    this.monitor = means.monitor();
    this.options = options;
  }

  /** A block is held plain and packed. Copies of it are made only while no encoder is held. */
  private static Shape shapeOf(LZMA2Options options) {
    int block = DICTIONARIES_PER_BLOCK * options.getDictSize();
    return new Shape(block, 0, 1024L * options.getEncoderMemoryUsage() + 2L * block);
  }

  /** Returns the best options for which a budget has room. */
  static LZMA2Options optionsWithin(long budget) throws IOException {
    int preset = BEST_PRESET;
    while (preset > 0 && shapeOf(new LZMA2Options(preset)).thread() > Codec.mostBytes(budget)) {
      preset--;
    }
    return new LZMA2Options(preset);
  }

  @Override
  void encode(Block block, OutputStream target) throws IOException {
    try (OutputStream stream = new XZOutputStream(target, options)) {
      for (int at = block.from(); at < block.to(); at += SLICE_BYTES) {
        monitor.checkRunning();
        stream.write(block.bytes(), at, Math.min(SLICE_BYTES, block.to() - at));
      }
    }
  }

  @Override
  void append(ByteArrayOutputStream block) throws IOException {
    byte[] stream = block.toByteArray();
    int footer = stream.length - END_BYTES;
    int index =
        footer
            - Integer.BYTES * (EndianUtils.readSwappedInteger(stream, footer + Integer.BYTES) + 1);
    int from = tail.length == 0 ? 0 : END_BYTES;
    out.write(stream, from, index - from);
    tail = Arrays.copyOfRange(stream, stream.length - TAIL_BYTES, stream.length);
    // An index is a zero, the number of entries, and two numbers for each.
    int end = index + 2;
    for (int numbers = 2 * stream[index + 1]; numbers > 0; end++) {
      numbers -= stream[end] >= 0 ? 1 : 0;
    }
    entries.write(stream, index + 2, end - index - 2);
    blocks += stream[index + 1];
  }

  @Override
  public void close() throws IOException {
    super.close();
    ByteArrayOutputStream index = new ByteArrayOutputStream();
    index.write(0);
    long left = blocks;
    for (; left > Byte.MAX_VALUE; left >>>= 7) {
      index.write((int) left | 0x80);
    }
    index.write((int) left);
    entries.writeTo(index);
    index.write(new byte[-index.size() & (Integer.BYTES - 1)]);
    index.writeTo(out);
    writeChecksum(index.toByteArray());
    byte[] footer = new byte[Integer.BYTES + FLAGS_BYTES];
    EndianUtils.writeSwappedInteger(footer, 0, index.size() / Integer.BYTES);
    System.arraycopy(tail, 0, footer, Integer.BYTES, FLAGS_BYTES);
    writeChecksum(footer);
    out.write(footer, 0, Integer.BYTES);
    out.write(tail);
  }

  private void writeChecksum(byte[] bytes) throws IOException {
    CRC32 checksum = new CRC32();
    checksum.update(bytes);
    EndianUtils.writeSwappedInteger(out, (int) checksum.getValue());
  }
}
