package org.extsa.internal.corpus.format.parquet;

import static java.util.Objects.requireNonNull;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.IntSupplier;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IORunnable;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ValuesType;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridDecoder;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.Type;
import org.apache.parquet.io.api.Binary;
import org.extsa.internal.corpus.format.Damage;
import org.extsa.internal.io.Bits;
import org.jspecify.annotations.Nullable;

/**
 * Goes through the entries of a column chunk. The value of each that has one must be taken once.
 */
final class ChunkReader implements Closeable {
  private static final int COPY_BYTES = 16 << 10;
  private static final int MAX_ROOM = 64 << 20;
  private static final int MEMORY_PER_ROOM_BYTE = 12;

  private final Leaf leaf;
  private final ColumnDescriptor column;
  private final Chunk.Pages pages;
  private final long memory;

  /** The bytes of a page that is decompressed at once though it could be streamed. */
  private final int room;

  private final boolean withValues;
  private final byte[] buffer = new byte[COPY_BYTES];
  private @Nullable Dictionary dictionary;
  private InputStream content = InputStream.nullInputStream();

  /** It is null while the values are taken from {@link #content}. */
  private @Nullable ValuesReader values;

  private IntSupplier repetitions = () -> 0;
  private IntSupplier definitions = () -> 0;
  private int leftInPage;
  private boolean hasIds;
  private boolean ended;
  private int repetition;
  private int definition;

  /**
   * Makes one of so many readers that are open together. Without values, only the levels are
   * decoded.
   */
  ChunkReader(Chunk chunk, long memory, int together, boolean withValues) {
    this.leaf = chunk.leaf();
    this.column = leaf.alone().getColumns().get(0);
    this.pages = chunk.pages();
    this.memory = memory;
    this.room = (int) Math.min(MAX_ROOM, memory / MEMORY_PER_ROOM_BYTE / together);
    this.withValues = withValues;
  }

  /** Moves to the first entry. */
  void start() throws IOException {
    advance();
  }

  void readRow(IORunnable entries) throws IOException {
    Damage.require(!ended && repetition == 0);
    do {
      entries.run();
      advance();
    } while (!ended && repetition > 0);
  }

  void requireEnded() throws IOException {
    Damage.require(ended);
  }

  private void advance() throws IOException {
    if (leftInPage == 0 && !openPage()) {
      ended = true;
      return;
    }
    leftInPage--;
    repetition = repetitions.getAsInt();
    definition = definitions.getAsInt();
    Damage.require(repetition <= leaf.repetition() && definition <= leaf.definition());
  }

  private boolean openPage() throws IOException {
    if (withValues) {
      // A codec's checksum is at its end.
      content.transferTo(OutputStream.nullOutputStream());
    }
    close();
    Page page = pages.next();
    if (page == null) {
      return false;
    }
    if (withValues) {
      page.checkSum();
    }
    if (page.isDictionary()) {
      if (withValues) {
        readDictionary(page);
      }
      return openPage();
    }
    content =
        new BufferedInputStream(
            page.open(!withValues ? 0 : page.streams(leaf) ? room : Integer.MAX_VALUE, memory),
            COPY_BYTES);
    leftInPage = page.entries();
    hasIds = page.encoding().name().endsWith("_DICTIONARY");
    readLevels(page);
    if (withValues && !page.streams(leaf)) {
      ByteBuffer bytes = rest(page);
      Encoding encoding = Encoding.valueOf(page.encoding().name());
      values =
          encoding.usesDictionary()
              ? encoding.getDictionaryBasedValuesReader(
                  column, ValuesType.VALUES, requireNonNull(dictionary))
              : encoding.getValuesReader(column, ValuesType.VALUES);
      if (bytes.hasRemaining()) {
        values.initFromPage(leftInPage, ByteBufferInputStream.wrap(bytes));
      }
    }
    return true;
  }

  private ByteBuffer rest(Page page) throws IOException {
    byte[] bytes = new byte[page.header().getUncompressed_page_size()];
    ByteBuffer rest = ByteBuffer.wrap(bytes, 0, content.readNBytes(bytes, 0, bytes.length));
    Damage.require(content.read() < 0);
    close();
    return rest;
  }

  private void readDictionary(Page page) throws IOException {
    content = page.open(Integer.MAX_VALUE, memory);
    dictionary =
        new DictionaryPage(BytesInput.from(rest(page)), page.entries(), Encoding.PLAIN)
            .decode(column);
  }

  private void readLevels(Page page) throws IOException {
    if (page.isVersion2()) {
      int split = page.header().getData_page_header_v2().getRepetition_levels_byte_length();
      repetitions = runs(leaf.repetition(), page.stored().slice(0, split).readAll());
      definitions =
          runs(leaf.definition(), page.stored().slice(split, page.bareBytes() - split).readAll());
    } else {
      DataPageHeader header = page.header().getData_page_header();
      repetitions =
          levels(
              header.getRepetition_level_encoding().name(),
              leaf.repetition(),
              ValuesType.REPETITION_LEVEL);
      definitions =
          levels(
              header.getDefinition_level_encoding().name(),
              leaf.definition(),
              ValuesType.DEFINITION_LEVEL);
    }
  }

