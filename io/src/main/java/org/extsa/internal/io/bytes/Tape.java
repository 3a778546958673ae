package org.extsa.internal.io.bytes;

import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;

/** A buffered stream over a {@link Region}, which can be wound to any place. */
public final class Tape extends BufferedInput {
  private final Region region;

  private long bufferStart;

  Tape(Region region, int bufferBytes) {
    super(bufferBytes);
    this.region = region;
  }

  public long position() {
    return bufferStart + at;
  }

  public void seek(long position) {
    if (position < bufferStart || position > bufferStart + end) {
      bufferStart = position;
      end = 0;
    }
    at = (int) (position - bufferStart);
  }

  @Override
  void refill() throws IOException {
    if (position() < region.size()) {
      bufferStart = position();
      at = 0;
      end = (int) Math.min(buffer.length, region.size() - bufferStart);
      region.read(bufferStart, buffer, end);
    }
  }

  /** Unlike other streams, it throws if it has too few. */
  @Override
  public long copy(OutputStream target, long count) throws IOException {
    if (super.copy(target, count) < count) {
      throw new EOFException();
    }
    return count;
  }

  /** Takes a piece, which is its length and then its bytes, without reading those. */
  public Region takePiece() throws IOException {
    long length = readNumber();
    Region piece = region.slice(position(), length);
    seek(position() + length);
    return piece;
  }

  public void copyPiece(OutputStream out) throws IOException {
    copy(out, readNumber());
  }
}
