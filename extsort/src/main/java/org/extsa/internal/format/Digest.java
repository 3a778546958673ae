package org.extsa.internal.format;

import java.util.HexFormat;

/** The size and CRC-32C of a file. */
public record Digest(long bytes, int crc32c) {
  public String hex() {
    return HexFormat.of().toHexDigits(crc32c);
  }
}
