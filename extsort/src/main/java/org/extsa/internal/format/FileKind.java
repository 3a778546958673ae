package org.extsa.internal.format;

import org.extsa.OutputKind;

/** What a file of ours holds. */
public enum FileKind {
  SUFFIX_ARRAY("suffix-array"),
  LCP("lcp"),
  INVERSE("isa"),
  BWT("bwt"),
  GENERALIZED_SUFFIX_ARRAY("generalized-suffix-array", 3),
  GENERALIZED_LCP("generalized-lcp", 3),
  GENERALIZED_INVERSE("generalized-isa", 3),
  GENERALIZED_BWT("generalized-bwt", 3),
  DOCUMENT_ARRAY("document-array", 3),
  GENERALIZED_DOCUMENT_ARRAY("generalized-document-array", 3),
  /** It is read and never written. */
  FIRST_FM_INDEX("fm-index"),
  FM_INDEX("fm-index", 2),
  TEXT("text"),
  CORPUS("corpus"),
  DOCUMENT_TABLE("document-table"),
  SOURCES("sources", 2),
  RECORDS("records"),
  RANGES("ranges"),
  FOLDER("folder");

  private final String label;
  private final int version;

  FileKind(String label) {
    this(label, 1);
  }

  FileKind(String label, int version) {
    this.label = label;
    this.version = version;
  }

  /**
   * Returns the format version that brought this kind, so that no earlier release refuses it
   * needlessly.
   */
  public int version() {
    return version;
  }

  public static FileKind of(OutputKind kind) {
    return switch (kind) {
      case SUFFIX_ARRAY -> SUFFIX_ARRAY;
      case BWT -> BWT;
      case FM_INDEX -> FM_INDEX;
    };
  }

  /** Returns the kind that this one has in the order of a collection. */
  public FileKind generalized() {
    return switch (this) {
      case SUFFIX_ARRAY -> GENERALIZED_SUFFIX_ARRAY;
      case LCP -> GENERALIZED_LCP;
      case INVERSE -> GENERALIZED_INVERSE;
      case BWT -> GENERALIZED_BWT;
      case DOCUMENT_ARRAY -> GENERALIZED_DOCUMENT_ARRAY;
      default -> throw new IllegalArgumentException("there is no generalized " + label);
    };
  }

  /** Says whether a file has an entry for each symbol of its text. */
  public boolean hasEntryPerSymbol() {
    return !isFmIndex() && this != DOCUMENT_TABLE && this != SOURCES;
  }

  public boolean isArray() {
    return this == SUFFIX_ARRAY || this == GENERALIZED_SUFFIX_ARRAY;
  }

  boolean isGeneralized() {
    return label.startsWith("generalized-");
  }

  public boolean isFmIndex() {
    return this == FM_INDEX || this == FIRST_FM_INDEX;
  }

  /** Says whether commands of ours trust such a file, so that its manifest notes its stamp. */
  public boolean isStamped() {
    return this != TEXT && this != RECORDS && this != RANGES && this != FOLDER;
  }

  /** Returns the name in manifests. */
  public String label() {
    return label;
  }
}
