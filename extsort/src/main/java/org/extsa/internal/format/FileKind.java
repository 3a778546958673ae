package org.extsa.internal.format;

/** What a file of ours holds. */
public enum FileKind {
  SUFFIX_ARRAY("suffix-array");

  private final String label;

  FileKind(String label) {
    this.label = label;
  }

  /** Returns the name in manifests. */
  public String label() {
    return label;
  }
}
