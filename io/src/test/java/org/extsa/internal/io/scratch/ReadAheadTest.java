package org.extsa.internal.io.scratch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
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
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ReadAheadTest {
  private static final int FRAME = ReadAhead.LEAST_READ_BYTES;
  private static final long SLOW = 1_000_000_000;

  @TempDir Path folder;
  private final BlockingQueue<Long> readAhead = new LinkedBlockingQueue<>();
  private final Storage watched =
      new ForwardingStorage(new DiskStorage()) {
        @Override
        public OpenFile write(Path file) throws IOException {
          return new ForwardingFile(super.write(file)) {
            @Override
            public int read(long position, byte[] target, int offset, int length)
                throws IOException {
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
      note(ahead, 1000, FRAME - 1, SLOW);
      note(ahead, 10, FRAME, SLOW);
      assertThat(ahead.isOn()).isFalse();
      note(ahead, 1000, FRAME, SLOW);
      assertThat(ahead.isOn()).isTrue();
      note(ahead, 1000, FRAME, 1);
      assertThat(ahead.isOn()).isFalse();
    }
  }

  @ParameterizedTest
  @EnumSource(Direction.class)
  void readsTheNextFramesOfAStream(Direction direction) throws IOException, InterruptedException {
    int frames = 40;
    int stride = FRAME + Frames.OVERHEAD;
    try (Scratch scratch = new Scratch(watched, folder, bytes -> {})) {
      FrameWriter writer = new FrameWriter(FRAME, 0, false);
      writer.open(scratch.create("stream"), (long) frames * stride);
      for (int frame = 0; frame < frames; frame++) {
        writer.write(new byte[FRAME], 0, FRAME, frame);
      }
      FrameReader reader =
          new FrameReader(direction, FrameReader.staging(FRAME)).open(writer.finish());
      note(scratch.readAhead, 1000, FRAME, SLOW);
      reader.read(new byte[FRAME], 0, FRAME);
      reader.readAhead(1);
      long next = direction == Direction.FORWARD ? stride : (frames - 2L) * stride;
      assertThat(readAhead.poll(1, TimeUnit.MINUTES)).isBetween(next - 4, next);
    }
  }

  @Test
  void neverBringsBackADeletedFile() throws IOException {
    try (Scratch scratch = new Scratch(watched, folder, bytes -> {})) {
      ScratchFile file = scratch.create("gone");
      file.write(0, new byte[FRAME], 0, FRAME);
      file.delete();
      assertThatThrownBy(() -> file.read(0, new byte[1], 0, 1))
          .isInstanceOf(NoSuchFileException.class);
    }
    assertThat(folder).isEmptyDirectory();
  }
}
