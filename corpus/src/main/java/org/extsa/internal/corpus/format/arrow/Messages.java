package org.extsa.internal.corpus.format.arrow;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import org.apache.arrow.flatbuf.Block;
import org.apache.arrow.flatbuf.Footer;
import org.apache.arrow.flatbuf.Message;
import org.apache.arrow.flatbuf.MessageHeader;
import org.apache.arrow.flatbuf.Schema;
import org.apache.commons.io.EndianUtils;
import org.extsa.internal.corpus.format.Damage;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.bytes.BrokenInputException;
import org.extsa.internal.io.bytes.Region;
import org.jspecify.annotations.Nullable;

/** The messages of a stream, which a file holds between its magic number and its footer. */
final class Messages {
  static final String MAGIC = "ARROW1";
  private static final int CONTINUATION = -1;
  private static final int WORD = 8;

  /** A longer description is damage, or has more columns than any dataset. */
  private static final int MAX_DESCRIPTION_BYTES = 64 << 20;

  private final Region file;
  private final @Nullable Footer footer;
  private long position;
  private int dictionaries;
  private int batches;

  /** A message, all its bytes, and those of its body. */
  record Stored(Message message, Region whole, Region body) {}

  Messages(Region file) throws IOException {
    this.file = file;
    boolean framed = file.size() >= MAGIC.length() && isMagic(0);
    if (framed) {
      long tail = file.size() - MAGIC.length() - Integer.BYTES;
      Damage.require(isMagic(tail + Integer.BYTES));
      int length = file.at(tail, Integer.BYTES).getInt();
      Damage.require(length <= MAX_DESCRIPTION_BYTES);
      this.footer = Footer.getRootAsFooter(file.at(tail - length, length));
    } else {
      this.footer = null;
    }
  }

  private boolean isMagic(long at) throws IOException {
    return ISO_8859_1.decode(file.at(at, MAGIC.length())).toString().equals(MAGIC);
  }

  /** Returns the footer, or null for a stream. */
  @Nullable Footer footer() {
    return footer;
  }

  /** Returns the schema, and moves past it. Some writers put it only into the footer. */
  Schema readSchema() throws IOException {
    if (footer != null) {
      return footer.schema();
    }
    Stored first = requireNonNull(next());
    Damage.require(first.message().headerType() == MessageHeader.Schema);
    return (Schema) first.message().header(new Schema());
  }

  /** Returns what stands before the first dictionary or batch. */
  Region start() throws IOException {
    if (footer == null) {
      return file.slice(0, position);
    }
    long first = file.size() - MAGIC.length() - Integer.BYTES - footer.getByteBuffer().capacity();
    first =
        footer.dictionariesLength() > 0 ? Math.min(first, footer.dictionaries(0).offset()) : first;
    return file.slice(
        0,
        footer.recordBatchesLength() > 0
            ? Math.min(first, footer.recordBatches(0).offset())
            : first);
  }

  /**
   * Returns the next dictionary or batch, or null. Those of a file come in the order of its footer,
   * dictionaries first.
   */
  @Nullable Stored next() throws IOException {
    if (footer != null) {
      Block block =
          dictionaries < footer.dictionariesLength()
              ? footer.dictionaries(dictionaries++)
              : batches < footer.recordBatchesLength() ? footer.recordBatches(batches++) : null;
      return block == null ? null : requireNonNull(at(block.offset()));
    }
    Stored stored = position == file.size() ? null : at(position);
    if (stored == null && file.size() - position > WORD) {
      throw new BrokenInputException("has more after its Arrow stream");
    }
    position += stored == null ? 0 : stored.whole().size();
    return stored;
  }

  @Nullable StoredBatch nextBatch() throws IOException {
    Stored stored = next();
    return stored == null ? null : new StoredBatch(stored);
  }

  /** Returns the same messages, from the first after the schema. */
  Messages again() throws IOException {
    Messages again = new Messages(file);
    again.readSchema();
    return again;
  }

  /** Returns what pandas says in the schema, of as many rows as all batches have. */
  PandasMetadata pandas() throws IOException {
    Messages all = new Messages(file);
    String json = StoredSchema.pandasOf(all.readSchema());
    long rows = 0;
    for (StoredBatch batch; !json.isEmpty() && (batch = all.nextBatch()) != null; ) {
      rows += batch.dictionary() == null ? batch.rows() : 0;
    }
    return new PandasMetadata(json, rows);
  }

  /** Writers before version 0.15 left out the word of ones. */
  private @Nullable Stored at(long offset) throws IOException {
    int prefix = file.at(offset, Integer.BYTES).getInt() == CONTINUATION ? WORD : Integer.BYTES;
    int length = file.at(offset + prefix - Integer.BYTES, Integer.BYTES).getInt();
    if (length == 0) {
      return null;
    }
    Damage.require(length <= MAX_DESCRIPTION_BYTES);
    Message message = Message.getRootAsMessage(file.at(offset + prefix, length));
    return new Stored(
        message,
        file.slice(offset, prefix + length + message.bodyLength()),
        file.slice(offset + prefix + length, message.bodyLength()));
  }

  static long padded(long bytes) {
    return Bits.ceilDiv(bytes, WORD) * WORD;
  }

  /** Writes a message's description, or with none the end of the stream. */
  static void writeDescription(byte[] description, OutputStream out) throws IOException {
    EndianUtils.writeSwappedInteger(out, CONTINUATION);
    EndianUtils.writeSwappedInteger(out, (int) padded(description.length));
    writePadded(description, out);
  }

  static void writePadded(byte[] bytes, OutputStream out) throws IOException {
    out.write(bytes);
    out.write(new byte[(int) (padded(bytes.length) - bytes.length)]);
  }
}
