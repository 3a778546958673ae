package org.extsa.internal.io.scratch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.extsa.internal.io.Checksums;
import org.extsa.internal.io.storage.DiskStorage;
import org.extsa.internal.io.storage.ForwardingFile;
import org.extsa.internal.io.storage.ForwardingStorage;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.storage.Storage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScratchTest {
  @TempDir Path folder;

  @Test
  void keepsFewHandlesOpenHoweverManyFilesThereAre() throws IOException {
    AtomicInteger open = new AtomicInteger();
    AtomicInteger most = new AtomicInteger();
    Storage counting =
        new ForwardingStorage(new DiskStorage()) {
          @Override
          public OpenFile write(Path file) throws IOException {
            most.accumulateAndGet(open.incrementAndGet(), Math::max);
            return new ForwardingFile(super.write(file)) {
              @Override
              public void close() throws IOException {
                open.decrementAndGet();
                super.close();
              }
            };
          }
        };
    try (Scratch scratch = new Scratch(counting, List.of(folder), bytes -> {})) {
      for (int i = 0; i < 200; i++) {
        scratch.create("file" + i).write(0, new byte[] {(byte) i, 7}, 0, 2);
      }
      byte[] read = new byte[2];
      scratch.find("file3").read(0, read, 0, 2);
      assertThat(read).containsExactly(3, 7);
      assertThat(scratch.bytes()).isEqualTo(400);
      scratch.find("file3").truncate(1);
      scratch.find("file4").delete();
      assertThat(scratch.bytes()).isEqualTo(397);
    }
    assertThat(most.get()).isEqualTo(Handles.MAX_IDLE);
    assertThat(open.get()).isZero();
  }

  @Test
  void threadsWriteStripesOfTheirOwnThatLieEvenlyOnTheDisks() throws Exception {
    List<Path> disks =
        List.of(
            Files.createDirectory(folder.resolve("a")), Files.createDirectory(folder.resolve("b")));
    Map<Path, Set<Thread>> writers = new ConcurrentHashMap<>();
    Storage watched =
        new ForwardingStorage(new DiskStorage()) {
          @Override
          public OpenFile write(Path file) throws IOException {
            return new ForwardingFile(super.write(file)) {
              @Override
              public void write(long position, byte[] source, int offset, int length)
                  throws IOException {
                writers.computeIfAbsent(file, path -> new HashSet<>()).add(Thread.currentThread());
                super.write(position, source, offset, length);
              }
            };
          }
        };
    try (Scratch scratch = new Scratch(watched, disks, bytes -> {})) {
      ScratchFile file = scratch.createShared("file");
      long[] slots = new long[30];
      for (int thread = 0; thread < 3; thread++) {
        int first = 10 * thread;
        FutureTask<Integer> writing =
            new FutureTask<>(
                () -> {
                  for (int slot = first; slot < first + 10; slot++) {
                    slots[slot] = file.reserve(1);
                    file.write(slots[slot], new byte[] {(byte) slot}, 0, 1);
                  }
                  return first;
                });
        new Thread(writing).start();
        writing.get();
      }
      assertThat(writers.values()).hasSize(6).allMatch(threads -> threads.size() == 1);
      for (Path path : writers.keySet()) {
        assertThat(path).hasSize(5);
      }
      byte[] read = new byte[1];
      for (int slot = 0; slot < slots.length; slot++) {
        file.read(slots[slot], read, 0, 1);
        assertThat(read).containsExactly(slot);
      }
      file.delete();
    }
    assertThat(disks).allSatisfy(disk -> assertThat(disk).isEmptyDirectory());
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 2000, 1 << 20})
  void scratchInRamSpillsOnlyWhatDoesNotFit(long budget) throws IOException {
    Random random = new Random(budget);
    byte[] content = new byte[5000];
    random.nextBytes(content);
    try (Scratch scratch =
        new Scratch(new DiskStorage(), List.of(folder), bytes -> {}).inRam(budget, 100)) {
      ScratchFile file = scratch.create("file");
      for (int at = 0, count; at < content.length; at += count) {
        count = Math.min(content.length - at, 1 + random.nextInt(300));
        file.write(file.reserve(count), content, at, count);
      }
      file.truncate(4050);
      byte[] read = new byte[4000];
      file.read(50, read, 0, read.length);
      assertThat(read).isEqualTo(Arrays.copyOfRange(content, 50, 4050));
      assertThat(Files.exists(file.path())).isEqualTo(budget < content.length);
      file.delete();
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aLateSyncNeitherFailsNorBringsADeletedFileBack() throws IOException {
    try (Scratch scratch = new Scratch(new DiskStorage(), List.of(folder), bytes -> {})) {
      ScratchFile file = scratch.create("file");
      file.write(0, new byte[1], 0, 1);
      file.delete();
      file.syncUnlessDeleted();
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aDeletionWaitsForASyncThatHasBegun() throws Exception {
    AtomicReference<ScratchFile> file = new AtomicReference<>();
    FutureTask<Boolean> deletion =
        new FutureTask<>(
            () -> {
              file.get().delete();
              return true;
            });
    Storage overtaken =
        new ForwardingStorage(new DiskStorage()) {
          @Override
          public OpenFile write(Path path) throws IOException {
            return new ForwardingFile(super.write(path)) {
              @Override
              public void sync() throws IOException {
                Thread deleter = new Thread(deletion);
                deleter.start();
                while (deleter.isAlive() && deleter.getState() != Thread.State.BLOCKED) {
                  Thread.onSpinWait();
                }
                super.sync();
              }
            };
          }
        };
    try (Scratch scratch = new Scratch(overtaken, List.of(folder), bytes -> {})) {
      file.set(scratch.create("file"));
      file.get().write(0, new byte[1], 0, 1);
      file.get().sync();
      assertThat(deletion.get()).isTrue();
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aWorkFolderHasOneHolderAndLeavesNothing() throws IOException {
    Storage storage = new DiskStorage();
    Path path = WorkFolder.beside(folder.resolve("x".repeat(252)));
    try (WorkFolder held = WorkFolder.tryOpen(storage, path)) {
      assertThat(held).isNotNull();
      assertThat(WorkFolder.tryOpen(storage, path)).isNull();
    }
    try (WorkFolder first = WorkFolder.openAnonymous(storage, folder);
        WorkFolder second = WorkFolder.openAnonymous(storage, folder)) {
      assertThat(first.path()).isNotEqualTo(second.path());
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void checksumsOfPartsJoinToThatOfTheWhole() {
    Random random = new Random(1);
    byte[] bytes = new byte[70_000];
    random.nextBytes(bytes);
    for (int cut : new int[] {0, 1, 255, 4096, 69_999, 70_000}) {
      int rest = bytes.length - cut;
      assertThat(Checksums.join(Checksums.of(bytes, 0, cut), Checksums.of(bytes, cut, rest), rest))
          .isEqualTo(Checksums.of(bytes, 0, bytes.length));
    }
  }
}
