package org.extsa.internal.corpus.codec;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.extsa.internal.io.bytes.ByteScanner;

/** A member in zlib's format, as Hadoop and Spark write {@code .deflate} files. */
final class ZlibMember extends InflaterInputStream {
  private static final int BUFFER_BYTES = 8 << 10;

  private boolean ended;

  /** Reads from a stream that can be reset. */
  ZlibMember(InputStream packed) {
    super(packed, new Inflater(), BUFFER_BYTES);
  }

  /** Says whether a head decodes. The two bytes of zlib's header alone would fit much text. */
  static boolean starts(byte[] head) throws IOException {
    if (head.length < 2
        || (head[0] & 0x8f) != 8
        || ((head[0] & 0xff) << 8 | head[1] & 0xff) % 31 != 0
        || (head[1] & 0x20) != 0) {
      return false;
    }
    try (InputStream trial = new ZlibMember(new ByteArrayInputStream(head))) {
      trial.transferTo(OutputStream.nullOutputStream());
      return true;
    } catch (EOFException e) {
      return head.length == ByteScanner.HEAD_BYTES;
    } catch (ZipException e) {
      return false;
    }
  }

  @Override
  protected void fill() throws IOException {
    in.mark(BUFFER_BYTES);
    super.fill();
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    int count = super.read(target, offset, length);
    if (count < 0 && !ended) {
      if (!inf.finished()) {
        throw new ZipException("it needs a dictionary");
      }
      ended = true;
      in.reset();
      in.skipNBytes(len - inf.getRemaining());
    }
    return count;
  }

  @Override
  public void close() {
    inf.end();
  }
}
