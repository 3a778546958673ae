package org.extsa.internal.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.extsa.DerivedArrays;
import org.extsa.Options;
import org.extsa.SuffixArray;
import org.extsa.SuffixSorter;
import org.extsa.TextIndex;
import org.extsa.Verifier;
import org.extsa.internal.io.storage.DiskStorage;
import org.extsa.internal.io.storage.ForwardingStorage;
import org.extsa.internal.io.storage.MeteredStorage;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.io.storage.Traffic;
import org.extsa.internal.search.IndexFiles;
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
    Random random = new Random(1);
    for (int i = 0; i < LENGTH; i++) {
      content[i] = (byte) random.nextInt(8);
    }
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

  /** The disk, on which all writing outside a folder fails, and inside it is noted. */
  private static Storage writableIn(Path place, List<Path> made) {
    return new ForwardingStorage(DiskStorage.INSTANCE) {
      @Override
      public void createFolder(Path path) throws IOException {
        if (!path.startsWith(place)) {
          throw new AccessDeniedException(path.toString());
        }
        made.add(path);
        super.createFolder(path);
      }
    };
  }

  private List<String> stateOfIndex() throws IOException {
    List<String> state = new ArrayList<>();
    try (Stream<Path> files = Files.walk(text.getParent())) {
      for (Path file : files.sorted().toList()) {
        state.add(file + " " + DiskStorage.INSTANCE.stat(file));
      }
    }
    return state;
  }

  @Test
  void aQueryWritesNothingBesideTheIndexAndItsNotesArePrivate() throws IOException {
    Files.setLastModifiedTime(text, FileTime.fromMillis(0));
    Files.setLastModifiedTime(array, FileTime.fromMillis(0));
    List<String> before = stateOfIndex();
    Path cache = Path.of(System.getenv("XDG_CACHE_HOME"));
    List<Path> made = new ArrayList<>();
    assertThat(bytesToOpen(writableIn(cache, made))).isGreaterThan(5L * LENGTH);
    assertThat(made).hasSizeGreaterThanOrEqualTo(2);
    for (Path note : made) {
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(note)))
          .isEqualTo("rwx------");
    }
    // So little memory that the hits go through scratch.
    try (TextIndex index = TextIndex.open(text, array, Options.builder().memory(4 << 20).build())) {
      assertThat(index.locate(new byte[1], Long.MAX_VALUE, hit -> {}))
          .isGreaterThan((4 << 20) / 64);
    }
    assertThat(stateOfIndex()).isEqualTo(before);
  }

  @Test
  void aQueryIsRightWithoutACache() throws IOException {
    Storage readOnly = writableIn(folder.resolve("nowhere"), new ArrayList<>());
    Files.setLastModifiedTime(array, FileTime.fromMillis(0));
    assertThat(bytesToOpen(readOnly)).isGreaterThan(4L * LENGTH);
    assertThat(bytesToOpen(readOnly)).isLessThan(4096);
    flip(array);
    assertThatThrownBy(() -> bytesToOpen(readOnly)).hasMessageContaining("fails its checksum");
  }

  @Test
  void anArrayWithoutAManifestIsProvenOnceForEachStateOfItsText() throws IOException {
    Files.delete(Manifests.pathOf(array));
    List<String> before = stateOfIndex();
    assertThat(bytesToOpen(DiskStorage.INSTANCE)).isGreaterThan(5L * LENGTH);
    assertThat(bytesToOpen(DiskStorage.INSTANCE)).isLessThan(4096);
    assertThat(stateOfIndex()).isEqualTo(before);
    Files.setLastModifiedTime(text, FileTime.fromMillis(0));
    assertThat(new Verifier(Options.defaults()).verify(text, array).fault()).isEmpty();
    assertThat(bytesToOpen(DiskStorage.INSTANCE)).isLessThan(4096);
    flip(text);
    assertThatThrownBy(() -> TextIndex.open(text, array)).hasMessageContaining("is no array of");
  }

  @Test
  void aScanFindsAChangeThatLeftTheTimesAlone() throws IOException {
    flip(text);
    Storage disk = DiskStorage.INSTANCE;
    Path manifest = Manifests.pathOf(array);
    String stamp = Manifests.require(disk, array).textStamp();
    Files.writeString(
        manifest, Files.readString(manifest).replace(stamp, Manifest.stamp(disk.statFile(text))));
    assertThat(bytesToOpen(disk)).isLessThan(4096);
    assertThatThrownBy(
            () -> new DerivedArrays(Options.defaults()).lcp(text, array, folder.resolve("lcp")))
        .hasMessageContaining("with other content");
    assertThat(new Verifier(Options.defaults()).verify(text).file()).contains(array);
  }
}
