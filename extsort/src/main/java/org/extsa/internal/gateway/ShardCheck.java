package org.extsa.internal.gateway;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import org.extsa.internal.io.mapped.MappingBudget;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.search.Part;
import org.extsa.internal.shards.HeldFile;
import org.extsa.internal.shards.Shard;
import org.extsa.internal.shards.ShardList;

/** Checks every file of a sharded index. */
public final class ShardCheck {
  private ShardCheck() {}

  public static IndexCheck.Result run(Operation operation, Path folder) throws IOException {
    Storage storage = operation.storage();
    ShardList list = ShardList.of(storage, folder);
    Operation typed =
        operation.with(operation.options().toBuilder().symbols(list.symbols()).build());

    for (Shard shard : list.shards()) {
      Path own = folder.resolve(shard.folder());
      try {
        requireOpens(typed, own, shard);
      } catch (FileSystemException e) {
        return IndexCheck.Result.of(e);
      }
      operation.monitor().weigh((double) shard.length() / list.length());
      IndexCheck.Result result = IndexCheck.all(typed, own.resolve(Shard.TEXT));
      if (result.fault().isPresent()) {
        return result;
      }
    }
    try {
      HeldFile.forEach(storage, folder, list, file -> {});
    } catch (FileSystemException e) {
      return IndexCheck.Result.of(e);
    }
    return IndexCheck.Result.sound(list.length());
  }

  /** Throws unless a query would accept the files in a folder as those of a shard. */
  public static void requireOpens(Operation operation, Path folder, Shard shard)
      throws IOException {
    Part.ofShard(
            operation.storage(),
            folder,
            shard,
            operation.options(),
            new MappingBudget(0),
            ShardList.MAX_SHARDS)
        .close();
  }
}
