package org.extsa.internal.corpus.format.tokens;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.extsa.internal.corpus.format.DocumentFile;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.bytes.BrokenInputException;
import org.extsa.internal.io.bytes.ByteScanner;

/**
 * What starts a NumPy file.
 *
 * @param descr the type as NumPy spells it
 * @param shape one number, or two for an array with a document in each row
 */
record NpyHeader(String descr, List<Long> shape) {
  static final String MAGIC = "\u0093NUMPY";
  private static final int MAX_BYTES = 1 << 16;
  private static final int ALIGNMENT = 64;
  private static final Pattern DESCR =
      Pattern.compile("['\"]descr['\"]\\s*:\\s*['\"]([<>|][iu][1248])['\"]");
  private static final Pattern SHAPE =
      Pattern.compile(
          "['\"]shape['\"]\\s*:\\s*\\(\\s*(\\d{1,15})L?\\s*,\\s*(?:(\\d{1,15})L?\\s*,?\\s*)?\\)");
  private static final Pattern BY_COLUMNS = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*True");

  static NpyHeader read(DocumentFile file) throws IOException {
    String text = dictionary(file.content());
    Matcher descr = DESCR.matcher(text);
    Matcher shape = SHAPE.matcher(text);
    if (!descr.find()) {
      throw file.refusal("is a NumPy array that holds no integers, and so no tokens");
    } else if (!shape.find() || (shape.group(2) != null && BY_COLUMNS.matcher(text).find())) {
      throw file.refusal(
          "is a NumPy array that is neither a row of tokens nor rows in C order; flatten it");
    }
    return new NpyHeader(
        descr.group(1),
        Stream.of(shape.group(1), shape.group(2))
            .filter(Objects::nonNull)
            .map(Long::valueOf)
            .toList());
  }

  private static String dictionary(ByteScanner in) throws IOException {
    String magic = new String(in.readNBytes(MAGIC.length()), ISO_8859_1);
    int version = in.read();
    in.read();
    byte[] size = Arrays.copyOf(in.readNBytes(version == 1 ? 2 : 4), Long.BYTES);
    long length = Bits.getLong(size, 0);
    String text = new String(in.readNBytes((int) Math.min(length, MAX_BYTES)), ISO_8859_1);
    if (!MAGIC.startsWith(magic)) {
      throw new BrokenInputException(
          "has no NumPy header; if it holds bare tokens, as Dolma's files do, give their type with --symbols");
    } else if (version < 1
        || version > 3
        || text.length() != length
        || !text.strip().endsWith("}")) {
      throw new BrokenInputException("its NumPy header is cut off or damaged");
    }
    return text;
  }

  IntegerType type() {
    return new IntegerType(descr.charAt(2) - '0', descr.charAt(1) == 'i', descr.charAt(0) == '>');
  }

  /** Writes the header of one row, in version 1. */
  void write(OutputStream out) throws IOException {
    String text =
        "{'descr': '" + descr + "', 'fortran_order': False, 'shape': (" + shape.get(0) + ",), }";
    int length = 2 * ALIGNMENT - MAGIC.length() - 4;
    out.write(MAGIC.getBytes(ISO_8859_1));
    out.write(new byte[] {1, 0, (byte) length, 0});
    out.write((text + " ".repeat(length - 1 - text.length()) + "\n").getBytes(ISO_8859_1));
  }
}
