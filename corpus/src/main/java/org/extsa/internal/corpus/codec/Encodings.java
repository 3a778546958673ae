package org.extsa.internal.corpus.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.commons.io.input.ReaderInputStream;
import org.extsa.internal.io.BulkInput;
import org.extsa.internal.io.ByteOrderMark;
import org.extsa.internal.io.bytes.ByteScanner;
import org.jspecify.annotations.Nullable;

/** Turns text, however it was saved, into UTF-8 without a byte-order mark. */
public final class Encodings {
  private Encodings() {}

  /** Without a mark, the first characters of a JSON file tell UTF-16. */
  private static ByteOrderMark markOf(byte[] head) {
    for (Charset wide : List.of(StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
      if (new String(head, 0, Math.min(head.length, 4), wide).equals("{\"")) {
        return new ByteOrderMark(wide, 0);
      }
    }
    return ByteOrderMark.of(head);
  }

  /** Returns the text that a file starts with, or null if it does not start like text. */
  public static @Nullable String decodeHead(byte[] head) {
    ByteOrderMark mark = markOf(head);
    CharBuffer text = CharBuffer.allocate(head.length);
    ByteBuffer bytes = ByteBuffer.wrap(head, mark.bytes(), head.length - mark.bytes());
    boolean whole = head.length < ByteScanner.HEAD_BYTES;
    boolean malformed = mark.charset().newDecoder().decode(bytes, text, whole).isError();
    String decoded = text.flip().toString();
    return malformed || decoded.indexOf(0) >= 0 ? null : decoded;
  }

  public static InputStream toUtf8(ByteScanner in) throws IOException {
    ByteOrderMark mark = markOf(in.head());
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
