package org.extsa.internal.io.mapped;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Random;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.storage.DiskStorage;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs with Chronicle's JVM flags. Mappings under 64 KiB go through NIO all the same. */
class MappedFileTest {
  private static final int SIZE = 5 * (1 << 16) + 1235;

  private final byte[] content = new byte[SIZE + Bits.SLACK];
  private Path path;

  @BeforeEach
  void write(@TempDir Path folder) throws IOException {
    new Random(1).nextBytes(content);
    Arrays.fill(content, SIZE, content.length, (byte) 0);
    path = Files.write(folder.resolve("mapped"), Arrays.copyOf(content, SIZE));
  }

  private MappedFile open(MappingBudget budget, int mappingBits) throws IOException {
    return new MappedFile(new SharedFile(new DiskStorage(), path), budget, mappingBits, 0);
  }

  private long mappingsOfTheFile() throws IOException {
    Path maps = Path.of("/proc/self/maps");
    org.junit.jupiter.api.Assumptions.assumeTrue(Files.exists(maps));
    return Files.readAllLines(maps).stream().filter(line -> line.endsWith(path.toString())).count();
  }

  @ParameterizedTest
  @ValueSource(ints = {12, 16, 17, 20})
  void readsAcrossMappingBordersAndUnmapsOnClose(int mappingBits) throws IOException {
    assertThat(ChronicleMapper.fits(mappingBits)).isEqualTo(mappingBits >= 16);
    try (MappedFile file = open(MappingBudget.unlimited(), mappingBits)) {
      for (int at = 0; at < SIZE; at++) {
        if (file.getLong(at) != Bits.getLong(content, at) || !file.isMapped(at)) {
          throw new AssertionError("at byte " + at);
        }
      }
      assertThat(mappingsOfTheFile()).isPositive();
    }
    assertThat(mappingsOfTheFile()).isZero();
    assertThat(Files.size(path)).isEqualTo(SIZE);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 5, 8})
  void arraysStayWithinTheirBudget(int width) throws IOException {
    MappingBudget budget = new MappingBudget(300_000);
    try (MappedFile file = open(budget, 16)) {
      MappedArray array = new MappedArray(file, width);
      long[] bulk = new long[(int) array.length()];
      array.get(0, bulk, 0, bulk.length);
      for (int i = 0; i < bulk.length; i += 7) {
        long expected = Bits.getLong(content, i * width) & Bits.mask(8 * width);
        assertThat(array.get(i)).isEqualTo(expected).isEqualTo(bulk[i]);
      }
      assertThat(budget.mappedBytes()).isBetween(1L, 300_000L);
      assertThat(mappingsOfTheFile()).isBetween(1L, 2L);
    }
    assertThat(budget.mappedBytes()).isZero();
  }

  @Test
  void anInterruptedReaderHarmsNobody() throws IOException {
    try (MappedFile file = open(new MappingBudget(0), 16)) {
      Thread.currentThread().interrupt();
      assertThat(file.getLong(8)).isEqualTo(Bits.getLong(content, 8));
      assertThat(Thread.interrupted()).isTrue();
      assertThat(file.getLong(9)).isEqualTo(Bits.getLong(content, 9));
    }
  }

  @Test
  void aFileThatIsReplacedKeepsItsOldContent() throws IOException {
    try (MappedFile file = open(MappingBudget.unlimited(), 16)) {
      Path other = Files.write(path.resolveSibling("other"), new byte[SIZE]);
      Files.move(other, path, StandardCopyOption.ATOMIC_MOVE);
      for (int at = 0; at < 100; at++) {
        assertThat(file.getLong(at)).isEqualTo(Bits.getLong(content, at));
      }
    }
  }

  @Test
  void aClosedFileRefusesToBeRead() throws IOException {
    MappedFile file = open(MappingBudget.unlimited(), 16);
    file.getLong(0);
    file.close();
    assertThatThrownBy(() -> file.getLong(0)).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void chroniclesUsageReporterIsAbsentAndSwitchedOff() throws IOException {
    try (MappedFile file = open(MappingBudget.unlimited(), 16)) {
      file.getLong(0);
    }
    assertThat(System.getProperty("java.class.path"))
        .contains("chronicle-bytes")
        .doesNotContain("chronicle-analytics");
    assertThatThrownBy(() -> Class.forName("net.openhft.chronicle.analytics.Analytics"))
        .isInstanceOf(ClassNotFoundException.class);
    assertThat(Boolean.getBoolean("chronicle.analytics.disable")).isTrue();
    assertThat(Boolean.getBoolean("chronicle.announcer.disable")).isTrue();
  }
}
