package org.extsa.corpus;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.extsa.Options;
import org.extsa.Progress;
import org.extsa.ProgressListener;
import org.extsa.internal.corpus.codec.Codec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Threads share the reading and the writing, and change neither what is written nor what is said.
 */
class ThreadsTest {
  @TempDir Path path;

  private static String records(Random random, int count, boolean someBad) {
    return IntStream.range(0, count)
        .mapToObj(
            line -> {
              String text =
                  random
                      .ints(random.nextInt(50) == 0 ? 9000 : 6, 0, 40)
                      .mapToObj(word -> "word\\n" + word)
                      .collect(Collectors.joining());
              return (someBad && random.nextInt(400) == 0
                      ? "{\"text\":"
                      : "{\"id\":" + line + ",\"text\":\"" + text + "\"}")
                  + List.of("\n", "\r\n", "\n\n").get(random.nextInt(3));
            })
        .collect(Collectors.joining());
  }

  /** Returns all that a run writes and says. */
  private List<Object> outcome(Documents documents, int threads, long memory, boolean mirrors)
      throws IOException {
    List<Object> all = new ArrayList<>();
    ProgressListener listener =
        new ProgressListener() {
          @Override
          public void onProgress(Progress progress) {}

          @Override
          public void onNotice(String notice) {
            all.add(notice);
          }
        };
    Path out = Files.createTempDirectory(path, "out");
    Removal removal = Removal.ofWindows(30).withMatches(out.resolve("matches"));
    try {
      Summary summary =
          new Deduplicator(
                  Options.builder().memory(memory).threads(threads).listener(listener).build())
              .dedup(
                  documents,
                  Keep.FIRST,
                  mirrors
                      ? removal.toFolder(out.resolve("left"))
                      : removal.toFile(out.resolve("left")));
      all.addAll(
          List.of(summary.documentsIn(), summary.bytesOut(), summary.skipped(), summary.formats()));
      assertThat(summary.bytesOut()).isLessThan(summary.bytesIn());
    } catch (BadInputException e) {
      all.add(e.getMessage());
    }
    for (String name : new Folder(out).names()) {
      if (Files.isRegularFile(out.resolve(name)) && !name.endsWith(".json")) {
        all.addAll(List.of(name, Arrays.hashCode(Files.readAllBytes(out.resolve(name)))));
      }
    }
    return all;
  }

  @ParameterizedTest
  @CsvSource({"false, false", "true, false", "false, true"})
  void inPiecesOfOneFile(boolean someBad, boolean cutOff) throws IOException {
    byte[] packed =
        Folder.compress(Codec.GZIP, records(new Random(1), 900, someBad).getBytes(UTF_8));
    Documents documents =
        Documents.in(
            new Folder(path)
                .write("in.jsonl.gz", Arrays.copyOf(packed, packed.length - (cutOff ? 5000 : 0))));
    for (Documents read : List.of(documents, documents.skippingBad())) {
      List<Object> alone = outcome(read, 1, 2 << 20, false);
      assertThat(alone.toString().contains("line ")).isEqualTo(someBad || cutOff);
      assertThat(outcome(read, 5, 2 << 20, false)).isEqualTo(alone);
    }
  }

  @Test
  void aFieldThatOnlyALatePieceHasIsNotTakenForMisspelled() throws IOException {
    Folder folder = new Folder(path);
    String records = records(new Random(2), 300, false);
    List<String> fields = List.of("text", "late");
    assertThat(
            outcome(
                Documents.in(folder.write("a.jsonl", records + "{\"late\":\"a\"}"))
                    .withFields(fields),
                3,
                1 << 20,
                false))
        .contains(301L);
    Documents without = Documents.in(folder.write("b.jsonl", records)).withFields(fields);
    assertThat(outcome(without, 3, 1 << 20, false))
        .isEqualTo(outcome(without, 1, 1 << 20, false))
        .asString()
        .contains("no record has the field");
  }

  @Test
  void inFilesOfAFolder() throws IOException {
    Folder folder = new Folder(path);
    Random random = new Random(3);
    for (Codec codec : List.of(Codec.GZIP, Codec.ZSTD, Codec.XZ, Codec.LZ4)) {
      byte[] packed = Folder.compress(codec, records(random, 60, true).getBytes(UTF_8));
      folder.write("in/" + codec + ".jsonl." + (codec == Codec.GZIP ? "gz" : codec), packed);
      folder.write("in/cut/" + codec + ".jsonl", Arrays.copyOf(packed, packed.length / 2));
    }
    for (String name : List.of("pages.parquet", "types.arrow", "zstd.arrow")) {
      folder.write("in/" + name, Files.readAllBytes(Path.of("src/test/resources/layouts", name)));
    }
    folder.write("in/broken.parquet", "PAR1\0");
    folder.write("in/table.csv", "a title\ntext,n\none,1\ntoo,many,cells\ntwo,2\n");
    folder.write("in/reads.fq", "@a\nACGT\n+\n1234\n");
    Documents documents = Documents.in(folder.at("in"));
    for (Documents read : List.of(documents, documents.skippingBad())) {
      assertThat(outcome(read, 3, 384 << 20, true))
          .isEqualTo(outcome(read, 1, 384 << 20, true))
          .asString()
          .contains("broken.parquet");
    }
  }
}
