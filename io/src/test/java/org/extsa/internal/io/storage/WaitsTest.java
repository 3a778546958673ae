package org.extsa.internal.io.storage;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WaitsTest {
  private static final Duration DAY = Duration.ofDays(1);

  @TempDir Path folder;

  /** Each call seems to block for a day, since the CPU clock falls behind by that much. */
  private Traffic useAFile(boolean measured) throws Exception {
    Traffic traffic = new Traffic();
    AtomicLong cpu = new AtomicLong();
    Storage storage = new MeteredStorage(new DiskStorage(), () -> traffic);
    FutureTask<Traffic> task =
        new FutureTask<>(
            () -> {
              if (measured) {
                Waits.measure(() -> cpu.addAndGet(-DAY.toNanos()), () -> traffic);
              }
              use(storage, folder.resolve("file"));
              return traffic;
            });
    new Thread(task).start();
    return task.get();
  }

  private static void use(Storage storage, Path path) throws IOException {
    try (OpenFile file = storage.write(path)) {
      for (int at = 0; at < 3; at++) {
        file.write(at, new byte[1], 0, 1);
      }
      file.read(0, new byte[1], 0, 1);
      file.sync();
      file.truncate(1);
    }
    storage.delete(path);
  }

  @Test
  void eachWaitCountsForItsCause() throws Exception {
    Traffic traffic = useAFile(true);
    assertThat(
            Stream.of(Waits.Cause.values())
                .map(cause -> cause + " " + traffic.waited(cause).toDays()))
        .containsExactly("read 1", "write 3", "sync 1", "free 2");
  }

  @Test
  void aThreadThatDoesNotComputeIsNotMeasured() throws Exception {
    Traffic traffic = useAFile(false);
    assertThat(Waits.Cause.values()).allMatch(cause -> traffic.waited(cause).isZero());
  }
}
