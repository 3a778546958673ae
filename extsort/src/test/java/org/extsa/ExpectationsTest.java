package org.extsa;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.extsa.internal.io.Digest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a Java program may expect of any library. */
class ExpectationsTest {
  private final SuffixSorter sorter = new SuffixSorter(Options.defaults());

  @TempDir Path folder;

  private Path text;
  private Path array;

  @BeforeEach
  void write() throws IOException {
    text = Files.writeString(folder.resolve("text"), "banana");
    array = folder.resolve("text.sa");
  }

  /** A stream that is deaf to interrupts, and tells when it has stalled. */
  private static InputStream stalling(Runnable onStall, Semaphore release) {
    return new InputStream() {
      @Override
      public int read() {
        onStall.run();
        release.acquireUninterruptibly();
        return -1;
      }
    };
  }

  @Test
  void aSortOfAStalledStreamCanBeCancelled() {
    AtomicBoolean stalled = new AtomicBoolean();
    Semaphore release = new Semaphore(0);
    SuffixSorter watchful = new SuffixSorter(Options.builder().cancelWhen(stalled::get).build());
    assertThatThrownBy(() -> watchful.sort(stalling(() -> stalled.set(true), release), array))
        .isInstanceOf(CancellationException.class);
    release.release();
    assertThat(folder.toFile().list()).containsExactly("text");
  }

  @Test
  void aSortOfAStalledStreamCanBeInterrupted() {
    Semaphore release = new Semaphore(0);
    InputStream stream = stalling(Thread.currentThread()::interrupt, release);
    assertThatThrownBy(() -> sorter.sort(stream, array)).isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
    release.release();
  }

  @Test
  void moreMemoryThanTheHeapIsRefused() {
    long heap = Runtime.getRuntime().maxMemory();
    Options options = Options.builder().memory(heap + 1).build();
    List<ThrowingCallable> calls =
        List.of(
            () -> new SuffixSorter(options).sort(text, array),
            () -> new SuffixSorter(options).sort(InputStream.nullInputStream(), array),
            () -> new Verifier(options).verify(text),
            () -> new DerivedArrays(options).lcp(text, array, folder.resolve("lcp")),
            () -> new Repeats(options).common(text, text));
    for (ThrowingCallable call : calls) {
      assertThatThrownBy(call)
          .hasMessageContaining("-Xmx")
          .isInstanceOfSatisfying(
              RefusedException.class,
              refusal -> assertThat(refusal.needed()).isBetween(heap / 2, heap));
    }
  }

  @Test
  void aPathOfAnotherFileSystemIsRefused() throws IOException {
    sorter.sort(text, array);
    try (FileSystem zip =
        FileSystems.newFileSystem(folder.resolve("a.zip"), Map.of("create", "true"))) {
      Path inside = Files.copy(text, zip.getPath("/text"));
      Path output = zip.getPath("/out");
      List<ThrowingCallable> calls =
          List.of(
              () -> sorter.sort(inside, array),
              () -> sorter.sort(text, output),
              () -> sorter.plan(inside, array),
              () ->
                  new SuffixSorter(
                          Options.builder().scratchFolders(List.of(zip.getPath("/"))).build())
                      .sort(text, array),
              () -> TextIndex.open(inside, array),
              () -> SuffixArray.open(inside),
              () -> new Verifier(Options.defaults()).verify(inside),
              () -> new DerivedArrays(Options.defaults()).lcp(text, array, output));
      for (ThrowingCallable call : calls) {
        assertThatThrownBy(call)
            .isInstanceOf(IOException.class)
            .hasMessageContaining("only the default one");
      }
    }
  }

  @Test
  void anEmptyTemporaryFileIsAnOutput() throws IOException {
    Path temporary = Files.createTempFile(folder, "array", ".sa");
    sorter.sort(text, temporary);
    assertThat(new Verifier(Options.defaults()).verify(text, temporary).isValid()).isTrue();
  }

  @Test
  void bothIndexesGiveTheRanksOfAPattern() throws IOException {
    Path compressed = folder.resolve("text.fm");
    sorter.write(text, Map.of(OutputKind.SUFFIX_ARRAY, array, OutputKind.FM_INDEX, compressed));
    for (Path file : List.of(array, compressed)) {
      try (TextIndex index = TextIndex.open(text, file)) {
        assertThat(index.ranks("an".getBytes(UTF_8))).isEqualTo(new TextIndex.RankRange(1, 3));
        assertThat(index.ranks("n".getBytes(UTF_8))).isEqualTo(new TextIndex.RankRange(4, 6));
        assertThat(index.ranks("c".getBytes(UTF_8))).isEqualTo(new TextIndex.RankRange(0, 0));
      }
    }
  }

  @Test
  void aProgramReadsAManifest() throws IOException {
    Path transform = folder.resolve("text.bwt");
    sorter.write(text, Map.of(OutputKind.SUFFIX_ARRAY, array, OutputKind.BWT, transform));
    FileManifest manifest = FileManifest.of(transform);
    assertThat(
            List.<Object>of(
                manifest.kind(),
                manifest.version(),
                manifest.length(),
                manifest.width(),
                manifest.symbols(),
                manifest.details()))
        .containsExactly("bwt", 1, 6L, 1, SymbolType.U8, Map.of("primary", 4L));
    assertThat(manifest.textChecksum())
        .isEqualTo(Integer.toUnsignedLong(Digest.of("banana").crc32c()));
    assertThat(manifest.checksum()).isEqualTo(Integer.toUnsignedLong(Digest.of("annbaa").crc32c()));
    assertThatThrownBy(() -> FileManifest.of(text)).hasMessageContaining("has no extsa manifest");
  }
}
