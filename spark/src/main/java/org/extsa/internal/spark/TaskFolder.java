package org.extsa.internal.spark;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.util.Utils;
import org.extsa.Options;
import org.extsa.SymbolType;
import org.extsa.internal.io.storage.DiskStorage;
import org.extsa.internal.io.storage.Storage;

/** A running task's folder among Spark's local ones, which Spark clears if the executor dies. */
final class TaskFolder implements Closeable {
  private final Storage storage = DiskStorage.INSTANCE;
  private final Path folder =
      Path.of(Utils.getLocalDir(SparkEnv.get().conf()), "extsa-" + UUID.randomUUID());

  TaskFolder() throws IOException {
    storage.createFolder(folder);
  }

  /** Spark retries a task from its start, so checkpoints would serve nobody. */
  static Options options(long memory, SymbolType symbols) {
    TaskContext task = TaskContext.get();
    return Options.builder()
        .memory(memory)
        .symbols(symbols)
        .threads(task.cpus())
        .checkpoints(false)
        .cancelWhen(task::isInterrupted)
        .build();
  }

  /** Returns the executor's own files. */
  Storage storage() {
    return storage;
  }

  Path folder() {
    return folder;
  }

  @Override
  public void close() throws IOException {
    deleteAll(folder);
  }

  private void deleteAll(Path path) throws IOException {
    for (String name : storage.isFolder(path) ? storage.list(path) : List.<String>of()) {
      deleteAll(path.resolve(name));
    }
    storage.delete(path);
  }
}
