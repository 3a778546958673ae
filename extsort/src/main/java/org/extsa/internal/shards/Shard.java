package org.extsa.internal.shards;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.io.DamagedFileException;
import org.extsa.internal.io.storage.Storage;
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

  public static final String MANIFEST_SUFFIX = ".json";

  /**
   * Returns a shard's files, each of which has a manifest, in the order that they are published.
   */
  public static List<String> files(boolean sources, boolean fm) {
    return Stream.of(fm ? null : TEXT, sources ? SOURCES : null, TABLE, fm ? FM_INDEX : ARRAY)
        .filter(Objects::nonNull)
        .toList();
  }

  /**
   * Says whether a shard with so many bytes of text ends before a document, given with its
   * separator. One that is too long for any has a shard to itself.
   */
  public static boolean endsBefore(long filled, long documentBytes, long mostBytes) {
    return filled > 0 && filled + documentBytes > mostBytes;
  }

  /** Returns the path of one of its files in a {@link ShardStore}. */
  public String pathOf(String file) {
    return folder + "/" + file;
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

  public void requireTable(Storage storage, Path place) throws IOException {
    requireTable(place, Manifests.require(storage, place.resolve(TABLE)));
  }

  public Shard in(String other) {
    return new Shard(other, documents, length, checksum);
  }
}
