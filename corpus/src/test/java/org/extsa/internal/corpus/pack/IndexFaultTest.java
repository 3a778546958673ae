package org.extsa.internal.corpus.pack;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.extsa.Options;
import org.extsa.corpus.DocumentFormat;
import org.extsa.corpus.Documents;
import org.extsa.corpus.StoredText;
import org.extsa.corpus.TextSearch;
import org.extsa.fixtures.Effort;
import org.extsa.fixtures.FaultyStorage;
import org.extsa.internal.io.storage.DiskStorage;
import org.extsa.internal.io.storage.ForwardingFile;
import org.extsa.internal.io.storage.ForwardingStorage;
import org.extsa.internal.io.storage.MeteredStorage;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.io.storage.Traffic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each file operation of an append goes wrong in turn. */
class IndexFaultTest {
  private static final Options OPTIONS =
      Options.builder().memory(4 << 20).threads(1).keepCheckpoints(true).build();

  /** No power is cut here, and a thousand runs would wait long for the disk. */
  private static final Storage UNSYNCED =
      new ForwardingStorage(DiskStorage.INSTANCE) {
        @Override
        public OpenFile write(Path file) throws IOException {
          return new ForwardingFile(super.write(file)) {
            @Override
            public void sync() {}
          };
        }

        @Override
        public void syncFolder(Path folder) {}
      };

  @TempDir Path folder;

  private void write(Storage storage, String input, boolean fm, boolean append) throws IOException {
    IndexOperation.index(
        storage,
        OPTIONS,
        Documents.in(folder.resolve(input)).withFormat(DocumentFormat.LINES),
        folder.resolve("index"),
        new IndexOperation.Settings(8, fm, false),
        append);
  }

  private String content() throws IOException {
    try (TextSearch search = TextSearch.open(folder.resolve("index"), OPTIONS)) {
      StoredText text = search.text();
      return new String(text.read(0, (int) text.length()), ISO_8859_1).replace('ÿ', '|')
          + search.count(new byte[] {'a'})
          + " "
          + text.source(text.documents() - 1).orElseThrow().record();
    }
  }

