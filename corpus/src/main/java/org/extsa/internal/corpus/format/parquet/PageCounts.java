package org.extsa.internal.corpus.format.parquet;

import java.util.ArrayList;
import java.util.List;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.PageEncodingStats;
import org.apache.parquet.format.PageType;

/**
 * A chunk's pages by type and encoding. Readers tell from these whether its dictionary has all its
 * values, to filter by it or to take it for categories.
 */
final class PageCounts {
  private final List<PageEncodingStats> counts = new ArrayList<>();

  void add(PageType type, Encoding encoding) {
    for (PageEncodingStats pages : counts) {
      if (pages.getPage_type() == type && pages.getEncoding() == encoding) {
        pages.setCount(pages.getCount() + 1);
        return;
      }
    }
    counts.add(
        type == PageType.DICTIONARY_PAGE ? 0 : counts.size(),
        new PageEncodingStats(type, encoding, 1));
  }

  List<PageEncodingStats> list() {
    return counts;
  }
}
