package org.extsa.internal.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import org.extsa.DerivedArrays;
import org.extsa.Options;
import org.extsa.SuffixArray;
import org.extsa.SuffixSorter;
import org.extsa.TextIndex;
import org.extsa.Verifier;
import org.extsa.fixtures.MemoryStorage;
import org.extsa.internal.gateway.IndexFiles;
import org.extsa.internal.io.storage.DiskStorage;
import org.extsa.internal.io.storage.FileInfo;
import org.extsa.internal.io.storage.ForwardingStorage;
import org.extsa.internal.io.storage.MeteredStorage;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.io.storage.Traffic;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How much of a large index is read before it answers. */
class FreshnessTest {
  private static final int LENGTH = 1_100_000;

  @TempDir Path folder;

  private Path text;
  private Path array;

  @BeforeEach
  void build() throws IOException {
    byte[] content = new byte[LENGTH];
    new Random(1).nextBytes(content);
    text = Files.write(Files.createDirectory(folder.resolve("index")).resolve("text"), content);
    array = Path.of(text + ".sa");
    new SuffixSorter(Options.defaults()).sort(text, array);
  }

  private long bytesToOpen(Storage storage) throws IOException {
    Traffic traffic = new Traffic();
    IndexFiles.of(new MeteredStorage(storage, () -> traffic), Options.defaults(), text, array);
    return traffic.bytesRead();
  }

  private void flip(Path file) throws IOException {
    FileTime modified = Files.getLastModifiedTime(file);
    byte[] content = Files.readAllBytes(file);
    content[content.length / 2] ^= 1;
    Files.setLastModifiedTime(Files.write(file, content), modified);
  }

  @Test
  void aTouchedFileIsReadOnceAndAnUntouchedOneNever() throws IOException {
    assertThat(bytesToOpen(DiskStorage.INSTANCE)).isLessThan(4096);
    Files.setLastModifiedTime(array, FileTime.fromMillis(0));
    assertThat(bytesToOpen(DiskStorage.INSTANCE)).isBetween(4L * LENGTH, 4L * LENGTH + 4096);
    assertThat(bytesToOpen(DiskStorage.INSTANCE)).isLessThan(4096);
  }

  @Test
  void aChangeShowsThoughTheModificationTimeIsPutBack() throws IOException {
    flip(array);
    assertThatThrownBy(() -> TextIndex.open(text, array))
        .hasMessage(array + ": fails its checksum");
    assertThatThrownBy(() -> SuffixArray.open(array)).hasMessage(array + ": fails its checksum");
  }

  @Test
  void aCopyOnAReadOnlyDiskIsReadOnce() throws IOException {
    MemoryStorage elsewhere = new MemoryStorage(Path.of(System.getProperty("java.io.tmpdir")));
    Storage readOnly =
        new ForwardingStorage(DiskStorage.INSTANCE) {
          private Storage holding(Path path) {
            return path.startsWith(folder) ? DiskStorage.INSTANCE : elsewhere;
          }

          @Override
          public void createFolder(Path path) throws IOException {
            if (path.startsWith(folder)) {
              throw new AccessDeniedException(path.toString());
            }
            elsewhere.createFolder(path);
          }

          @Override
          public FileInfo stat(Path path) throws IOException {
            return holding(path).stat(path);
          }

          @Override
          public List<Path> entries(Path path, Predicate<String> wanted) throws IOException {
            return holding(path).entries(path, wanted);
          }

          @Override
          public void delete(Path path) throws IOException {
            elsewhere.delete(path);
          }
        };
    Files.setLastModifiedTime(text, FileTime.fromMillis(0));
    Files.setLastModifiedTime(array, FileTime.fromMillis(0));
    assertThat(bytesToOpen(readOnly)).isGreaterThan(5L * LENGTH);
    assertThat(bytesToOpen(readOnly)).isLessThan(4096);
    flip(array);
    assertThatThrownBy(() -> bytesToOpen(readOnly)).hasMessageContaining("fails its checksum");
  }

  @Test
  void aScanFindsAChangeThatLeftTheTimesAlone() throws IOException {
    flip(text);
    Storage disk = DiskStorage.INSTANCE;
    Manifests.replace(
        disk,
        array,
        Manifests.require(disk, array).withTextStamp(Manifest.stamp(disk.statFile(text))));
    assertThat(bytesToOpen(disk)).isLessThan(4096);
    assertThatThrownBy(
            () -> new DerivedArrays(Options.defaults()).lcp(text, array, folder.resolve("lcp")))
        .hasMessageContaining("with other content");
    assertThat(new Verifier(Options.defaults()).verify(text).file()).contains(array);
  }
}
