package org.extsa.internal.corpus.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.HexFormat;
import java.util.List;
import org.apache.commons.io.input.ReaderInputStream;
import org.extsa.internal.corpus.bytes.BrokenInputException;
import org.extsa.internal.corpus.bytes.BulkInput;
import org.extsa.internal.corpus.bytes.ByteScanner;
import org.jspecify.annotations.Nullable;

/** Turns text, however it was saved, into UTF-8 without a byte-order mark. */
final class Encodings {
  private record Mark(String hex, int bytes, String charset) {}

  /** Without a mark, the first character of a JSON file tells UTF-16. */
  private static final List<Mark> MARKS =
      List.of(
          new Mark("efbbbf", 3, "UTF-8"),
          new Mark("fffe0000", 4, "UTF-32LE"),
          new Mark("0000feff", 4, "UTF-32BE"),
          new Mark("fffe", 2, "UTF-16LE"),
          new Mark("feff", 2, "UTF-16BE"),
          new Mark("7b002200", 0, "UTF-16LE"),
          new Mark("007b0022", 0, "UTF-16BE"));

  private Encodings() {}

  private static Mark markOf(byte[] head) {
    String hex = HexFormat.of().formatHex(head, 0, Math.min(head.length, 4));
    return MARKS.stream()
        .filter(mark -> hex.startsWith(mark.hex()))
        .findFirst()
        .orElse(new Mark("", 0, "UTF-8"));
  }

  /** Returns the text that a file starts with, or null if it does not start like text. */
  static @Nullable String decodeHead(byte[] head) {
    Mark mark = markOf(head);
    CharBuffer text = CharBuffer.allocate(head.length);
    ByteBuffer bytes = ByteBuffer.wrap(head, mark.bytes(), head.length - mark.bytes());
    boolean whole = head.length < ByteScanner.HEAD_BYTES;
    boolean malformed =
        Charset.forName(mark.charset()).newDecoder().decode(bytes, text, whole).isError();
    String decoded = text.flip().toString();
    return malformed || decoded.indexOf(0) >= 0 ? null : decoded;
  }

  static InputStream toUtf8(ByteScanner in) throws IOException {
    Mark mark = markOf(in.head());
    in.advance(mark.bytes());
    Charset charset = Charset.forName(mark.charset());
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
