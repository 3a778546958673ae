package org.extsa.internal.format;

/** What a file of ours holds. */
public enum FileKind {
  SUFFIX_ARRAY("suffix-array"),
  LCP("lcp"),
  INVERSE("isa"),
  BWT("bwt"),
  FM_INDEX("fm-index"),
  TEXT("text");

  private final String label;

  FileKind(String label) {
    this.label = label;
  }

  /** Returns the name in manifests. */
  public String label() {
    return label;
  }
}
