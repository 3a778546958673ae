package org.extsa.internal.corpus.codec;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import net.jpountz.lz4.LZ4Exception;
import org.apache.commons.io.IOUtils;
import org.extsa.internal.io.stream.Lz4;
import org.tukaani.xz.MemoryLimitException;

/** Decodes the blocks of one LZ4 member, each of which may refer to the content before it. */
final class Lz4Blocks {
  private static final int WINDOW_BYTES = 64 << 10;

  /** The most content that a stored byte gives. A byte of a long length also counts so many. */
  private static final int FULL_BYTE = 255;

  /** A token with this many literals is followed by the rest of their number. */
  private static final int FULL_TOKEN = 15;

  private static final int LITERALS_SHIFT = 4;

  /** A token's room, and that of the further length of a window. */
  private static final int LEAD_BYTES = 3 + WINDOW_BYTES / FULL_BYTE;

  /** Any budget has room for blocks as large as the window. */
  private static final int LEAST_ROOM = 8 * WINDOW_BYTES;

  private final int mostContent;
  private final boolean linked;
  private final long room;
  private byte[] stored = new byte[0];
  private int storedAt;
  private byte[] content = new byte[0];

  /** The content before this is that of earlier blocks. */
  private int start;

  private int end;

  Lz4Blocks(int mostContent, boolean linked, long room) {
    this.mostContent = mostContent;
    this.linked = linked;
    this.room = Math.max(LEAST_ROOM, room);
  }

  /** Reads a block of so many bytes, and returns them. They are valid until it is decoded. */
  ByteBuffer read(InputStream in, int size) throws IOException {
    start = linked ? Math.min(WINDOW_BYTES, end) : 0;
    System.arraycopy(content, end - start, content, 0, start);
    end = start;
    storedAt = LEAD_BYTES + start;
    int contentBytes = start + (int) Math.min(mostContent, (long) FULL_BYTE * size);
    long needed = (long) storedAt + size + contentBytes;
    if (needed > room) {
      throw new MemoryLimitException((int) (needed >> 10) + 1, (int) (room >> 10));
    }
    stored = stored.length < storedAt + size ? new byte[storedAt + size] : stored;
    content = content.length < contentBytes ? Arrays.copyOf(content, contentBytes) : content;
    IOUtils.readFully(in, stored, storedAt, size);
    return ByteBuffer.wrap(stored, storedAt, size);
  }

  /** Returns the content of the block that has just been read. */
  ByteBuffer decode(int size, boolean compressed) throws IOException {
    if (compressed) {
      int from = start == 0 ? storedAt : prependWindow();
      try {
        end =
            Lz4.DECOMPRESSOR.decompress(
                stored, from, storedAt + size - from, content, 0, content.length);
      } catch (LZ4Exception e) {
        throw new IOException(e);
      }
    } else {
      System.arraycopy(stored, storedAt, content, start, size);
      end = start + size;
    }
    return ByteBuffer.wrap(content, start, end - start);
  }

  /**
   * lz4-java takes no dictionary. So the window joins the literals with which the block starts.
   * Returns where that longer block starts.
   */
  private int prependWindow() {
    int at = storedAt;
    int token = stored[at++] & 0xff;
    int literals = token >>> LITERALS_SHIFT;
    for (boolean more = literals == FULL_TOKEN; more; more = stored[at++] == (byte) FULL_BYTE) {
      literals += stored[at] & 0xff;
    }
    at -= start;
    System.arraycopy(content, 0, stored, at, start);
    int beyond = start + literals - FULL_TOKEN;
    if (beyond >= 0) {
      stored[--at] = (byte) (beyond % FULL_BYTE);
      Arrays.fill(stored, at - beyond / FULL_BYTE, at, (byte) FULL_BYTE);
      at -= beyond / FULL_BYTE;
    }
    stored[--at] =
        (byte) (Math.min(FULL_TOKEN, start + literals) << LITERALS_SHIFT | (token & FULL_TOKEN));
    return at;
  }
}
