package org.extsa.internal.sais.output;

import java.io.IOException;
import java.util.List;
import java.util.zip.CRC32C;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.DamagedFileException;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.stream.Extent;
import org.extsa.internal.operation.Background;
import org.extsa.internal.operation.Phase;
import org.extsa.internal.sais.pass.Pass;
import org.extsa.internal.sais.pass.PassInput;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.extsa.internal.sais.plan.SortContext;
import org.jspecify.annotations.Nullable;

/**
 * Runs the last pass, whose records hold each suffix's offset in its block, and writes the array as
 * it goes. It works in stages. After each, the array so far is made durable and the scratch that
 * has been read is freed, while the next stage runs.
 */
public final class ArrayWriter {
  /** Cutting a file short waits for the device, and there is a file for each block. */
  private static final int FREEING_THREADS = 8;

  /** Writing back in small pieces keeps the device busy, and reads do not wait behind a burst. */
  private static final int FLUSH_BYTES = 8 << 20;

  private final SortContext context;
  private final PassInput input;
  private final Target target;
  private final long length;

  /** Keeps the stages for a later process. */
  public interface Stages {
    /** Returns the stage that an earlier process reached. */
    @Nullable OutputStage last();

    /** Told of a stage once it is durable, and before the scratch that it has read is freed. */
    void reached(OutputStage stage) throws IOException;
  }

  public ArrayWriter(SortContext context, PassInput input, Target target) {
    this.context = context;
    this.input = input;
    this.target = target;
    this.length = input.blocks().textLength();
  }

  /**
   * Writes the array durably.
   *
   * @param lastByte the text's, with which a transform starts
   */
  public Written write(int lastByte, @Nullable Stages stages) throws IOException {
    OutputStage saved = stages == null ? null : stages.last();
    Written start = saved == null ? Written.NOTHING : saved.written();
    long done = start.array().bytes() / target.width();
    MemoryPlan.Saving saving = context.plan().saving();
    try (Phase phase = context.monitor().begin(0, "output", length - done);
        Background disk = new Background(context.monitor(), saving.concurrent());
        Background flusher = new Background(context.monitor(), saving.concurrent());
        Pass pass =
            new Pass(context, input, "stype-output", true, saved == null ? null : saved.pass())) {
      checkEnd(target.array(), length * target.width(), start.array());
      if (target.bwt() != null) {
        checkEnd(target.bwt(), length, start.bwt());
      }

      RoundWriter writer = new RoundWriter(context.plan(), pass, input, target, start);
      long stageEnd = saving.stageEnd(done, length);
      long halfway = (done + stageEnd) / 2;
      long flushed = done;
      for (Pass.Round round; (round = pass.next(writer)) != null; ) {
        writer.endRound(round);
        phase.advance(round.entries());
        done += round.entries();
        if (done >= halfway) {
          // The peak disk is bounded, since what earlier stages have read is freed by now.
          context.keeper().awaitFreed();
          disk.await();
          halfway = Long.MAX_VALUE;
        }
        if (done >= stageEnd && done < length) {
          stageEnd = saving.stageEnd(done, length);
          halfway = (done + stageEnd) / 2;
          endStage(pass, writer.written(), stages, disk);
        }
        if ((done - flushed) * target.width() > FLUSH_BYTES && flusher.isIdle()) {
          flushed = done;
          flusher.enqueue(this::syncOutputs);
        }
      }
      if (target.bwt() != null) {
        writer.prependToBwt(new byte[] {(byte) lastByte}, 0, 1);
      }
      syncOutputs();
      flusher.await();
      disk.await();
      return writer.written();
    }
  }

  /** Checks what an earlier process wrote at the end of a file that will have this size. */
  private void checkEnd(OpenFile file, long size, Digest expected) throws IOException {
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

  private void endStage(Pass pass, Written written, @Nullable Stages stages, Background disk)
      throws IOException {

    List<Extent> unread = pass.unread();
    if (stages == null) {
      disk.enqueue(() -> free(unread));
      return;
    }
    OutputStage stage =
        new OutputStage(
            written, pass.save(context.scratch().create("tails-" + written.array().bytes())));
    disk.enqueue(
        () -> {
          syncOutputs();
          stage.pass().queue().lists().file().sync();
          stages.reached(stage);
          free(unread);
        });
  }

  private void free(List<Extent> unread) throws IOException {
    Background.atOnce(
        context.monitor(),
        context.plan().saving().concurrent() ? FREEING_THREADS : 1,
        unread.size(),
        i -> unread.get(i).file().truncate(Bits.ceilDiv(unread.get(i).end(), grain()) * grain()));
  }

  /** Cutting inside a disk block would have it read, cleared and written. */
  private int grain() {
    return Math.min(4096, Integer.highestOneBit(context.plan().frameBytes()));
  }

  private void syncOutputs() throws IOException {
    target.array().sync();
    if (target.bwt() != null) {
      target.bwt().sync();
    }
  }
}
