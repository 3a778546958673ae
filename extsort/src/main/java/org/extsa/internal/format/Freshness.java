package org.extsa.internal.format;

import java.io.IOException;
import java.nio.file.Path;
import java.util.zip.CRC32C;
import org.extsa.RefusedException;
import org.extsa.internal.io.DamagedFileException;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.storage.FileInfo;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.operation.IoTask;
import org.extsa.internal.operation.Operation;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a file is as it was written, and belongs to a text as that is now.
 *
 * <p>A file that has the size and the times that the manifest noted is not read. Otherwise its
 * checksum decides, and the new times go to the {@link Confirmations}, so a copy is read once.
 */
public final class Freshness {
  /** Up to this size a file is always read, since two quick writes can leave the same times. */
  public static final long ALWAYS_READ_BYTES = 1 << 20;

  public static final String FAILS = "fails its checksum";

  private static final int BUFFER_BYTES = 256 << 10;

  private final Storage storage;
  private final IoTask poll;

  private Freshness(Storage storage, IoTask poll) {
    this.storage = storage;
    this.poll = poll;
  }

  /** Refuses a file that is damaged, or is not of the text. {@code poll} may stop it. */
  public static void confirm(
      Storage storage, @Nullable Path text, Path file, Manifest manifest, IoTask poll)
      throws IOException {
    Freshness check = new Freshness(storage, poll);
    if (text != null) {
      check.requireText(text, file, manifest);
    }
    FileInfo info = storage.statFile(file);
    if (!check.holds(file, info, manifest.dataStamp(), manifest.data())) {
      Manifests.requireSize(file, info.size(), manifest);
      throw text != null && manifest.kind() != FileKind.DOCUMENT_TABLE
          ? new RefusedException(RefusedException.Kind.INDEX_STALE, file, FAILS)
          : new DamagedFileException(file, FAILS);
    }
  }

  /** Like {@link #confirm} for one who will read both files whole, and check the index so. */
  public static void confirmText(Operation operation, Path text, Path index, Manifest manifest)
      throws IOException {
    requireTextSize(text, operation.storage().statFile(text), index, manifest);
    if (!digest(operation, text).equals(manifest.text())) {
      throw stale(index, text, "with other content");
    }
  }

  private void requireText(Path text, Path index, Manifest manifest) throws IOException {
    FileInfo info = storage.statFile(text);
    requireTextSize(text, info, index, manifest);
    if (!holds(text, info, manifest.textStamp(), manifest.text())) {
      throw stale(index, text, "with other content");
    }
  }

  private static void requireTextSize(Path text, FileInfo info, Path index, Manifest manifest)
      throws RefusedException {
    if (info.size() != manifest.text().bytes()) {
      throw stale(
          index, text, "of " + manifest.text().bytes() + " bytes, which now has " + info.size());
    }
  }

  private boolean holds(Path file, FileInfo info, String stamp, Digest digest) throws IOException {
    if (info.size() != digest.bytes()) {
      return false;
    } else if (info.size() <= ALWAYS_READ_BYTES) {
      return digest(storage, file, poll).equals(digest);
    } else if (Manifest.stamp(info).equals(stamp)) {
      return true;
    }
    String fact = timesOf(info) + "_" + digest.hex();
    if (!Confirmations.contain(storage, file, fact)) {
      if (!digest(storage, file, poll).equals(digest)) {
        return false;
      }
      Confirmations.add(storage, file, fact);
    }
    return true;
  }

  /** Returns a word that changes with a file's content. */
  public static String stateOf(Storage storage, Path file) throws IOException {
    FileInfo info = storage.statFile(file);
    return info.size() > ALWAYS_READ_BYTES
        ? timesOf(info)
        : info.size() + "." + digest(storage, file, () -> {}).hex();
  }

  private static String timesOf(FileInfo file) {
    return file.size() + "." + file.modifiedNanos() + "." + file.changedNanos();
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
