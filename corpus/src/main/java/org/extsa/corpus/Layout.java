package org.extsa.corpus;

import java.util.Locale;

/** The files that documents are packed into. Later releases may add values. */
public enum Layout {
  /** The text, and its table with {@code .docs} appended. {@link TextSearch} opens them. */
  EXTSA,
  /** The data, {@code .size} and {@code .table.bin} files of deduplicate-text-datasets. */
  DEDUP_TOOL,
  /** A folder with one shard of an infini-gram index, version 4. */
  INFINI_GRAM;

  /** Returns the name as the command line spells it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
