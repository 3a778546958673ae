package org.extsa.internal.corpus.codec;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.io.input.ReaderInputStream;
import org.extsa.internal.io.BulkInput;
import org.extsa.internal.io.bytes.BrokenInputException;
import org.extsa.internal.io.bytes.ByteScanner;
import org.jspecify.annotations.Nullable;

/** Turns text, however it was saved, into UTF-8 without a byte-order mark. */
public final class Encodings {
  /** The byte-order mark. */
  public static final String MARK = "\ufeff";

  /** UTF-32LE comes before UTF-16LE, whose mark starts its own. */
  private static final List<String> CHARSETS =
      List.of("UTF-8", "UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE");

  private static final int LEAST_TELLING_CHARACTERS = 8;

  /** An encoding, and the bytes of the mark that told it. */
  private record Mark(Charset charset, int bytes) {}

  private Encodings() {}

  private static Mark markOf(byte[] head) {
    for (String name : CHARSETS) {
      Charset charset = Charset.forName(name);
      if (startsWith(head, MARK.getBytes(charset))) {
        return new Mark(charset, MARK.getBytes(charset).length);
      }
    }
    for (Charset charset : List.of(UTF_16LE, UTF_16BE)) {
      if (startsWith(head, "{\"".getBytes(charset)) || isMostlyAscii(new String(head, charset))) {
        return new Mark(charset, 0);
      }
    }
    return new Mark(UTF_8, 0);
  }

  /** Text in a Latin script is, and tokens or other binary data read as UTF-16 are not. */
  private static boolean isMostlyAscii(String text) {
    return text.length() >= LEAST_TELLING_CHARACTERS
        && text.chars().noneMatch(unit -> unit < ' ' && !Character.isWhitespace(unit))
        && text.chars().filter(unit -> unit < 0x7f).count() * 3 >= text.length() * 2L;
  }

  /** Says whether a text has a byte-order mark, or is not UTF-8 and so would need one. */
  public static boolean isMarked(byte[] head) {
    return !markOf(head).equals(new Mark(UTF_8, 0));
  }

  /** Says whether a text is UTF-16 or UTF-32. */
  public static boolean isWide(byte[] head) {
    return !markOf(head).charset().equals(UTF_8);
  }

  private static boolean startsWith(byte[] head, byte[] start) {
    return Arrays.equals(head, 0, Math.min(head.length, start.length), start, 0, start.length);
  }

  /** Returns the text that a file starts with, or null if it does not start like text. */
  public static @Nullable String decodeHead(byte[] head) {
    Mark mark = markOf(head);
    CharBuffer text = CharBuffer.allocate(head.length);
    ByteBuffer bytes = ByteBuffer.wrap(head, mark.bytes(), head.length - mark.bytes());
    boolean whole = head.length < ByteScanner.HEAD_BYTES;
    boolean malformed = mark.charset().newDecoder().decode(bytes, text, whole).isError();
    String decoded = text.flip().toString();
    return malformed || decoded.indexOf(0) >= 0 ? null : decoded;
  }

  /** Returns the text that a file starts with, with a stand-in for whatever is malformed. */
  public static String decodeLeniently(byte[] head) {
    Mark mark = markOf(head);
    return new String(head, mark.bytes(), head.length - mark.bytes(), mark.charset());
  }

  public static InputStream toUtf8(ByteScanner in) throws IOException {
    return toUtf8(in, in.head());
  }

  /** The same for a stream of which no more than this head is to be waited for. */
  public static InputStream toUtf8(ByteScanner in, byte[] head) throws IOException {
    Mark mark = markOf(head);
    in.advance(mark.bytes());
    Charset charset = mark.charset();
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
}
