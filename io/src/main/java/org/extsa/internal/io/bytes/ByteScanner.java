package org.extsa.internal.io.bytes;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.util.Arrays;
import org.extsa.internal.io.Bits;
import org.jspecify.annotations.Nullable;

/** A reusable buffer over a stream, in which a parser can look ahead and search. */
public final class ByteScanner extends BufferedInput {
  /**
   * Every scanner can look this far ahead, so what is told from a head is the same in any budget.
   */
  public static final int HEAD_BYTES = 4096;

  private static final long LOW_BITS = 0x0101010101010101L;

  private InputStream source = InputStream.nullInputStream();

  /** Damaged content that was met while looking ahead, thrown once what precedes it is taken. */
  private @Nullable IOException failure;

  private @Nullable IOException atEnd;

  public ByteScanner(int bufferBytes) {
    super(Math.max(HEAD_BYTES, bufferBytes) + Bits.SLACK);
  }

  /** Returns the size of a stream's buffer; a dozen are in use at most. */
  public static int bufferBytes(long memory) {
    return (int) Math.max(HEAD_BYTES, Math.min(256 << 10, memory / 128));
  }

  /** Starts on another stream, which the caller closes. */
  public ByteScanner open(InputStream stream) {
    source = stream;
    at = 0;
    end = 0;
    failure = null;
    atEnd = null;
    return this;
  }

  /** Makes the stream end with a fault, if there is one. */
  public void endWith(@Nullable IOException fault) {
    atEnd = fault;
  }

  /** Buffers {@code wanted} bytes if there are so many, and returns all that are buffered. */
  public int lookAhead(int wanted) throws IOException {
    if (end - at < wanted) {
      refill(wanted);
    }
    return end - at;
  }

  @Override
  void refill() throws IOException {
    refill(1);
  }

  private void refill(int wanted) throws IOException {
    System.arraycopy(buffer, at, buffer, 0, end - at);
    end -= at;
    at = 0;
    try {
      for (int count = 0; failure == null && count >= 0 && end < wanted; ) {
        count = source.read(buffer, end, buffer.length - Bits.SLACK - end);
        end += Math.max(0, count);
        failure = count < 0 ? atEnd : null;
      }
    } catch (FileSystemException unreadable) {
      throw unreadable;
    } catch (IOException e) {
      failure = e;
    }
    if (failure != null && end == 0) {
      throw failure;
    }
  }

  /** Returns a copy of the first {@link #HEAD_BYTES}, or of all if there are fewer. */
  public byte[] head() throws IOException {
    lookAhead(HEAD_BYTES);
    return buffered(HEAD_BYTES);
  }

  /** Returns a copy of up to so many of the bytes that have been read ahead. */
  public byte[] buffered(int most) {
    return Arrays.copyOfRange(buffer, at, Math.min(end, at + most));
  }

  /** Returns the byte so far ahead, or -1 past the end. */
  public int peek(int ahead) throws IOException {
    return lookAhead(ahead + 1) > ahead ? buffer[at + ahead] & 0xff : -1;
  }

  public boolean startsWith(byte[] prefix) throws IOException {
    return peek(0) == (prefix[0] & 0xff)
        && lookAhead(prefix.length) >= prefix.length
        && Arrays.equals(buffer, at, at + prefix.length, prefix, 0, prefix.length);
  }

  /** Returns how many buffered bytes come before the first that is one of two values. */
  public int countUntil(int value, int other) {
    int i = at;
    for (; i <= end - Long.BYTES; i += Long.BYTES) {
      long word = Bits.getLong(buffer, i);
      long hits = zeroBytes(word ^ LOW_BITS * value) | zeroBytes(word ^ LOW_BITS * other);
      if (hits != 0) {
        return i - at + (Long.numberOfTrailingZeros(hits) >>> 3);
      }
    }
    while (i < end && buffer[i] != (byte) value && buffer[i] != (byte) other) {
      i++;
    }
    return i - at;
  }

  /** Its lowest set bit is in the lowest byte of the word that is zero. */
  private static long zeroBytes(long word) {
    return (word - LOW_BITS) & ~word & LOW_BITS << 7;
  }

  /** Returns the bytes of the whole buffered symbols that come before the first equal to this. */
  public int countUntil(byte[] symbol) {
    int i = at;
    while (i <= end - symbol.length
        && (buffer[i] != symbol[0]
            || !Arrays.equals(buffer, i, i + symbol.length, symbol, 0, symbol.length))) {
      i += symbol.length;
    }
    return i - at;
  }

  /** Takes the bytes before the next that is one of two values, and returns how many. */
  public long copyUntil(OutputStream target, int value, int other) throws IOException {
    long done = 0;
    for (int piece; lookAhead(1) > 0 && (piece = countUntil(value, other)) > 0; done += piece) {
      target.write(buffer, at, piece);
      at += piece;
    }
    return done;
  }

  /** Takes bytes that have been looked at. */
  public void advance(int count) {
    at += count;
  }
}
