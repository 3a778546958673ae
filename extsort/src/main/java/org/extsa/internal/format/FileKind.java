package org.extsa.internal.format;

/** What a file of ours holds. */
public enum FileKind {
  SUFFIX_ARRAY("suffix-array"),
  LCP("lcp"),
  INVERSE("isa"),
  BWT("bwt"),
  FM_INDEX("fm-index"),
  TEXT("text"),
  CORPUS("corpus"),
  DOCUMENT_TABLE("document-table"),
  RECORDS("records"),
  RANGES("ranges"),
  FOLDER("folder");

  private final String label;

  FileKind(String label) {
    this.label = label;
  }

  /** Says whether a file has an entry for each symbol of its text. */
  boolean hasEntryPerSymbol() {
    return this != FM_INDEX && this != DOCUMENT_TABLE;
  }

  /** Returns the name in manifests. */
  public String label() {
    return label;
  }
}
