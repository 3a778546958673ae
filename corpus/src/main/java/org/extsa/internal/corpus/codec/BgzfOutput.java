package org.extsa.internal.corpus.codec;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import org.extsa.internal.io.BulkOutput;

/** Writes gzip members that state their own size, and last an empty one, as the SAM format asks. */
final class BgzfOutput extends BulkOutput {
  /** A header of gzip with the one extra field, BC, but for that field's value. */
  private static final byte[] HEADER = HexFormat.of().parseHex("1f8b08040000000000ff060042430200");

  private static final int FLAGS_AT = 3;
  private static final int EXTRA_FIELD_AT = 12;

  /** This much fits in a member of 64 KiB even if it does not compress. */
  private static final int BLOCK_BYTES = 0xff00;

  private final OutputStream out;
  private final Deflater deflater = new Deflater(Deflater.DEFAULT_COMPRESSION, true);
  private final ByteBuffer block = ByteBuffer.allocate(BLOCK_BYTES);
  private final ByteBuffer member = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);

  BgzfOutput(OutputStream out) {
    this.out = out;
  }

  /** Says whether gzip data is in such members. */
  static boolean starts(byte[] head) {
    return head.length > HEADER.length
        && (head[FLAGS_AT] & HEADER[FLAGS_AT]) != 0
        && Arrays.equals(
            head, EXTRA_FIELD_AT, HEADER.length, HEADER, EXTRA_FIELD_AT, HEADER.length);
  }

  @Override
  public void write(byte[] source, int offset, int length) throws IOException {
    for (int done = 0; done < length; ) {
      int count = Math.min(length - done, block.remaining());
      block.put(source, offset + done, count);
      done += count;
      if (!block.hasRemaining()) {
        writeMember();
      }
    }
  }

  private void writeMember() throws IOException {
    CRC32 checksum = new CRC32();
    checksum.update(block.array(), 0, block.position());
    deflater.reset();
    deflater.setInput(block.array(), 0, block.position());
    deflater.finish();
    member.clear().put(HEADER).putShort((short) 0);
    deflater.deflate(member);
    member.putInt((int) checksum.getValue()).putInt(block.position());
    member.putShort(HEADER.length, (short) (member.position() - 1));
    out.write(member.array(), 0, member.position());
    block.clear();
  }

  @Override
  public void close() throws IOException {
    try {
      if (block.position() > 0) {
        writeMember();
      }
      writeMember();
    } finally {
      deflater.end();
    }
  }
}
