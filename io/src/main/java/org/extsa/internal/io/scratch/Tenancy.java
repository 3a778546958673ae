package org.extsa.internal.io.scratch;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.extsa.internal.io.storage.FileInfo;
import org.extsa.internal.io.storage.Storage;

/**
 * A file that says which process works in a folder, for file systems whose locks do not reach
 * across machines. A process first makes its own and then looks for others, so two never both go
 * on.
 */
final class Tenancy implements Closeable {
  /**
   * A process on another machine cannot be asked, so its folder must have lain still for this long.
   */
  private static final Duration IDLE = Duration.ofDays(7);

  private static final Pattern NAME =
      Pattern.compile("tenant-([0-9a-f]{16})-([0-9]{1,18})\\.extsa-lock");

  private final Storage storage;
  private final Path folder;
  private final String machine;
  private final Path file;

  Tenancy(Storage storage, Path folder) {
    this.storage = storage;
    this.folder = folder;
    this.machine = WorkFolder.hash(storage.machine());
    this.file =
        folder.resolve("tenant-" + machine + "-" + ProcessHandle.current().pid() + ".extsa-lock");
  }

  /** Says whether the folder is this process's alone now. The caller holds its lock. */
  boolean begin() throws IOException {
    // Looking first leaves a folder that is in use untouched.
    if (!evictGone()) {
      return false;
    }
    storage.write(file).close();
    return evictGone();
  }

  /** Deletes the files of tenants that are gone, and says whether those were all others. */
  private boolean evictGone() throws IOException {
    for (Path entry : storage.entries(folder)) {
      Matcher tenant = NAME.matcher(String.valueOf(entry.getFileName()));
      if (!tenant.matches() || entry.equals(file)) {
        continue;
      }
      boolean gone =
          tenant.group(1).equals(machine)
              ? ProcessHandle.of(Long.parseLong(tenant.group(2))).isEmpty()
              : liesStill(folder);
      if (!gone) {
        return false;
      }
      storage.delete(entry);
    }
    return true;
  }

  private boolean liesStill(Path part) throws IOException {
    long since = TimeUnit.MILLISECONDS.toNanos(System.currentTimeMillis()) - IDLE.toNanos();
    for (Path entry : storage.entries(part)) {
      FileInfo info =
          entry.endsWith(WorkFolder.LOCK) || storage.isLink(entry) ? null : storage.stat(entry);
      if (info != null && (info.folder() ? !liesStill(entry) : info.modifiedNanos() > since)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void close() throws IOException {
    storage.delete(file);
  }
}
