package org.extsa.internal.io.scratch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import org.extsa.internal.io.storage.DiskStorage;
import org.extsa.internal.io.storage.ForwardingFile;
import org.extsa.internal.io.storage.ForwardingStorage;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.io.stream.Direction;
import org.extsa.internal.io.stream.FrameReader;
import org.extsa.internal.io.stream.FrameWriter;
import org.extsa.internal.io.stream.Frames;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ReadAheadTest {
  private static final int FRAME = ReadAhead.LEAST_READ_BYTES;
  private static final long SLOW = 1_000_000_000;

  @TempDir Path folder;
  private final BlockingQueue<Long> readAhead = new LinkedBlockingQueue<>();
  private final AtomicLong reads = new AtomicLong();
  private final Storage watched =
      new ForwardingStorage(new DiskStorage()) {
        @Override
        public OpenFile write(Path file) throws IOException {
          return new ForwardingFile(super.write(file)) {
            @Override
            public int read(long position, byte[] target, int offset, int length)
                throws IOException {
              reads.incrementAndGet();
              if (Thread.currentThread().getName().equals("extsa-read-ahead")) {
                readAhead.add(position);
              }
              return super.read(position, target, offset, length);
            }
          };
        }
      };

  private static void note(ReadAhead ahead, int reads, int length, long nanos) {
    for (int i = 0; i < reads; i++) {
      ahead.noteRead(length, nanos);
    }
  }

  @Test
  void isOnOnlyWhileLargeReadsAreSlow() {
    try (ReadAhead ahead = new ReadAhead()) {
      ahead.setBudget(1 << 20);
      note(ahead, 1000, FRAME - 1, SLOW);
      note(ahead, 10, FRAME, SLOW);
      assertThat(ahead.room()).isZero();
      note(ahead, 1000, FRAME, SLOW);
      assertThat(ahead.room()).isEqualTo(1 << 20);
      note(ahead, 1000, FRAME, 1);
      assertThat(ahead.room()).isZero();
    }
  }

  @ParameterizedTest
  @EnumSource(Direction.class)
  @Timeout(60)
  void readsEachNextFrameAheadAndOnlyOnce(Direction direction)
      throws IOException, InterruptedException {
    int frames = 40;
    int stride = FRAME + Frames.OVERHEAD;
    try (Scratch scratch = new Scratch(watched, List.of(folder), bytes -> {})) {
      FrameWriter writer = new FrameWriter(FRAME, 0, false);
      writer.open(scratch.create("stream"), (long) frames * stride);
      for (int frame = 0; frame < frames; frame++) {
        byte[] payload = new byte[FRAME];
        payload[FRAME - 1] = (byte) frame;
        writer.write(payload, 0, FRAME, frame);
      }
      FrameReader reader =
          new FrameReader(direction, FrameReader.staging(FRAME)).open(writer.finish());
      note(scratch.readAhead, 1000, FRAME, SLOW);
      // Room for one frame, so its buffer has to come back.
      scratch.readAheadWithin(2 * FRAME - 1);
      byte[] payload = new byte[FRAME];
      for (int turn = 0; turn < frames; turn++) {
        int frame = direction == Direction.FORWARD ? turn : frames - 1 - turn;
        reader.readAhead();
        assertThat(readAhead.take()).isBetween((long) frame * stride - 4, (long) frame * stride);
        reader.read(payload, 0, FRAME);
        assertThat(payload[FRAME - 1]).isEqualTo((byte) frame);
      }
      assertThat(reads).hasValue(frames);
    }
  }

  @Test
  void neverBringsBackADeletedFile() throws IOException {
    try (Scratch scratch = new Scratch(watched, List.of(folder), bytes -> {})) {
      ScratchFile file = scratch.create("gone");
      file.write(0, new byte[FRAME], 0, FRAME);
      file.delete();
      assertThatThrownBy(() -> file.read(0, new byte[1], 0, 1))
          .isInstanceOf(NoSuchFileException.class);
    }
    assertThat(folder).isEmptyDirectory();
  }
}
