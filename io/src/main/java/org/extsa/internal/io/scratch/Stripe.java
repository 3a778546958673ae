package org.extsa.internal.io.scratch;

import java.io.IOException;
import java.nio.file.Path;
import org.extsa.internal.io.storage.OpenFile;
import org.jspecify.annotations.Nullable;

/** One real file of a {@link ScratchFile}, and the account of what it holds. */
final class Stripe {
  private final Scratch scratch;
  private final String owner;
  private final int number;
  private final int disk;

  /** The handle while it is open, and the requests in flight. Guarded by {@link Handles}. */
  @Nullable OpenFile handle;

  int users;

  /**
   * Held while the file is opened, synced or deleted. Opening would bring it back, and deleting
   * would close it under a sync.
   */
  final Object opening = new Object();

  volatile boolean deleted;

  private long reserved;
  private long writtenEnd;
  private long heldBytes;
  private long writes;
  private long syncedWrites;

  Stripe(Scratch scratch, String owner, int number, int disk) {
    this.scratch = scratch;
    this.owner = owner;
    this.number = number;
    this.disk = disk;
  }

  int number() {
    return number;
  }

  Path path() {
    String name = number == 0 ? owner : owner + "." + number;
    return scratch.folder(disk).resolve(name + Scratch.SUFFIX);
  }

  synchronized long bytes() {
    return heldBytes;
  }

  synchronized void assumeWritten(long size) {
    reserved = size;
    writtenEnd = size;
    hold(size);
  }

  void sync() throws IOException {
    long upTo;
    synchronized (this) {
      upTo = writes;
      if (syncedWrites == upTo) {
        return;
      }
    }
    synchronized (opening) {
      scratch.handles.use(this, OpenFile::sync);
    }
    synchronized (this) {
      syncedWrites = Math.max(syncedWrites, upTo);
    }
  }

  synchronized long reserve(long bytes) {
    reserved += bytes;
    return reserved - bytes;
  }

  void write(long position, byte[] source, int offset, int length) throws IOException {
    scratch.handles.use(this, file -> file.write(position, source, offset, length));
    synchronized (this) {
      writes++;
      writtenEnd = Math.max(writtenEnd, position + length);
      // Exact both for slots that are written once and for a file without holes that is reused.
      hold(Math.min(heldBytes + length, writtenEnd));
    }
  }

  void read(long position, byte[] target, int offset, int length) throws IOException {
    scratch.handles.use(
        this,
        file -> {
          long start = System.nanoTime();
          file.readFully(position, target, offset, length);
          scratch.readAhead.noteRead(length, System.nanoTime() - start);
        });
  }

  void truncate(long size) throws IOException {
    synchronized (this) {
      if (size >= writtenEnd) {
        return;
      }
      writtenEnd = size;
      hold(Math.min(heldBytes, size));
    }
    scratch.handles.use(this, file -> file.truncate(size));
  }

  void delete() throws IOException {
    scratch.handles.delete(this);
    synchronized (this) {
      hold(0);
    }
  }

  private void hold(long bytes) {
    scratch.account(disk, bytes - heldBytes);
    heldBytes = bytes;
  }
}
