package org.extsa.internal.corpus.packed;

import java.io.Serializable;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A folder that holds a packed text with its suffix array, or with an FM-index in place of both.
 *
 * @param folder its path below the index's folder
 * @param length the text's symbols, separators included
 * @param checksum the text's CRC-32C in hexadecimal
 */
public record Shard(String folder, long documents, long length, String checksum)
    implements Serializable {
  public static final long USUAL_BYTES = 1L << 30;

  public static final String TEXT = "corpus";
  public static final String TABLE = TEXT + ".docs";
  public static final String SOURCES = TEXT + ".sources";
  public static final String ARRAY = TEXT + ".sa";
  public static final String FM_INDEX = TEXT + ".fm";

  /** The two levels of the folders that writers make. They delete no others. */
  public static final Pattern PARENT = Pattern.compile("shard-([0-9]{5,9})");

  public static final Pattern ATTEMPT = Pattern.compile("[0-9a-f]{32}-[0-9a-f]{16}");

  /**
   * Returns a shard's files, each of which has a manifest, in the order that they are published.
   */
  public static List<String> files(boolean sources, boolean fm) {
    return Stream.of(fm ? null : TEXT, sources ? SOURCES : null, TABLE, fm ? FM_INDEX : ARRAY)
        .filter(Objects::nonNull)
        .toList();
  }

  public static String parentOf(int number) {
    return String.format(Locale.ROOT, "shard-%05d", number);
  }

  /** Names a folder that no other attempt has, given 32 digits that stand for its content. */
  public static String newFolder(int number, String content) {
    return parentOf(number)
        + "/"
        + content
        + "-"
        + HexFormat.of().toHexDigits(UUID.randomUUID().getLeastSignificantBits());
  }

  public Shard in(String other) {
    return new Shard(other, documents, length, checksum);
  }
}
