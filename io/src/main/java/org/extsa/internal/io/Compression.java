package org.extsa.internal.io;

import java.util.HexFormat;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The compressions that are told by their first bytes. */
public enum Compression {
  GZIP("1f8b08"),
  /** A file from a parallel compressor starts with a frame to be skipped. */
  ZSTD("28b52ffd|5.2a4d18"),
  XZ("fd377a585a00"),
  LZ4("04224d18"),
  BZIP2("425a683.(314159|177245)");

  /** The bytes that tell them apart. */
  public static final int MAGIC_BYTES = 8;

  private final Pattern magic;

  Compression(String magic) {
    this.magic = Pattern.compile(magic);
  }

  /** Returns the compression of data that starts like this, or null. */
  public static @Nullable Compression of(byte[] head) {
    String hex = HexFormat.of().formatHex(head, 0, Math.min(head.length, MAGIC_BYTES));
    for (Compression compression : values()) {
      if (compression.magic.matcher(hex).lookingAt()) {
        return compression;
      }
    }
    return null;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
