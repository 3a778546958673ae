package org.extsa.internal.sais.output;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.zip.CRC32C;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.DamagedFileException;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.scratch.ScratchFile;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.storage.Waits;
import org.extsa.internal.io.stream.Extent;
import org.extsa.internal.operation.Background;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.extsa.internal.sais.plan.SortContext;
import org.jspecify.annotations.Nullable;

/**
 * Cuts the writing of the array into stages. After each, the array so far is made durable and the
 * scratch that has been read is freed, while the next stage runs.
 */
public final class Stager implements Closeable {
  /** Cutting a file short waits for the device, and there is a file for each block. */
  private static final int FREEING_THREADS = 8;

  private final SortContext context;
  private final @Nullable OpenFile array;
  private final Stage.@Nullable Keeper keeper;
  private final Background disk;
  private final Background flusher;
  private final long flushBytes;
  private MemoryPlan.Saving saving;
  private long done;
  private long length;
  private long stageEnd;
  private long halfway;
  private long unflushedBytes;

  /** Notes the state of the work. */
  @FunctionalInterface
  public interface Snapshot {
    Stage take() throws IOException;
  }

  /** Starts to write back whenever so many bytes of the array are new. */
  public Stager(
      SortContext context,
      @Nullable OpenFile array,
      Stage.@Nullable Keeper keeper,
      long flushBytes) {
    this.context = context;
    this.array = array;
    this.keeper = keeper;
    this.flushBytes = flushBytes;
    this.saving = context.plan().saving();
    this.disk = new Background(context.monitor(), saving.concurrent());
    this.flusher = new Background(context.monitor(), saving.concurrent());
  }

  /** Starts a task of so many entries, of which an earlier process may have written some. */
  public void begin(long written, long entries, MemoryPlan.Saving stages) {
    saving = stages;
    done = written;
    length = entries;
    beginStage();
  }

  private void beginStage() {
    stageEnd = saving.stageEnd(done, length);
    halfway = (done + stageEnd) / 2;
  }

  /** Returns the entries that the stage still lacks. */
  public long leftInStage() {
    return stageEnd - done;
  }

  /** Counts entries, and says whether a stage is full that is not the task's last. */
  public boolean advance(long entries) throws IOException {
    done += entries;
    unflushedBytes += entries * context.payload().width();
    if (done >= halfway) {
      // The peak disk is bounded, since what earlier stages have read is freed by now.
      context.keeper().awaitFreed();
      disk.await(Waits.Cause.SYNC);
      halfway = Long.MAX_VALUE;
    }
    if (unflushedBytes > flushBytes && flusher.isIdle()) {
      unflushedBytes = 0;
      flusher.enqueue(this::syncArray);
    }
    return done >= stageEnd && done < length;
  }

  /** Ends a stage, after which only so much of each file is needed. */
  public void endStage(Snapshot snapshot, List<Extent> unread) throws IOException {
    beginStage();
    if (keeper == null) {
      disk.enqueue(() -> free(unread));
      return;
    }
    Stage stage = snapshot.take();
    disk.enqueue(
        () -> {
          syncArray();
          for (ScratchFile file : stage.grown()) {
            file.sync();
          }
          keeper.reached(stage);
          free(unread);
        });
  }

  private void free(List<Extent> unread) throws IOException {
    // Cutting inside a disk block would have it read, cleared and written.
    int grain = Math.min(4096, Integer.highestOneBit(context.plan().frameBytes()));
    Background.atOnce(
        context.monitor(),
        saving.concurrent() ? FREEING_THREADS : 1,
        unread.size(),
        i -> unread.get(i).file().truncate(Bits.ceilDiv(unread.get(i).end(), grain) * grain));
  }

  private void syncArray() throws IOException {
    if (array != null) {
      array.sync();
    }
  }

  /** Returns once all that was written of the array is durable. */
  public void finish() throws IOException {
    syncArray();
    flusher.await(Waits.Cause.SYNC);
    disk.await(Waits.Cause.SYNC);
  }

  /** Checks the end of any array, which will have this size, as an earlier process wrote it. */
  public static void check(SortContext context, @Nullable OpenFile file, long size, Digest expected)
      throws IOException {
    if (file == null) {
      return;
    }
    byte[] buffer = new byte[(int) Math.min(expected.bytes(), 4L * context.plan().frameBytes())];
    CRC32C checksum = new CRC32C();
    for (long at = size - expected.bytes(); at < size; at += buffer.length) {
      int count = (int) Math.min(buffer.length, size - at);
      file.readFully(at, buffer, 0, count);
      checksum.update(buffer, 0, count);
      context.monitor().checkRunning();
    }
    if ((int) checksum.getValue() != expected.crc32c()) {
      throw new DamagedFileException(file.path(), "damaged scratch: it fails its checksum");
    }
    if (file.size() > size) {
      file.truncate(size);
    }
  }

  @Override
  public void close() throws IOException {
    try (disk) {
      flusher.close();
    }
  }
}
