package org.extsa.corpus;

import java.util.List;
import org.extsa.Report;
import org.extsa.SymbolType;

/** What became of the documents. Not meant to be implemented outside this library. */
public interface Summary {
  /** Returns the documents that were read. */
  long documentsIn();

  /** Returns those that are not left empty; after packing, all. */
  long documentsOut();

  /** Returns the bytes of the documents' text, without what surrounds it in their files. */
  long bytesIn();

  /** Returns the bytes of it that are not cut. */
  long bytesOut();

  /** Returns the bad records and broken files that were skipped. */
  long skipped();

  /** Returns the type of the documents' symbols. */
  SymbolType symbols();

  /** Returns the ten most repeated passages, the most frequent first, and then the earliest. */
  List<Passage> passages();

  /** Returns the costs. Its length is that of the packed text. */
  Report report();
}
