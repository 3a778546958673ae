package org.extsa.internal.spark;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.file.PathUtils;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.util.Utils;
import org.extsa.Options;
import org.extsa.SymbolType;

/** A running task's folder among Spark's local ones, which Spark clears if the executor dies. */
final class TaskFolder implements Closeable {
  private final Path folder;

  TaskFolder() throws IOException {
    this.folder =
        Files.createTempDirectory(Path.of(Utils.getLocalDir(SparkEnv.get().conf())), "extsa-");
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

  Path folder() {
    return folder;
  }

  @Override
  public void close() throws IOException {
    PathUtils.deleteDirectory(folder);
  }
}
