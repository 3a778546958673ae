package org.extsa.internal.corpus.codec;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import net.jpountz.xxhash.StreamingXXHash32;
import net.jpountz.xxhash.XXHashFactory;
import org.apache.commons.io.EndianUtils;
import org.extsa.internal.io.BulkInput;
import org.extsa.internal.io.Compression;
import org.extsa.internal.io.stream.Lz4;

/**
 * A member in LZ4's frame format, or in its legacy format, which is only blocks after their sizes.
 * lz4-java's own stream reads neither that nor linked blocks, which pandas writes.
 */
final class Lz4Member extends BulkInput {
  private static final int FRAME_MAGIC = 0x184d2204;
  private static final int LEGACY_MAGIC = 0x184c2102;
  private static final int LEGACY_CONTENT_BYTES = 8 << 20;

  /** A frame's flags. */
  private static final int DICTIONARY = 1;

  private static final int CONTENT_CHECKSUM = 1 << 2;
  private static final int CONTENT_SIZE = 1 << 3;
  private static final int BLOCK_CHECKSUM = 1 << 4;
  private static final int INDEPENDENT = 1 << 5;
  private static final int VERSION_SHIFT = 6;

  private static final XXHashFactory HASHES = XXHashFactory.safeInstance();

  private final InputStream packed;
  private final boolean legacy;
  private final int flags;
  private final int mostStored;
  private final Lz4Blocks blocks;
  private final StreamingXXHash32 checksum = HASHES.newStreamingHash32(0);
  private ByteBuffer block = ByteBuffer.allocate(0);

  private Lz4Member(InputStream packed, boolean legacy, int flags, int mostContent, long room) {
    this.packed = packed;
    this.legacy = legacy;
    this.flags = flags;
    this.mostStored = legacy ? Lz4.COMPRESSOR.maxCompressedLength(mostContent) : mostContent;
    this.blocks = new Lz4Blocks(mostContent, !has(INDEPENDENT), room);
  }

  /** Opens a member in a stream that can be reset. Its blocks may take so many bytes. */
  static InputStream open(InputStream packed, long room) throws IOException {
    if (Compression.startsSkippable(peek(packed, 8))) {
      Codec.skipFrame(packed);
      return InputStream.nullInputStream();
    }
    int magic = EndianUtils.readSwappedInteger(packed);
    if (magic == LEGACY_MAGIC) {
      return new Lz4Member(packed, true, INDEPENDENT, LEGACY_CONTENT_BYTES, room);
    }
    int flags = peek(packed, 1)[0] & 0xff;
    byte[] header = packed.readNBytes((flags & CONTENT_SIZE) == 0 ? 2 : 2 + Long.BYTES);
    require(magic == FRAME_MAGIC && flags >>> VERSION_SHIFT == 1 && (flags & DICTIONARY) == 0);
    require(packed.read() == (HASHES.hash32().hash(header, 0, header.length, 0) >>> 8 & 0xff));
    return new Lz4Member(packed, false, flags, 1 << (8 + 2 * (header[1] >>> 4 & 7)), room);
  }

  private static void require(boolean sound) throws IOException {
    if (!sound) {
      throw new IOException("no sound LZ4 frame");
    }
  }

  private static byte[] peek(InputStream in, int count) throws IOException {
    in.mark(count);
    byte[] head = in.readNBytes(count);
    in.reset();
    return head;
  }

  private boolean has(int flag) {
    return (flags & flag) != 0;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    while (!block.hasRemaining()) {
      if (!(legacy ? nextInLegacy() : nextInFrame())) {
        return -1;
      }
    }
    int count = Math.min(length, block.remaining());
    block.get(target, offset, count);
    return count;
  }

  /** A size that is too large is the magic number of the next member. */
  private boolean nextInLegacy() throws IOException {
    byte[] head = peek(packed, Integer.BYTES);
    int size = head.length < Integer.BYTES ? 0 : EndianUtils.readSwappedInteger(head, 0);
    if (size <= 0 || size > mostStored) {
      return false;
    }
    packed.skipNBytes(Integer.BYTES);
    blocks.read(packed, size);
    block = blocks.decode(size, true);
    return true;
  }

  /** The sign of a size says that the block is not compressed. */
  private boolean nextInFrame() throws IOException {
    int word = EndianUtils.readSwappedInteger(packed);
    if (word == 0) {
      require(
          !has(CONTENT_CHECKSUM) || EndianUtils.readSwappedInteger(packed) == checksum.getValue());
      return false;
    }
    int size = word & Integer.MAX_VALUE;
    require(size <= mostStored);
    ByteBuffer stored = blocks.read(packed, size);
    require(
        !has(BLOCK_CHECKSUM)
            || EndianUtils.readSwappedInteger(packed) == HASHES.hash32().hash(stored, 0));
    block = blocks.decode(size, word > 0);
    if (has(CONTENT_CHECKSUM)) {
      checksum.update(block.array(), block.position(), block.remaining());
    }
    return true;
  }
}
