package org.extsa.corpus;

/** What an overlap does with a document of the other side that is shorter than a window. */
public enum ShortDocuments {
  /** It is counted as not searched. */
  SKIP,
  /** All of it is sought, and each place that holds it is covered. An empty one is not searched. */
  WHOLE,
  /** The overlap is refused before the sort, unless the document is empty. */
  REFUSE
}
