package org.extsa.internal.format;

import java.io.IOException;
import java.nio.file.Path;
import java.util.zip.CRC32C;
import org.extsa.RefusedException;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.scratch.WorkFolder;
import org.extsa.internal.io.storage.FileInfo;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.operation.IoTask;
import org.extsa.internal.operation.Operation;

/**
 * Decides whether an index belongs to a text as it is now.
 *
 * <p>If the text has the size and the times that the manifest noted, it is not read. Otherwise its
 * checksum decides, and the manifest notes the new times, so a copy is read once.
 */
public final class Freshness {
  /** Up to this size a text is always read, since two quick writes can leave the same times. */
  private static final long ALWAYS_READ_BYTES = 1 << 20;

  private static final int BUFFER_BYTES = 256 << 10;

  private Freshness() {}

  /** Returns the manifest with the text's present stamp, or refuses. {@code poll} may stop it. */
  public static Manifest confirm(
      Storage storage, Path text, Path index, Manifest manifest, IoTask poll) throws IOException {
    FileInfo info = storage.statFile(text);
    boolean stamped = Manifest.stamp(info).equals(manifest.textStamp());
    if (info.size() != manifest.text().bytes()) {
      throw stale(
          index, text, "of " + manifest.text().bytes() + " bytes, which now has " + info.size());
    } else if (stamped && info.size() > ALWAYS_READ_BYTES) {
      return manifest;
    } else if (!digest(storage, text, poll).equals(manifest.text())) {
      throw stale(index, text, "with other content");
    }
    Manifest current = manifest.withStamp(Manifest.stamp(info));
    if (info.size() > ALWAYS_READ_BYTES) {
      tryToRestamp(storage, index, manifest, current);
    }
    return current;
  }

  /** Holds the output's lock, so that a rebuild's new manifest is never replaced by the old. */
  private static void tryToRestamp(Storage storage, Path index, Manifest old, Manifest current) {
    try (WorkFolder lock = WorkFolder.tryOpen(storage, WorkFolder.beside(index))) {
      if (lock != null && old.equals(Manifests.find(storage, index))) {
        Manifests.replace(storage, index, current);
      }
    } catch (IOException readOnly) {
      // The next query reads the text again.
    }
  }

  private static RefusedException stale(Path index, Path text, String how) {
    return new RefusedException(
        RefusedException.Kind.INDEX_STALE, index, "was built for a " + text + " " + how);
  }

  /** Reads a whole file, unless the operation has to stop. */
  public static Digest digest(Operation operation, Path path) throws IOException {
    return digest(operation.storage(), path, operation.monitor()::checkRunning);
  }

  private static Digest digest(Storage storage, Path path, IoTask poll) throws IOException {
    try (OpenFile file = storage.read(path)) {
      return digest(file, poll);
    }
  }

  static Digest digest(OpenFile file, IoTask poll) throws IOException {
    long size = file.size();
    byte[] buffer = new byte[(int) Math.min(size, BUFFER_BYTES)];
    CRC32C checksum = new CRC32C();
    for (long at = 0; at < size; at += buffer.length) {
      int count = (int) Math.min(buffer.length, size - at);
      file.readFully(at, buffer, 0, count);
      checksum.update(buffer, 0, count);
      poll.run();
    }
    return new Digest(size, (int) checksum.getValue());
  }
}
