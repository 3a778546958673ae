package org.extsa.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.extsa.SymbolType;
import org.extsa.internal.io.DamagedFileException;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.Sizes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ManifestTest {
  private static final Path SOURCE = Path.of("x.json");
  private static final Manifest SAMPLE =
      new Manifest(
          FileKind.BWT,
          6,
          2,
          SymbolType.U16,
          new Digest(12, -5),
          "1/2",
          new Digest(12, 9),
          Map.of("primary", 4L),
          "");

  private static Manifest parse(String json) throws IOException {
    return ManifestJson.parse(SOURCE, json.getBytes(UTF_8));
  }

  private static String sample() throws IOException {
    return new String(ManifestJson.write(SAMPLE), UTF_8);
  }

  @Test
  void readsWhatItWroteAndSkipsWhatItDoesNotKnow() throws IOException {
    assertThat(parse(sample())).isEqualTo(SAMPLE);
    assertThat(parse(sample().replace("\"n\"", "\"later\": [1, {\"n\": 2}], \"n\"")))
        .isEqualTo(SAMPLE);
    assertThat(parse((char) 0xfeff + sample().replace("\n", "\r\n"))).isEqualTo(SAMPLE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "[]", "{}", "{\"format\": \"other\"}", "not json", "{\"a\": {"})
  void otherFilesAreNoManifests(String content) throws IOException {
    assertThat(parse(content)).isNull();
  }

  @ParameterizedTest
  @CsvSource({
    "\"version\" : 1, \"version\" : 2, needs a newer extsa",
    "\"width\" : 2, \"width\" : 9, \"width\" is missing or wrong",
    "\"n\" : 6, \"n\" : 7, sizes disagree",
    "u16, u64, \"symbols\" is missing or wrong",
    "fffffffb, fffffffg, \"text.crc32c\" is missing or wrong",
    "\"details\", details, malformed"
  })
  void aDamagedOneSaysWhatIsWrong(String from, String to, String message) throws IOException {
    String damaged = sample().replace(from, to);
    assertThatThrownBy(() -> parse(damaged))
        .isInstanceOf(DamagedFileException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({
    "2g, 2048",
    "2G, 2048",
    "2GB, 2048",
    "2GiB, 2048",
    "2gi, 2048",
    "1.5g, 1536",
    "512m, 512",
    "1t, 1048576"
  })
  void sizesArePowersOf1024(String size, long mebibytes) {
    assertThat(Sizes.parse(size)).isEqualTo(mebibytes << 20);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "g", "-1g", "2x", "1e3", "2gg", "1,5g", "2ib", "9999999999999t"})
  void malformedSizesAreRefused(String size) {
    assertThatThrownBy(() -> Sizes.parse(size))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(size);
  }
}
