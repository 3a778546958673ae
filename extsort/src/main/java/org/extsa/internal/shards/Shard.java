package org.extsa.internal.shards;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.io.DamagedFileException;
import org.jspecify.annotations.Nullable;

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

  /** Throws unless the table in a folder, which may have none, is this shard's. */
  public void requireTable(Path place, @Nullable Manifest table) throws DamagedFileException {
    if (table == null
        || !equals(
            new Shard(
                folder,
                table.data().bytes() / Long.BYTES - 1,
                table.length(),
                table.text().hex()))) {
      throw new DamagedFileException(place, "is not the shard that " + ShardList.FILE + " lists");
    }
  }

  public Shard in(String other) {
    return new Shard(other, documents, length, checksum);
  }
}
