package org.extsa.internal.corpus.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** A buffered stream over a {@link Region}, which can be wound to any place. */
public final class Tape extends InputStream {
  private final Region region;
  private final byte[] buffer;
  private long bufferStart;
  private int at;
  private int end;

  Tape(Region region, int bufferBytes) {
    this.region = region;
    this.buffer = new byte[bufferBytes];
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

  private boolean fill() throws IOException {
    if (at == end && position() < region.size()) {
      bufferStart = position();
      at = 0;
      end = (int) Math.min(buffer.length, region.size() - bufferStart);
      region.read(bufferStart, buffer, end);
    }
    return at < end;
  }

  @Override
  public int read() throws IOException {
    return fill() ? buffer[at++] & 0xff : -1;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    if (length > 0 && !fill()) {
      return -1;
    }
    int count = Math.min(length, end - at);
    System.arraycopy(buffer, at, target, offset, count);
    at += count;
    return count;
  }

  public void copy(OutputStream out, long count) throws IOException {
    for (long left = count; left > 0; ) {
      if (!fill()) {
        throw new EOFException();
      }
      int piece = (int) Math.min(left, end - at);
      out.write(buffer, at, piece);
      at += piece;
      left -= piece;
    }
  }

  /** Takes a number that {@link FileOutput#writeNumber} wrote. */
  public long readNumber() throws IOException {
    long number = 0;
    for (int shift = 0; ; shift += 7) {
      long next = readFixed(1);
      number |= (next & 0x7f) << shift;
      if (next < 0x80) {
        return number;
      }
    }
  }

  /** Takes a little-endian number without a sign. */
  public long readFixed(int bytes) throws IOException {
    long number = 0;
    for (int i = 0; i < bytes; i++) {
      if (!fill()) {
        throw new EOFException();
      }
      number |= (buffer[at++] & 0xffL) << Byte.SIZE * i;
    }
    return number;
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

  public String readString() throws IOException {
    return new String(readNBytes((int) readNumber()), UTF_8);
  }
}
