package org.extsa.internal.io.storage;

import java.nio.file.Path;

/**
 * What a path leads to.
 *
 * @param changedNanos when the file or its entry last changed; unlike the other time, no copy keeps
 *     it
 * @param regular whether it is a plain file, unlike a folder, a pipe or a device
 * @param identity equal for two names of one file
 */
public record FileInfo(
    long size,
    long modifiedNanos,
    long changedNanos,
    boolean regular,
    boolean folder,
    Object identity,
    Access access) {
  /** Describes a file that has no mode. */
  public FileInfo(
      long size,
      long modifiedNanos,
      long changedNanos,
      boolean regular,
      boolean folder,
      Object identity) {
    this(size, modifiedNanos, changedNanos, regular, folder, identity, Access.OPEN);
  }

  /** Says whether what a path led to can be read again, as no pipe can, nor standard input. */
  public boolean isStoredAt(Path path) {
    return regular && !path.equals(Storage.STANDARD_INPUT);
  }

  /** Says whether the file has been written to, or touched. */
  public boolean isModifiedSince(FileInfo earlier) {
    return size != earlier.size || modifiedNanos != earlier.modifiedNanos;
  }
}
