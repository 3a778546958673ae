package org.extsa.internal.corpus.format.parquet;

import java.io.IOException;
import java.util.BitSet;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Util;
import org.extsa.internal.corpus.format.Damage;
import org.extsa.internal.io.bytes.Region;
import org.extsa.internal.io.bytes.Tape;
import org.jspecify.annotations.Nullable;

/** One column of one row group. */
record Chunk(Region file, Leaf leaf, ColumnMetaData metadata) {
  private static final int HEADER_BUFFER_BYTES = 512;

  /** Some writers give a dictionary that is not there the offset 0. */
  long start() {
    long dictionary = metadata.getDictionary_page_offset();
    long data = metadata.getData_page_offset();
    return dictionary > 0 && (dictionary < data || data == 0) ? dictionary : data;
  }

  @Nullable Page dictionary() throws IOException {
    Page first = pages().next();
    return first != null && first.isDictionary() ? first : null;
  }

  Pages pages() {
    return new Pages();
  }

  /** The pages in order. Their entries tell the end, since some writers state too small a size. */
  final class Pages {
    private final Tape headers = file.open(HEADER_BUFFER_BYTES);
    private long position = start();
    private long left = metadata.getNum_values();

    @Nullable Page next() throws IOException {
      if (left == 0) {
        return null;
      }
      Damage.require(position >= 0 && left > 0);
      headers.seek(position);
      PageHeader header;
      try {
        header = Util.readPageHeader(headers);
      } catch (IOException e) {
        throw Footer.unknown(leaf.named(), e);
      }
      Page page =
          new Page(
              header,
              file.slice(headers.position(), header.getCompressed_page_size()),
              metadata.getCodec());
      Damage.require(page.entries() >= 0 && header.getUncompressed_page_size() >= 0);
      position = headers.position() + page.stored().size();
      left -= page.isDictionary() ? 0 : page.entries();
      return page.entries() == 0 && !page.isDictionary() ? next() : page;
    }
  }

  /** Returns the bytes of all pages. */
  Region stored() throws IOException {
    Pages pages = pages();
    Page page;
    do {
      page = pages.next();
    } while (page != null);
    return file.slice(start(), pages.position - start());
  }

  /** Says whether it has a dictionary with a value that none of its rows has. */
  boolean hasUnusedValues(long rows, long memory) throws IOException {
    Page dictionary = dictionary();
    if (dictionary == null) {
      return false;
    }
    BitSet unused = new BitSet();
    unused.set(0, dictionary.entries());
    try (ChunkReader reader = new ChunkReader(this, memory, 1, true)) {
      reader.start();
      for (long row = 0; row < rows && !unused.isEmpty(); row++) {
        reader.readRow(
            () -> {
              if (reader.hasId()) {
                unused.clear(reader.values().readValueDictionaryId());
              } else if (reader.hasValue()) {
                reader.skipValue();
              }
            });
      }
    }
    return !unused.isEmpty();
  }

  PageCounts countPages() throws IOException {
    PageCounts counts = new PageCounts();
    Pages pages = pages();
    for (Page page; (page = pages.next()) != null; ) {
      counts.add(page.header().getType(), page.encoding());
    }
    return counts;
  }

  /** What reading takes beyond a page's usual room, and the bytes of the largest page. */
  record Needs(long memory, long largestPage) {}

  Needs needs() throws IOException {
    long dictionary = 0;
    long data = 0;
    long largest = 0;
    Pages pages = pages();
    for (Page page; (page = pages.next()) != null; ) {
      dictionary += page.isDictionary() ? page.memory(leaf) : 0;
      data = Math.max(data, page.isDictionary() ? 0 : page.memory(leaf));
      largest = Math.max(largest, page.header().getUncompressed_page_size() + 4L * page.entries());
    }
    return new Needs(dictionary + data, largest);
  }
}
