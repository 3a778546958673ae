package org.extsa.internal.io.storage;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Tells a file system that syncs no folders, as some on a network, from one that has failed to.
 * Java gives only the system's words for the cause, and those depend on the locale. So a failure
 * counts if the volume has ever synced a folder, or does so at a second try.
 */
final class FolderSync {
  private static final Set<Object> ABLE_VOLUMES = ConcurrentHashMap.newKeySet();

  private FolderSync() {}

  static void sync(OpenFile folder, Object volume) throws IOException {
    try {
      folder.sync();
      ABLE_VOLUMES.add(volume);
    } catch (FileSystemException e) {
      if (ABLE_VOLUMES.contains(volume) || syncs(folder)) {
        throw e;
      }
    }
  }

  private static boolean syncs(OpenFile folder) throws IOException {
    try {
      folder.sync();
      return true;
    } catch (FileSystemException again) {
      return false;
    }
  }
}
