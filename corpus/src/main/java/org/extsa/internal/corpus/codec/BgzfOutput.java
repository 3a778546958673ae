package org.extsa.internal.corpus.codec;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.zip.CRC32;
import org.apache.commons.io.EndianUtils;

/** Writes gzip members that state their own size, and last an empty one, as the SAM format asks. */
final class BgzfOutput extends BlockOutput {
  /** A header of gzip with the one extra field, BC, but for that field's value. */
  private static final byte[] HEADER = HexFormat.of().parseHex("1f8b08040000000000ff060042430200");

  private static final int FLAGS_AT = 3;
  private static final int EXTRA_FIELD_AT = 12;

  /** This much fits in a member of 64 KiB even if it does not compress. */
  private static final int BLOCK_BYTES = 0xff00;

  /** The data of a member without content, its checksum and its size. */
  private static final byte[] NOTHING = HexFormat.of().parseHex("03000000000000000000");

  private final OutputStream out;

  BgzfOutput(OutputStream out, Codec.Means means) {
    super(means, new Shape(BLOCK_BYTES, 0, DeflateOutput.THREAD_BYTES));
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
  void encode(Block block, OutputStream target) throws IOException {
    if (block.size() > 0) {
      CRC32 checksum = new CRC32();
      checksum.update(block.bytes(), block.from(), block.size());
      DeflateOutput.deflate(block, true, target);
      EndianUtils.writeSwappedInteger(target, (int) checksum.getValue());
      EndianUtils.writeSwappedInteger(target, block.size());
    }
  }

  @Override
  void append(ByteArrayOutputStream block) throws IOException {
    if (block.size() > 0) {
      writeHeader(block.size());
      block.writeTo(out);
    }
  }

  private void writeHeader(int restBytes) throws IOException {
    out.write(HEADER);
    EndianUtils.writeSwappedShort(out, (short) (HEADER.length + Short.BYTES + restBytes - 1));
  }

  @Override
  public void close() throws IOException {
    super.close();
    writeHeader(NOTHING.length);
    out.write(NOTHING);
  }
}