  private List<Path> files(String pattern) throws IOException {
    try (Stream<Path> all = Files.walk(folder.resolve("index"))) {
      return all.filter(Files::isRegularFile)
          .filter(file -> file.toString().matches(pattern))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @CsvSource({"ERROR, false", "DEATH, false", "DEATH, true"})
  void theEarlierIndexStaysWholeAndARerunKeepsFinishedShards(FaultyStorage.Fault fault, boolean fm)
      throws IOException {
    Files.writeString(folder.resolve("old"), "banana\n");
    Files.writeString(folder.resolve("new"), "ananas\npapaya\n");
    write(UNSYNCED, "old", fm, false);
    Path earlier = Files.move(folder.resolve("index"), folder.resolve("earlier"));
    int resumed = 0;
    for (long target = 0; ; target += Effort.STRIDE) {
      PathUtils.copyDirectory(earlier, folder.resolve("index"));
      FaultyStorage storage = new FaultyStorage(UNSYNCED, fault, target);
      boolean failed = false;
      try {
        write(storage, "new", fm, true);
      } catch (IOException e) {
        failed = true;
      }
      if (failed && content().equals("banana|3 1")) {
        List<Path> finished = files(".*-0000[12]/[^/]*/corpus\\.(sa|fm)\\.json");
        write(UNSYNCED, "new", fm, true);
        assertThat(files(".*"))
            .as("at " + target)
            .containsAll(finished)
            .hasSize(2 + 3 * (fm ? 6 : 8));
        resumed += finished.isEmpty() ? 0 : 1;
      }
      assertThat(content()).as("at " + target).isEqualTo("banana|ananas|papaya|9 2");
      if (!storage.hasStruck()) {
        assertThat(resumed).isGreaterThan(50 / Effort.STRIDE);
        return;
      }
      PathUtils.deleteDirectory(folder.resolve("index"));
    }
  }

  /** Another program replaces the input each time that it is opened, in turn, or just after. */
  @ParameterizedTest
  @CsvSource({"false, false", "false, true", "true, false", "true, true"})
  void aFileThatIsSwappedMeanwhileIsNeitherLostNorHeldTwice(boolean append, boolean after)
      throws IOException {
    Path input = folder.resolve("in");
    String old = "banana\nlemon\n";
    String fresh = "papaya\nmelon\n";
    for (int turn = 0; ; turn++) {
      Files.writeString(input, old);
      write(UNSYNCED, "in", false, false);
      Files.writeString(input, append ? fresh : old);
      Path other = Files.writeString(folder.resolve("other"), append ? old : fresh);
      AtomicInteger left = new AtomicInteger(turn);
      Storage swapping =
          new ForwardingStorage(UNSYNCED) {
            @Override
            public OpenFile read(Path file) throws IOException {
              swap(file, !after);
              OpenFile open = super.read(file);
              swap(file, after);
              return open;
            }

            @Override
            public InputStream readStream(Path file) throws IOException {
              swap(file, !after);
              InputStream open = super.readStream(file);
              swap(file, after);
              return open;
            }

            private void swap(Path file, boolean now) throws IOException {
              if (now && file.equals(input) && left.getAndDecrement() == 0) {
                Files.move(other, input, StandardCopyOption.REPLACE_EXISTING);
              }
            }
          };

      Throwable refusal = catchThrowable(() -> write(swapping, "in", false, append));

      if (left.get() >= 0) {
        assertThat(refusal).isNull();
        assertThat(turn).isGreaterThan(1);
        return;
      }
      assertThat(refusal).hasMessageMatching(".*(already|would be lost|changed while).*");
      assertThat(content()).isEqualTo("banana|lemon|3 2");
      PathUtils.deleteDirectory(folder.resolve("index"));
    }
  }

  @Test
  void aNewFileOfAnotherSizeIsReadOnce() throws IOException {
    Files.writeString(folder.resolve("old"), "banana\n");
    Path input = Files.writeString(folder.resolve("new"), "ananas".repeat(40_000));
    write(UNSYNCED, "old", false, false);
    Traffic traffic = new Traffic();
    Storage metered = new MeteredStorage(UNSYNCED, () -> traffic);
    write(
        new ForwardingStorage(UNSYNCED) {
          @Override
          public OpenFile read(Path file) throws IOException {
            return file.equals(input) ? metered.read(file) : super.read(file);
          }
        },
        "new",
        false,
        true);

    assertThat(traffic.bytesRead()).isBetween(Files.size(input), Files.size(input) * 3 / 2);
  }

  private void pipe(String lines, boolean append) throws IOException {
    Storage piping =
        new ForwardingStorage(UNSYNCED) {
          @Override
          public InputStream readStream(Path file) throws IOException {
            return file.equals(STANDARD_INPUT)
                ? new ByteArrayInputStream(lines.getBytes(ISO_8859_1))
                : super.readStream(file);
          }
        };
    write(piping, Storage.STANDARD_INPUT.toString(), false, append);
  }

  @Test
  void whatCameThroughAPipeIsKnownByItsBytes() throws IOException {
    pipe("banana\nlemon\n", false);
    pipe("banana\nlemon\n", false);

    assertThatThrownBy(() -> pipe("papaya\nmelon\n", false)).hasMessageContaining("--append");
    assertThatThrownBy(() -> pipe("banana\nlemon\n", true)).hasMessageContaining("already");
    pipe("papaya\nmelon\n", true);
    assertThat(content()).isEqualTo("banana|lemon|papaya|melon|6 2");
  }

  @Test
  void withFmIndexesOnlyOneTextIsOnDiskAtATime() throws IOException {
    Files.writeString(folder.resolve("in"), "banana\nananas\npapaya\nlemon\n");
    List<Integer> texts = new ArrayList<>();
    Storage watching =
        new ForwardingStorage(UNSYNCED) {
          @Override
          public void move(Path from, Path to) throws IOException {
            super.move(from, to);
            texts.add(files(".*/corpus").size());
          }
        };
    write(watching, "in", true, false);
    assertThat(texts).contains(1).allMatch(count -> count <= 1);
    assertThat(content()).isEqualTo("banana|ananas|papaya|lemon|9 4");
  }
}
