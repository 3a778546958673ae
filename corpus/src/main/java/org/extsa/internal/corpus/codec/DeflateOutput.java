package org.extsa.internal.corpus.codec;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HexFormat;
import java.util.zip.Adler32;
import java.util.zip.CRC32;
import java.util.zip.Checksum;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.apache.commons.io.EndianUtils;

/** Writes one member of gzip or of zlib. Its blocks end on whole bytes, and so can be joined. */
final class DeflateOutput extends BlockOutput {
  /**
   * A thread's blocks take 1 MiB. Its deflater takes a quarter of that outside the heap, where
   * little is to spare.
   */
  static final long THREAD_BYTES = 4 << 20;

  private static final byte[] GZIP_HEADER = HexFormat.of().parseHex("1f8b08000000000000ff");
  private static final byte[] ZLIB_HEADER = HexFormat.of().parseHex("789c");
  private static final int BUFFER_BYTES = 16 << 10;

  private final OutputStream out;
  private final boolean gzip;
  private final Checksum checksum;
  private int sizeModulo;

  DeflateOutput(OutputStream out, Codec.Means means, boolean gzip) throws IOException {
    super(means, new Shape(128 << 10, 32 << 10, THREAD_BYTES));
    this.out = out;
    this.gzip = gzip;
    this.checksum = gzip ? new CRC32() : new Adler32();
    out.write(gzip ? GZIP_HEADER : ZLIB_HEADER);
  }

  @Override
  public void write(byte[] source, int offset, int length) throws IOException {
    checksum.update(source, offset, length);
    sizeModulo += length;
    super.write(source, offset, length);
  }

  @Override
  void encode(Block block, OutputStream target) throws IOException {
    deflate(block, block.last(), target);
  }

  static void deflate(Block block, boolean finish, OutputStream target) throws IOException {
    Deflater deflater = new Deflater(Deflater.DEFAULT_COMPRESSION, true);
    try {
      deflater.setDictionary(block.bytes(), block.window(), block.from() - block.window());
      DeflaterOutputStream stream = new DeflaterOutputStream(target, deflater, BUFFER_BYTES, true);
      stream.write(block.bytes(), block.from(), block.size());
      if (finish) {
        stream.finish();
      } else {
        stream.flush();
      }
    } finally {
      deflater.end();
    }
  }

  @Override
  void append(ByteArrayOutputStream block) throws IOException {
    block.writeTo(out);
  }

  @Override
  public void close() throws IOException {
    super.close();
    int sum = (int) checksum.getValue();
    EndianUtils.writeSwappedInteger(out, gzip ? sum : Integer.reverseBytes(sum));
    if (gzip) {
      EndianUtils.writeSwappedInteger(out, sizeModulo);
    }
  }
}
