package org.extsa.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SmallJobTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "build @small, true",
    "build --mem 1g @small -o @large --tmp @, true",
    "build @large, false",
    "build @none, false",
    "dedup @small @small @small @small, false",
    "dedup @small.gz, false",
    "dedup @small --seen @, false",
    "overlap @small --against=@large, false",
    "overlap - --against @small, false"
  })
  void isOneThatNamesLittleInput(String line, boolean small) throws IOException {
    Files.write(folder.resolve("small"), new byte[4 << 20]);
    Files.write(folder.resolve("small.gz"), new byte[2 << 20]);
    Files.write(folder.resolve("large"), new byte[13 << 20]);
    String[] arguments =
        Stream.of(line.split(" "))
            .map(word -> word.replace("@", folder + "/"))
            .toArray(String[]::new);
    assertThat(SmallJob.isNamedBy(arguments)).isEqualTo(small);
  }
}
