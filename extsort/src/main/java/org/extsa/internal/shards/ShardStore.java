package org.extsa.internal.shards;

import java.io.IOException;
import java.util.List;

/**
 * Where the files of a sharded index lie: all that a {@link Commit} needs of a local folder, or of
 * one in a cluster. A path leads from the index's folder, with slashes.
 */
public interface ShardStore extends HeldFile.Opener {
  /** Returns the index's folder, as messages name it. */
  String name();

  /** Returns the bytes of a file, or -1 if there is none. */
  long size(String path) throws IOException;

  /** Returns the names in a folder, and none if there is no such folder. */
  List<String> names(String folder) throws IOException;

  /** Deletes a file, or a folder with all in it. A parent that is left empty goes too. */
  void delete(String path) throws IOException;

  default boolean has(Shard shard, String file) throws IOException {
    return size(shard.pathOf(file)) >= 0;
  }

  /** Says whether an FM-index stands in for a text or an array that is not there. */
  default boolean hasOnlyFmIndex(Shard shard) throws IOException {
    return !(has(shard, Shard.ARRAY) && has(shard, Shard.TEXT)) && has(shard, Shard.FM_INDEX);
  }
}
