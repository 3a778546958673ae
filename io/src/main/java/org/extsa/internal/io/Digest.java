package org.extsa.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.zip.Checksum;

/** The size and CRC-32C of a file, or of a part of one. */
public record Digest(long bytes, int crc32c) {
  public static final Digest EMPTY = new Digest(0, 0);

  /** Returns the digest of a text's UTF-8. */
  public static Digest of(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return new Digest(bytes.length, Checksums.of(bytes, 0, bytes.length));
  }

  /** Returns the digest of this part followed by another. */
  public Digest then(Digest next) {
    return new Digest(bytes + next.bytes, Checksums.join(crc32c, next.crc32c, next.bytes));
  }

  public static Digest join(Digest[] parts) {
    return Arrays.stream(parts).reduce(EMPTY, Digest::then);
  }

  public static String hex(Checksum running) {
    return new Digest(0, (int) running.getValue()).hex();
  }

  public String hex() {
    return HexFormat.of().toHexDigits(crc32c);
  }
}
