package org.extsa.internal.corpus.packed;

import java.io.Serializable;
import java.util.List;

/**
 * A folder that holds a packed text, its table and its suffix array.
 *
 * @param folder its path below the index's folder
 * @param length the text's symbols, separators included
 * @param checksum the text's CRC-32C in hexadecimal
 */
public record Shard(String folder, long documents, long length, String checksum)
    implements Serializable {
  public static final String TEXT = "corpus";
  public static final String TABLE = TEXT + ".docs";
  public static final String SOURCES = TEXT + ".sources";
  public static final String ARRAY = TEXT + ".sa";

  /** The files that a search needs, each with a manifest, in the order that they are published. */
  public static final List<String> DATA_FILES = List.of(TEXT, TABLE, ARRAY);

  public static final List<String> WITH_SOURCES = List.of(TEXT, SOURCES, TABLE, ARRAY);
}
