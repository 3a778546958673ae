package org.extsa.internal.corpus.format.parquet;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.zip.CRC32;
import org.apache.commons.io.IOUtils;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ColumnWriteStore;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageWriter;
import org.apache.parquet.column.statistics.SizeStatistics;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.column.statistics.geospatial.GeospatialStatistics;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DictionaryPageHeader;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.Util;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.extsa.internal.corpus.codec.Codec;
import org.extsa.internal.corpus.format.FormatWriter;
import org.extsa.internal.io.bytes.FileOutput;
import org.extsa.internal.io.bytes.Filled;
import org.jspecify.annotations.Nullable;

/**
 * Encodes one column chunk. Its dictionary is known last and must stand first, so the other pages
 * wait in a spill.
 */
final class ChunkWriter implements PageWriter {
  private final ColumnMetaData original;
  private final CompressionCodec codec;
  private final Codec.Means means;
  private final FileOutput pages;
  private final ByteArrayOutputStream dictionary = new ByteArrayOutputStream();
  private final Set<org.apache.parquet.format.Encoding> encodings =
      EnumSet.noneOf(org.apache.parquet.format.Encoding.class);
  private final PageCounts counts = new PageCounts();
  private final Leaf leaf;
  private final boolean withDictionary;
  private final int pageBytes;
  private @Nullable ColumnWriteStore store;
  private @Nullable ColumnWriter column;
  private boolean writesIds;
  private boolean inRow;
  private int dictionaryEntries;
  private long entries;
  private long plainBytes;

  ChunkWriter(
      Leaf leaf, ColumnMetaData original, boolean withDictionary, FormatWriter.Target target) {
    this.original = original;
    this.codec = PageCodecs.written(original.getCodec());
    this.means = target.means();
    this.pages = target.spills().first();
    pages.rewind(0);
    this.leaf = leaf;
    this.withDictionary = withDictionary;
    this.pageBytes = (int) Math.min(1 << 20, target.memory() / 64);
  }

  /** Takes a dictionary in place of making one. */
  void keep(Categories categories) throws IOException {
    dictionaryEntries = categories.size();
    writeDictionaryPage(categories.page());
  }

  ColumnWriter column() {
    return column(false);
  }

  /**
   * Returns the writer of values, or that of places in the kept dictionary. A change ends the page.
   */
  ColumnWriter column(boolean ofIds) {
    if (column == null || ofIds != writesIds) {
      endPages();
      ParquetProperties.Builder properties =
          ParquetProperties.builder()
              .withPageSize(pageBytes)
              .withDictionaryPageSize(pageBytes)
              .withDictionaryEncoding(withDictionary)
              .withMinRowCountForPageSizeCheck(1)
              .estimateRowCountForPageSizeCheck(false)
              .withStatisticsEnabled(false)
              .withSizeStatisticsEnabled(false);
      if (ofIds) {
        properties.withValuesWriterFactory(new DictionaryIds(dictionaryEntries, pageBytes));
      }
      MessageType schema = ofIds ? leaf.aloneAs(PrimitiveTypeName.INT32) : leaf.alone();
      store = properties.build().newColumnWriteStore(schema, descriptor -> this);
      column = store.getColumnWriter(schema.getColumns().get(0));
      writesIds = ofIds;
    }
    inRow = true;
    return column;
  }

  void endRow() {
    if (inRow) {
      requireNonNull(store).endRecord();
    }
    inRow = false;
  }

  private void endPages() {
    endRow();
    if (store != null) {
      store.flush();
    }
  }

  /**
   * Writes the chunk at this offset of its file, and describes it. Statistics would be stale, so it
   * has none.
   */
  ColumnMetaData finish(OutputStream out, long offset) throws IOException {
    endPages();
    dictionary.writeTo(out);
    IOUtils.copy(pages.open(0, pages.position()), out);
    ColumnMetaData written =
        new ColumnMetaData(
                original.getType(),
                List.copyOf(encodings),
                original.getPath_in_schema(),
                codec,
                entries,
                plainBytes,
                dictionary.size() + pages.position(),
                offset + dictionary.size())
            .setEncoding_stats(counts.list())
            .setKey_value_metadata(original.getKey_value_metadata());
    return dictionary.size() == 0 ? written : written.setDictionary_page_offset(offset);
  }

  private org.apache.parquet.format.Encoding used(Encoding encoding) {
    org.apache.parquet.format.Encoding stored =
        org.apache.parquet.format.Encoding.valueOf(encoding.name());
    encodings.add(stored);
    return stored;
  }

  private void write(PageHeader header, BytesInput content, OutputStream out) throws IOException {
    Filled plain = new Filled(content.size());
    content.writeAllTo(plain);
    ByteBuffer packed = PageCodecs.compress(codec, plain.bytes(), means);
    CRC32 sum = new CRC32();
    sum.update(packed.duplicate());
    ByteArrayOutputStream head = new ByteArrayOutputStream();
    Util.writePageHeader(
        header
            .setUncompressed_page_size(plain.size())
            .setCompressed_page_size(packed.limit())
            .setCrc((int) sum.getValue()),
        head);
    head.writeTo(out);
    out.write(packed.array(), packed.arrayOffset(), packed.limit());
    plainBytes += head.size() + (long) plain.size();
  }

  @Override
  public void writeDictionaryPage(DictionaryPage page) throws IOException {
    write(
        new PageHeader()
            .setType(PageType.DICTIONARY_PAGE)
            .setDictionary_page_header(
                new DictionaryPageHeader(page.getDictionarySize(), used(page.getEncoding()))),
        page.getBytes(),
        dictionary);
    counts.add(PageType.DICTIONARY_PAGE, used(page.getEncoding()));
  }

  /** Levels are run-length encoded, or take no bytes. */
  @Override
  public void writePage(
      BytesInput content,
      int count,
      int rows,
      Statistics<?> statistics,
      Encoding repetitions,
      Encoding definitions,
      Encoding values)
      throws IOException {
    write(
        new PageHeader()
            .setType(PageType.DATA_PAGE)
            .setData_page_header(
                new DataPageHeader(count, used(values), used(Encoding.RLE), used(Encoding.RLE))),
        content,
        pages);
    entries += count;
    counts.add(PageType.DATA_PAGE, used(values));
  }

  @Override
  public void writePage(
      BytesInput content,
      int count,
      int rows,
      Statistics<?> statistics,
      SizeStatistics sizes,
      GeospatialStatistics bounds,
      Encoding repetitions,
      Encoding definitions,
      Encoding values)
      throws IOException {
    writePage(content, count, rows, statistics, repetitions, definitions, values);
  }

  @Override
  @SuppressWarnings("deprecation")
  public void writePage(
      BytesInput content,
      int count,
      Statistics<?> statistics,
      Encoding repetitions,
      Encoding definitions,
      Encoding values)
      throws IOException {
    writePage(content, count, 0, statistics, repetitions, definitions, values);
  }

  @Override
  public void writePageV2(
      int rows,
      int nulls,
      int count,
      BytesInput repetitions,
      BytesInput definitions,
      Encoding encoding,
      BytesInput content,
      Statistics<?> statistics) {
    throw new IllegalStateException("pages are written in version 1");
  }

  @Override
  public long getMemSize() {
    return 0;
  }

  @Override
  public long allocatedSize() {
    return 0;
  }

  @Override
  public String memUsageString(String prefix) {
    return prefix;
  }
}
