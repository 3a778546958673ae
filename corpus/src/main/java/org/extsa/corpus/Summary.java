package org.extsa.corpus;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.extsa.Report;
import org.extsa.SymbolType;

/** What became of the documents. Not meant to be implemented outside this library. */
public interface Summary {
  /** Returns the documents that were read. */
  long documentsIn();

  /** Returns those whose records are not dropped; after packing, all. */
  long documentsOut();

  /** Returns the bytes of the documents' text, without what surrounds it in their files. */
  long bytesIn();

  /** Returns the bytes of it that are not cut, dropped, masked or marked. */
  long bytesOut();

  /** Returns the bad records and broken files that were skipped. */
  long skipped();

  /** Returns the documents of an overlap's other side that were too short to be sought. */
  long notSearched();

  /** Returns, for each input of either side in order, how many files were read in each format. */
  Map<Path, Map<DocumentFormat, Long>> formats();

  /** Returns the type of the documents' symbols. */
  SymbolType symbols();

  /** Returns the ten most repeated passages, the most frequent first, and then the earliest. */
  List<Passage> passages();

  /**
   * Returns the ten documents of an overlap's other side that cost the most records, the most
   * first.
   */
  List<Coverage.Effect> effects();

  /** Returns the costs. Its length is that of the packed text. */
  Report report();
}
