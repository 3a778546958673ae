package org.extsa.internal.corpus.format.tokens;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import org.extsa.internal.corpus.format.DocumentFile;
import org.extsa.internal.io.bytes.BrokenInputException;
import org.extsa.internal.io.bytes.Region;

/**
 * The {@code .idx} file of a Megatron dataset. After its header it has each sequence's length, each
 * one's offset in bytes, and the first sequence of each record, followed by their number.
 *
 * @param code the type of the tokens
 */
record MegatronIndex(int code, long sequences, long records) {
  static final String MAGIC = "MMIDIDX\0\0";
  static final int HEADER_BYTES = 34;
  private static final int VERSION = 1;
  private static final Map<Integer, IntegerType> TYPES =
      Map.of(
          1,
          new IntegerType(1, false, false),
          2,
          new IntegerType(1, true, false),
          3,
          new IntegerType(2, true, false),
          4,
          new IntegerType(4, true, false),
          5,
          new IntegerType(8, true, false),
          8,
          new IntegerType(2, false, false),
          9,
          new IntegerType(4, false, false),
          10,
          new IntegerType(8, false, false));

  static MegatronIndex read(DocumentFile file, Region index) throws IOException {
    if (index.size() < HEADER_BYTES) {
      throw misfit();
    }
    ByteBuffer header = index.at(MAGIC.length(), HEADER_BYTES - MAGIC.length());
    long version = header.getLong();
    MegatronIndex read = new MegatronIndex(header.get(), header.getLong(), header.getLong() - 1);
    if (!MAGIC.contentEquals(US_ASCII.decode(index.at(0, MAGIC.length())))
        || version != VERSION
        || !TYPES.containsKey(read.code)) {
      throw file.refusal("its .idx is of another version, or not of integers");
    } else if (index.size()
        == HEADER_BYTES - Long.BYTES + read.sequences * (Integer.BYTES + Long.BYTES)) {
      throw new BrokenInputException(
          "its .idx lists no documents, so it is cut off or damaged, or is fairseq's, which extsa does not read");
    } else if (read.sequences < 0
        || read.records < 0
        || Math.max(read.sequences, read.records) > index.size()) {
      throw misfit();
    }
    long beyond = index.size() - read.recordsAt() - (read.records + 1) * Long.BYTES;
    if (beyond > 0 && beyond == read.sequences) {
      throw file.refusal("is a multimodal Megatron dataset, whose sequences are not all text");
    } else if (beyond != 0) {
      throw misfit();
    }
    return read;
  }

  static IOException misfit() {
    return new BrokenInputException("its .idx does not fit it; one of them is cut off or damaged");
  }

  IntegerType type() {
    return requireNonNull(TYPES.get(code));
  }

  long offsetsAt() {
    return HEADER_BYTES + sequences * Integer.BYTES;
  }

  long recordsAt() {
    return offsetsAt() + sequences * Long.BYTES;
  }

  void writeHeader(OutputStream out) throws IOException {
    out.write(
        ByteBuffer.allocate(HEADER_BYTES)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put(MAGIC.getBytes(US_ASCII))
            .putLong(VERSION)
            .put((byte) code)
            .putLong(sequences)
            .putLong(records + 1)
            .array());
  }
}
