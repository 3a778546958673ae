package org.extsa.internal.corpus.codec;

import java.io.IOException;
import java.util.function.LongConsumer;
import org.extsa.internal.io.BulkInput;
import org.extsa.internal.io.bytes.ByteScanner;

/**
 * Passes zstd data on, and reports each frame's window before the decoder sees that frame. The
 * decoder only says that a window is too large. Whatever is malformed is left for it to find.
 */
final class ZstdFrames extends BulkInput {
  private static final int MAGIC = 0xfd2fb528;
  private static final int RUN_BLOCK = 1;

  private final ByteScanner in;
  private final LongConsumer windows;

  /** The bytes before the next header. */
  private long passing;

  private boolean inFrame;
  private int checksumBytes;

  ZstdFrames(ByteScanner in, LongConsumer windows) {
    this.in = in;
    this.windows = windows;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    if (passing == 0) {
      passing = inFrame ? blockBytes() : frameHeaderBytes();
    }
    int count = in.read(target, offset, (int) Math.min(length, passing));
    passing -= Math.max(0, count);
    return count;
  }

  private long number(int at, int bytes) throws IOException {
    long value = 0;
    for (int i = bytes - 1; i >= 0; i--) {
      value = value << 8 | Math.max(0, in.peek(at + i));
    }
    return value;
  }

  private long frameHeaderBytes() throws IOException {
    if ((int) number(0, 4) != MAGIC) {
      return number(0, 4) >>> 4 == 0x184d2a5 ? 8 + number(4, 4) : Long.MAX_VALUE;
    }
    int flags = (int) number(4, 1);
    boolean single = (flags & 0x20) != 0;
    int sizeAt = (single ? 5 : 6) + (1 << (flags & 3) >> 1);
    int sizeBytes = flags >> 6 > 0 || single ? 1 << (flags >> 6) : 0;
    long stated = number(5, 1);
    windows.accept(single ? number(sizeAt, sizeBytes) : (8 + (stated & 7)) << (7 + (stated >> 3)));
    inFrame = true;
    checksumBytes = flags & 4;
    return (long) sizeAt + sizeBytes;
  }

  private long blockBytes() throws IOException {
    long header = number(0, 3);
    inFrame = (header & 1) == 0;
    return 3 + ((header >> 1 & 3) == RUN_BLOCK ? 1 : header >> 3) + (inFrame ? 0 : checksumBytes);
  }
}
