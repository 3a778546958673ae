package org.extsa.internal.corpus.codec;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.lz4.BlockLZ4CompressorInputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorInputStream;
import org.apache.commons.io.EndianUtils;
import org.apache.commons.io.input.BoundedInputStream;
import org.extsa.internal.io.BulkInput;
import org.extsa.internal.io.Compression;
import org.jspecify.annotations.Nullable;

/** A member in LZ4's legacy format, which is only blocks, each after its size. */
final class Lz4Member extends BulkInput {
  private static final int LEGACY_MAGIC = 0x184c2102;

  /** A block holds 8 MiB. A larger size is the magic number of the next member. */
  private static final int MAX_BLOCK_BYTES = (8 << 20) + (8 << 20) / 255 + 16;

  private final InputStream packed;
  private InputStream block = InputStream.nullInputStream();
  private @Nullable BoundedInputStream stored;

  private Lz4Member(InputStream packed) {
    this.packed = packed;
  }

  /** Opens a member of any of LZ4's formats, in a stream that can be reset. */
  static InputStream open(InputStream packed) throws IOException {
    byte[] head = peek(packed, 8);
    if (Compression.startsSkippable(head)) {
      Codec.skipFrame(packed);
      return InputStream.nullInputStream();
    } else if (head.length < Integer.BYTES
        || EndianUtils.readSwappedInteger(head, 0) != LEGACY_MAGIC) {
      return new FramedLZ4CompressorInputStream(packed, false);
    }
    packed.skipNBytes(Integer.BYTES);
    return new Lz4Member(packed);
  }

  private static byte[] peek(InputStream in, int count) throws IOException {
    in.mark(count);
    byte[] head = in.readNBytes(count);
    in.reset();
    return head;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    int count;
    do {
      count = block.read(target, offset, length);
    } while (count < 0 && openBlock());
    return count;
  }

  private boolean openBlock() throws IOException {
    if (stored != null && stored.getRemaining() > 0) {
      throw new EOFException();
    }
    byte[] head = peek(packed, Integer.BYTES);
    int size = head.length < Integer.BYTES ? 0 : EndianUtils.readSwappedInteger(head, 0);
    if (size <= 0 || size > MAX_BLOCK_BYTES) {
      return false;
    }
    packed.skipNBytes(Integer.BYTES);
    stored = BoundedInputStream.builder().setInputStream(packed).setMaxCount(size).get();
    block = new BlockLZ4CompressorInputStream(stored);
    return true;
  }
}
