package org.extsa.internal.spark;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.extsa.Options;
import org.extsa.SymbolType;
import org.extsa.internal.corpus.gateway.ShardWriter;
import org.extsa.internal.io.scratch.WorkFolder;
import org.extsa.internal.io.storage.DiskStorage;
import org.extsa.internal.io.storage.Storage;

/**
 * A running task's folder on the executor's disk. If the executor dies, its cluster manager or a
 * later task removes it.
 */
public final class TaskFolder implements Closeable {
  private final Storage storage = DiskStorage.INSTANCE;

  /** Where YARN, a standalone worker, and Kubernetes or the user name Spark's local folders. */
  private static final List<String> VARIABLES =
      List.of("LOCAL_DIRS", "SPARK_EXECUTOR_DIRS", "SPARK_LOCAL_DIRS");

  private final WorkFolder work;
  private final Path folder;

  public TaskFolder() throws IOException {
    work = WorkFolder.openAnonymous(storage, localFolder());
    folder = work.path().resolve("task" + WorkFolder.SUFFIX);
    storage.createFolder(folder);
  }

  /** Tasks take the usable folders in turn, since each is usually a disk. */
  private Path localFolder() throws IOException {
    String named =
        VARIABLES.stream()
            .map(System::getenv)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(
                SparkEnv.get().conf().get("spark.local.dir", System.getProperty("java.io.tmpdir")));
    List<Path> usable = new ArrayList<>();
    for (String name :
        named.split("[," + Pattern.quote(System.getProperty("path.separator")) + "]", -1)) {
      if (!name.isBlank() && storage.isWritable(Path.of(name))) {
        usable.add(Path.of(name));
      }
    }
    if (usable.isEmpty()) {
      throw new IOException(named + ": no local folder can be written; see spark.local.dir");
    }
    return usable.get((int) (TaskContext.get().taskAttemptId() % usable.size()));
  }

  /** Spark retries a task from its start, so checkpoints would serve nobody. */
  @SuppressWarnings("deprecation") // Spark 4.0 has nothing in place of cpus().
  public static Options options(long memory, SymbolType symbols) {
    TaskContext task = TaskContext.get();
    return Options.builder()
        .memory(memory)
        .symbols(symbols)
        .threads(task.cpus())
        .checkpoints(false)
        .cancelWhen(task::isInterrupted)
        .build();
  }

  static Closeable lock(Path index) throws IOException {
    return ShardWriter.lock(DiskStorage.INSTANCE, index);
  }

  /** Returns the executor's own files. */
  public Storage storage() {
    return storage;
  }

  public Path folder() {
    return folder;
  }

  @Override
  public void close() throws IOException {
    try (work) {
      work.empty();
    }
  }
}
