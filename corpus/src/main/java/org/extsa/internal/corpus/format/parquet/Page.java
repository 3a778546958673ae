package org.extsa.internal.corpus.format.parquet;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.extsa.internal.io.bytes.BrokenInputException;
import org.extsa.internal.io.bytes.Region;

/** A page as it is stored. */
record Page(PageHeader header, Region stored, CompressionCodec codec) {
  boolean isDictionary() {
    return header.getType() == PageType.DICTIONARY_PAGE;
  }

  boolean isVersion2() {
    return header.getType() == PageType.DATA_PAGE_V2;
  }

  /** Returns its entries, nulls included. */
  int entries() {
    return switch (header.getType()) {
      case DATA_PAGE -> header.getData_page_header().getNum_values();
      case DATA_PAGE_V2 -> header.getData_page_header_v2().getNum_values();
      case DICTIONARY_PAGE -> header.getDictionary_page_header().getNum_values();
      case INDEX_PAGE -> 0;
    };
  }

  Encoding encoding() {
    return isDictionary()
        ? header.getDictionary_page_header().getEncoding()
        : isVersion2()
            ? header.getData_page_header_v2().getEncoding()
            : header.getData_page_header().getEncoding();
  }

  /** Returns the levels that version 2 keeps uncompressed, before all else. */
  int bareBytes() {
    return isVersion2()
        ? header.getData_page_header_v2().getRepetition_levels_byte_length()
            + header.getData_page_header_v2().getDefinition_levels_byte_length()
        : 0;
  }

  /**
   * Says whether its values can be taken as they are decompressed. Writers often make such pages
   * huge.
   */
  boolean streams(Leaf leaf) {
    return !isDictionary()
        && leaf.hasByteArrays()
        && encoding() == Encoding.PLAIN
        && codec != CompressionCodec.LZ4;
  }

  /**
   * Returns the memory that it takes beyond a page's usual room: its bytes twice, and its decoded
   * entries.
   */
  long memory(Leaf leaf) {
    boolean tabled = isDictionary() || encoding().name().startsWith("DELTA");
    long levels = leaf.repetition() > 0 ? entries() : entries() / 4;
    return streams(leaf)
        ? levels
        : stored.size()
            + 2L * header.getUncompressed_page_size()
            + (tabled ? entries() * (leaf.hasByteArrays() ? 48L : 16L) : 0);
  }

  void checkSum() throws IOException {
    if (header.isSetCrc()) {
      CRC32 sum = new CRC32();
      stored.copyTo(new CheckedOutputStream(OutputStream.nullOutputStream(), sum), 1 << 16);
      if ((int) sum.getValue() != header.getCrc()) {
        throw new BrokenInputException("a page fails its checksum, so the file is damaged");
      }
    }
  }

  /**
   * Returns what follows the bare levels. A page of up to {@code room} bytes is decompressed at
   * once.
   */
  InputStream open(int room, long memory) throws IOException {
    Region packed = stored.slice(bareBytes(), stored.size() - bareBytes());
    int size = header.getUncompressed_page_size() - bareBytes();
    boolean bare =
        packed.size() == 0 || (isVersion2() && !header.getData_page_header_v2().isIs_compressed());
    return PageCodecs.open(
        bare ? CompressionCodec.UNCOMPRESSED : codec, packed, size, room, memory);
  }
}
