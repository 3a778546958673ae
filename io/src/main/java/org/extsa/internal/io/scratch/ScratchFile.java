package org.extsa.internal.io.scratch;

import java.io.IOException;
import java.nio.file.Path;
import org.extsa.internal.io.storage.OpenFile;

/** A temporary file in which threads reserve slots and fill them. */
public final class ScratchFile {
  private final Scratch scratch;
  private final String name;

  /** Requests in flight, guarded by {@link #scratch}. */
  int users;

  private long reserved;
  private long writtenEnd;
  private long heldBytes;
  private long writes;
  private long syncedWrites;
  private volatile boolean deleted;

  ScratchFile(Scratch scratch, String name) {
    this.scratch = scratch;
    this.name = name;
  }

  public String name() {
    return name;
  }

  public Path path() {
    return scratch.pathOf(this);
  }

  /** Returns the bytes that have been written and not freed. */
  public synchronized long bytes() {
    return heldBytes;
  }

  synchronized void assumeWritten(long size) {
    reserved = size;
    writtenEnd = size;
    hold(size);
  }

  /** Makes the content durable. */
  public void sync() throws IOException {
    long upTo;
    synchronized (this) {
      upTo = writes;
      if (syncedWrites == upTo) {
        return;
      }
    }
    scratch.withHandle(this, OpenFile::sync);
    synchronized (this) {
      syncedWrites = upTo;
    }
  }

  /** Like {@link #sync}, for a thread that does not keep the file from being deleted meanwhile. */
  public void syncUnlessDeleted() throws IOException {
    try {
      sync();
    } catch (IOException e) {
      if (!deleted) {
        throw e;
      }
    }
  }

  /** Reserves a slot and returns its position. What is not written of it stays a hole. */
  public synchronized long reserve(long bytes) {
    reserved += bytes;
    return reserved - bytes;
  }

  public void write(long position, byte[] source, int offset, int length) throws IOException {
    scratch.withHandle(this, handle -> handle.write(position, source, offset, length));
    synchronized (this) {
      writes++;
      writtenEnd = Math.max(writtenEnd, position + length);
      // Exact both for slots that are written once and for a file without holes that is reused.
      hold(Math.min(heldBytes + length, writtenEnd));
    }
  }

  public void read(long position, byte[] target, int offset, int length) throws IOException {
    if (!scratch.readAhead.take(this, position, target, offset, length)) {
      readNow(position, target, offset, length);
    }
  }

  void readNow(long position, byte[] target, int offset, int length) throws IOException {
    scratch.withHandle(
        this,
        handle -> {
          long start = System.nanoTime();
          handle.readFully(position, target, offset, length);
          scratch.readAhead.noteRead(length, System.nanoTime() - start);
        });
  }

  /** Returns the bytes that {@link #willRead} may hold for all files; 0 if it does nothing now. */
  public long readAheadBytes() {
    return scratch.readAhead.room();
  }

  /**
   * Announces a coming {@link #read} of just this range, which must not change until then. Returns
   * whether it is being read ahead.
   */
  public boolean willRead(long position, int length) {
    return readAheadBytes() > 0 && scratch.readAhead.request(this, position, length);
  }

  /** Frees everything from {@code size} on. */
  public void truncate(long size) throws IOException {
    synchronized (this) {
      if (size >= writtenEnd) {
        return;
      }
      writtenEnd = size;
      hold(Math.min(heldBytes, size));
    }
    scratch.withHandle(this, handle -> handle.truncate(size));
  }

  public void delete() throws IOException {
    deleted = true;
    scratch.readAhead.forget(this::equals);
    scratch.delete(this);
    synchronized (this) {
      hold(0);
    }
  }

  private void hold(long bytes) {
    scratch.account(bytes - heldBytes);
    heldBytes = bytes;
  }
}
