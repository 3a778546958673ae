package org.extsa.internal.corpus.codec;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.input.ReaderInputStream;
import org.extsa.internal.io.BulkInput;
import org.extsa.internal.io.bytes.BrokenInputException;
import org.extsa.internal.io.bytes.ByteScanner;
import org.jspecify.annotations.Nullable;

/** Text is UTF-8, unless its byte-order mark says otherwise. */
public final class Encodings {
  /** The byte-order mark. */
  public static final String MARK = "\ufeff";

  public static final String NOT_UTF_8 = "is not UTF-8; save it as UTF-8";

  /** UTF-32LE comes before UTF-16LE, whose mark starts its own. */
  private static final List<Charset> CHARSETS =
      Stream.of("UTF-8", "UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE")
          .map(Charset::forName)
          .toList();

  private Encodings() {}

  /** Returns the encoding whose mark a text starts with, or null. */
  public static @Nullable Charset markedIn(byte[] head) {
    for (Charset charset : CHARSETS) {
      byte[] mark = MARK.getBytes(charset);
      if (Arrays.equals(head, 0, Math.min(head.length, mark.length), mark, 0, mark.length)) {
        return charset;
      }
    }
    return null;
  }

  /** Returns the text that a file starts with, with a stand-in for whatever is malformed. */
  public static String startOf(byte[] head) {
    Charset marked = markedIn(head);
    int skipped = marked == null ? 0 : MARK.getBytes(marked).length;
    return new String(head, skipped, head.length - skipped, requireNonNullElse(marked, UTF_8));
  }

  /** Says whether a file starts as text does: well-formed, and without a zero. */
  public static boolean isText(byte[] head) {
    boolean whole = head.length < ByteScanner.HEAD_BYTES;
    return startOf(head).indexOf(0) < 0
        && !requireNonNullElse(markedIn(head), UTF_8)
            .newDecoder()
            .decode(ByteBuffer.wrap(head), CharBuffer.allocate(head.length), whole)
            .isError();
  }

  /** Returns a text as UTF-8 without a mark. What claims to be that already is not checked. */
  public static InputStream toUtf8(ByteScanner in) throws IOException {
    return toUtf8(in, in.head());
  }

  /** The same for a stream of which no more than this head is to be waited for. */
  public static InputStream toUtf8(ByteScanner in, byte[] head) throws IOException {
    Charset charset = markedIn(head);
    if (charset == null) {
      // UTF-16 of Latin letters is well-formed UTF-8, and would match nothing.
      if (head.length > 1 && (head[0] == 0) != (head[1] == 0)) {
        throw new BrokenInputException("has no byte-order mark, and " + NOT_UTF_8);
      }
      return in;
    }
    in.advance(MARK.getBytes(charset).length);
    if (charset.equals(UTF_8)) {
      return in;
    }
    InputStream recoded =
        ReaderInputStream.builder()
            .setReader(new InputStreamReader(in, charset.newDecoder()))
            .setCharset(UTF_8)
            .get();
    return new BulkInput() {
      @Override
      public int read(byte[] target, int offset, int length) throws IOException {
        try {
          return recoded.read(target, offset, length);
        } catch (CharacterCodingException e) {
          throw new BrokenInputException("here or soon after, it is not " + charset, e);
        }
      }
    };
  }

  public static boolean isUtf8(byte[] text) {
    try {
      UTF_8.newDecoder().decode(ByteBuffer.wrap(text));
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }

  /** Returns the same bytes, and a failure in place of the first that is not UTF-8. */
  public static InputStream checked(ByteScanner utf8) {
    CharsetDecoder decoder = UTF_8.newDecoder();
    CharBuffer decoded = CharBuffer.allocate(ByteScanner.HEAD_BYTES);
    return new BulkInput() {
      private int sound;

      @Override
      public int read(byte[] target, int offset, int length) throws IOException {
        if (sound == 0) {
          ByteBuffer ahead = ByteBuffer.wrap(utf8.head());
          decoder.decode(ahead, decoded.clear(), false);
          sound = ahead.position();
          if (sound == 0 && ahead.hasRemaining()) {
            throw new BrokenInputException(NOT_UTF_8 + ", or give the format raw");
          }
        }
        int count = utf8.read(target, offset, sound == 0 ? length : Math.min(length, sound));
        sound -= Math.max(0, count);
        return count;
      }
    };
  }
}
