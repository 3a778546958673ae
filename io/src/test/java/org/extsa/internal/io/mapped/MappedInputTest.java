package org.extsa.internal.io.mapped;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import net.openhft.chronicle.core.io.BackgroundResourceReleaser;
import org.extsa.internal.io.DamagedFileException;
import org.extsa.internal.io.storage.DiskStorage;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.io.storage.Traffic;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs with Chronicle's JVM flags. */
class MappedInputTest {
  private static final int SIZE = (5 << 20) + 1235;

  private final byte[] content = new byte[SIZE];
  private final Traffic traffic = new Traffic();
  private final Storage disk = new DiskStorage();
  private Path path;

  @BeforeEach
  void write(@TempDir Path folder) throws IOException {
    new Random(1).nextBytes(content);
    path = Files.write(folder.resolve("mapped"), content);
  }

  private OpenFile open() throws IOException {
    return new MappedInput(disk.read(path), 2, () -> traffic);
  }

  /** Chronicle's thread for releases is kept busy, as on a loaded machine. */
  @Test
  void threadsReadAcrossMappingsAndLeaveNothingMapped() throws IOException {
    Semaphore done = new Semaphore(0);
    try (OpenFile file = open();
        Closeable freeing = done::release) {
      BackgroundResourceReleaser.run(done::acquireUninterruptibly);
      long read =
          IntStream.range(0, 200).parallel().mapToLong(seed -> readAndCompare(file, seed)).sum();
      assertThat(traffic.bytesMapped()).isEqualTo(read).isEqualTo(traffic.bytesRead());
      assertThat(file.read(SIZE, new byte[1], 0, 1)).isEqualTo(-1);
      Path maps = Path.of("/proc/self/maps");
      assumeTrue(Files.exists(maps));
      assertThat(Files.readAllLines(maps)).noneMatch(line -> line.endsWith(path.toString()));
    }
  }

  private int readAndCompare(OpenFile file, int seed) {
    Random random = new Random(seed * 7919L);
    int from = random.nextInt(SIZE);
    int length = Math.min(SIZE - from, 1 + random.nextInt(2 << 20));
    byte[] read = new byte[3 + length];
    try {
      file.readFully(from, read, 3, length);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    assertThat(Arrays.equals(read, 3, 3 + length, content, from, from + length)).isTrue();
    return length;
  }

  /** So often that the copying is compiled, which delays the JVM's report of a failed page. */
  @ParameterizedTest
  @ValueSource(ints = {0, 100, 4096})
  void aFileThatShrinksIsAClearError(int left) throws IOException {
    byte[] read = new byte[4000];
    try (OpenFile file = open();
        OpenFile writer = disk.write(path)) {
      writer.truncate(left);
      for (int turn = 0; turn < 8000; turn++) {
        assertThatThrownBy(() -> file.readFully(1000, read, 0, read.length))
            .isInstanceOf(DamagedFileException.class)
            .hasMessageContaining(path.toString());
      }
    }
    assertThat(traffic.bytesMapped()).isZero();
  }

  @Test
  void mapsOnlyWhereFileAndBudgetPayForIt() throws IOException {
    try (OpenFile small = MappedInput.open(disk, path, 2L << 30, () -> traffic);
        OpenFile writer = disk.write(path)) {
      writer.write(1L << 30, new byte[1], 0, 1);
      try (OpenFile tight = MappedInput.open(disk, path, 256 << 20, () -> traffic);
          OpenFile large = MappedInput.open(disk, path, 2L << 30, () -> traffic)) {
        for (OpenFile file : List.of(small, tight, large)) {
          readAndCompare(file, 1);
          assertThat(traffic.bytesMapped() > 0).isEqualTo(file == large);
        }
      }
    }
  }
}
