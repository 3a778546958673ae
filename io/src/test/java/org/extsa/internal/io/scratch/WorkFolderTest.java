package org.extsa.internal.io.scratch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Predicate;
import org.extsa.internal.io.storage.DiskStorage;
import org.extsa.internal.io.storage.ForwardingStorage;
import org.extsa.internal.io.storage.Storage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Machines that share a disk, and whose locks do not reach one another. */
class WorkFolderTest {
  @TempDir Path shared;

  private static Storage machine(String name) {
    return new ForwardingStorage(DiskStorage.INSTANCE) {
      @Override
      public String machine() {
        return name;
      }

      @Override
      public Closeable tryLock(Path file) {
        return () -> {};
      }
    };
  }

  private static Path fill(WorkFolder folder) throws IOException {
    return Files.writeString(folder.path().resolve("a" + Scratch.SUFFIX), "work");
  }

  @Test
  void foldersWithoutANameNeverCollide() throws IOException {
    try (WorkFolder first = WorkFolder.openAnonymous(machine("a"), shared)) {
      Path file = fill(first);
      try (WorkFolder second = WorkFolder.openAnonymous(machine("b"), shared)) {
        assertThat(second.path()).isNotEqualTo(first.path());
        assertThat(WorkFolder.tryOpenAlone(machine("b"), first.path())).isNull();
      }
      assertThat(file).hasContent("work");
    }
  }

  @Test
  void whatADeadProcessLeftIsRemovedOnItsMachineAtOnce() throws IOException {
    Path left = Files.createDirectory(shared.resolve("scratch-1.extsa"));
    Files.createFile(left.resolve("tenant-" + WorkFolder.hash("a") + "-2000000000.extsa-lock"));
    Files.createFile(left.resolve("a" + Scratch.SUFFIX));
    WorkFolder.openAnonymous(machine("b"), shared).close();
    assertThat(left).exists();
    WorkFolder.openAnonymous(machine("a"), shared).close();
    assertThat(shared).isEmptyDirectory();
  }

  @Test
  void whatAnotherMachineLeftIsRemovedAfterAWeek() throws IOException {
    WorkFolder left = WorkFolder.openAnonymous(machine("a"), shared);
    fill(left);
    for (Path file : DiskStorage.INSTANCE.entries(left.path())) {
      Files.setLastModifiedTime(file, FileTime.from(Instant.now().minus(Duration.ofDays(8))));
    }
    WorkFolder.openAnonymous(machine("b"), shared).close();
    assertThat(shared).isEmptyDirectory();
  }

  @Test
  void aFolderThatCannotBeListedStillServes() throws IOException {
    Storage blind =
        new ForwardingStorage(DiskStorage.INSTANCE) {
          @Override
          public List<Path> entries(Path folder, Predicate<String> wanted) throws IOException {
            if (folder.equals(shared)) {
              throw new AccessDeniedException(folder.toString());
            }
            return super.entries(folder, wanted);
          }
        };
    try (WorkFolder folder = WorkFolder.openAnonymous(blind, shared)) {
      assertThat(fill(folder)).hasContent("work");
    }
  }
}