  private IntSupplier levels(String encoding, int highest, ValuesType type) throws IOException {
    if (highest == 0) {
      return () -> 0;
    } else if (Encoding.valueOf(encoding) == Encoding.RLE) {
      return runs(highest, content.readNBytes(BytesUtils.readIntLittleEndian(content)));
    }
    ValuesReader packed = Encoding.valueOf(encoding).getValuesReader(column, type);
    int bytes =
        (int) Bits.ceilDiv((long) leftInPage * BytesUtils.getWidthFromMaxInt(highest), Byte.SIZE);
    packed.initFromPage(
        leftInPage, ByteBufferInputStream.wrap(ByteBuffer.wrap(content.readNBytes(bytes))));
    return packed::readInteger;
  }

  static IntSupplier runs(int highest, byte[] bytes) {
    // At the end of a stream that does not throw, the decoder would loop for ever.
    RunLengthBitPackingHybridDecoder decoder =
        new RunLengthBitPackingHybridDecoder(
            BytesUtils.getWidthFromMaxInt(highest),
            ByteBufferInputStream.wrap(ByteBuffer.wrap(bytes)));
    return () -> {
      try {
        return highest == 0 ? 0 : decoder.readInt();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    };
  }

  int repetition() {
    return repetition;
  }

  int definition() {
    return definition;
  }

  boolean hasValue() {
    return definition == leaf.definition();
  }

  /** Says whether the entry is a place in the dictionary. */
  boolean hasId() {
    return hasIds && hasValue();
  }

  /** Returns the reader of a column that is not of byte arrays. */
  ValuesReader values() {
    return requireNonNull(values);
  }

  /** Takes a value of a column that {@link Leaf#holdsIntegers}. */
  long readInteger() {
    if (leaf.element().getType() == Type.INT64) {
      return values().readLong();
    }
    int number = values().readInteger();
    return leaf.isUnsigned() ? Integer.toUnsignedLong(number) : number;
  }

  /** Takes a byte array, and returns its length. */
  int copyBytes(OutputStream out) throws IOException {
    if (values != null) {
      Binary value = values.readBytes();
      value.writeTo(out);
      return value.length();
    }
    int length = BytesUtils.readIntLittleEndian(content);
    Damage.require(length >= 0);
    for (int left = length, count; left > 0; left -= count) {
      count = content.read(buffer, 0, Math.min(left, buffer.length));
      Damage.require(count > 0);
      out.write(buffer, 0, count);
    }
    return length;
  }

  /** Takes any value but a boolean, as a dictionary page has it after any length. */
  ByteBuffer readPlain() throws IOException {
    if (values == null) {
      return ByteBuffer.wrap(IOUtils.toByteArray(content, BytesUtils.readIntLittleEndian(content)));
    }
    ByteBuffer number = ByteBuffer.allocate(Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    return switch (leaf.element().getType()) {
      case INT32 -> number.putInt(values.readInteger()).flip();
      case INT64 -> number.putLong(values.readLong()).flip();
      case FLOAT -> number.putFloat(values.readFloat()).flip();
      case DOUBLE -> number.putDouble(values.readDouble()).flip();
      default -> ByteBuffer.wrap(values.readBytes().getBytes());
    };
  }

  /** Takes any value, and returns about how many bytes it has. */
  int skipValue() throws IOException {
    if (leaf.hasByteArrays()) {
      return copyBytes(OutputStream.nullOutputStream());
    }
    requireNonNull(values).skip();
    return Math.max(Long.BYTES, leaf.element().getType_length());
  }

  /**
   * Takes the entry, and writes it as its page has it: as a value, or as a place in the dictionary.
   */
  void copyAsStored(ChunkWriter writer, Categories categories) throws IOException {
    ColumnWriter out = writer.column(hasIds);
    if (hasId()) {
      out.write(categories.placeOf(values().readValueDictionaryId()), repetition, definition);
    } else {
      copyTo(out);
    }
  }

  /** Takes the entry, and writes it. */
  void copyTo(ColumnWriter out) throws IOException {
    if (!hasValue()) {
      out.writeNull(repetition, definition);
    } else if (values == null) {
      byte[] value = new byte[BytesUtils.readIntLittleEndian(content)];
      IOUtils.readFully(content, value);
      out.write(Binary.fromConstantByteArray(value), repetition, definition);
    } else {
      switch (leaf.element().getType()) {
        case BOOLEAN -> out.write(values.readBoolean(), repetition, definition);
        case INT32 -> out.write(values.readInteger(), repetition, definition);
        case INT64 -> out.write(values.readLong(), repetition, definition);
        case FLOAT -> out.write(values.readFloat(), repetition, definition);
        case DOUBLE -> out.write(values.readDouble(), repetition, definition);
        // A copy does not keep its page in memory.
        default ->
            out.write(
                Binary.fromConstantByteArray(values.readBytes().getBytes()),
                repetition,
                definition);
      }
    }
  }

  @Override
  public void close() throws IOException {
    content.close();
    content = InputStream.nullInputStream();
    values = null;
  }
}
