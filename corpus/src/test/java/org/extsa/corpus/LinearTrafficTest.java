package org.extsa.corpus;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Collectors;
import org.extsa.Options;
import org.extsa.PhaseReport;
import org.extsa.Report;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Ten times the documents take about ten times the I/O, however they are split into records. */
class LinearTrafficTest {
  @TempDir Path folder;

  private Report clean(int documents, boolean oneRecord, Action action) throws IOException {
    Random random = new Random(1);
    String strings =
        random
            .ints(documents, 0, documents / 2)
            .mapToObj(
                number ->
                    '"' + UUID.nameUUIDFromBytes(("" + number).getBytes(UTF_8)).toString() + '"')
            .collect(Collectors.joining(oneRecord ? "," : "]}\n{\"t\":[", "{\"t\":[", "]}\n"));
    Removal removal =
        Removal.ofWindows(30)
            .withAction(action)
            .withMatches(folder.resolve("matches"))
            .toFile(folder.resolve("out"));
    return new Deduplicator(Options.builder().memory(2 << 20).threads(1).force(true).build())
        .dedup(
            Documents.in(Files.writeString(folder.resolve("in"), strings))
                .withFields(List.of("t[]")),
            Keep.FIRST,
            removal)
        .report();
  }

  private static PhaseReport writing(Report report) {
    return report.phases().stream()
        .filter(phase -> phase.phase().equals("write-documents"))
        .findFirst()
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({"true, MARK", "true, DROP", "false, CUT", "false, MARK"})
  void writingIsLinear(boolean oneRecord, Action action) throws IOException {
    PhaseReport few = writing(clean(4000, oneRecord, action));
    PhaseReport many = writing(clean(40_000, oneRecord, action));
    assertThat(many.bytesRead() + many.bytesWritten())
        .isLessThan(12 * (few.bytesRead() + few.bytesWritten()));
    assertThat(many.requests()).isLessThan(12 * few.requests()).isLessThan(20_000);
  }
}
