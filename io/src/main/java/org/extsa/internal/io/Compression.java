package org.extsa.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.HexFormat;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The compressions that are told by their first bytes. */
public enum Compression {
  GZIP("1f8b08"),
  ZSTD("28b52ffd"),
  XZ("fd377a585a00"),
  /** The second is the legacy format, as in Linux kernels. */
  LZ4("04224d18|02214c18"),
  /** It has no magic number: these are its usual settings, and a size that is not known. */
  LZMA("5d0000....ffffffffffffffff00"),
  BZIP2("425a683.(314159|177245)");

  /** The bytes that tell them apart. */
  public static final int MAGIC_BYTES = 14;

  /** These have no magic number, so any binary data may be of them. */
  private static final String UNMARKED = "lzma|deflate|zlib|zz";

  private static final String EXTENSIONS =
      "gz|gzip|bgz|bgzf|tgz|zst|zstd|tzst|xz|txz|lz4|bz2|bzip2|tbz2|" + UNMARKED;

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
    return startsSkippable(head) ? ZSTD : null;
  }

  /** Says whether a name in lower case ends like that of a compressed file. */
  public static boolean isNamedBy(String name) {
    return hasExtension(name, EXTENSIONS);
  }

  /** Says whether a file that has this name in lower case, and starts like this, is compressed. */
  public static boolean isCompressed(String name, byte[] head) {
    return of(head) != null
        || (hasExtension(name, UNMARKED)
            && UTF_8
                .newDecoder()
                .decode(ByteBuffer.wrap(head), CharBuffer.allocate(head.length), false)
                .isError());
  }

  private static boolean hasExtension(String name, String extensions) {
    int dot = name.lastIndexOf('.');
    return dot >= 0 && name.substring(dot + 1).matches(extensions);
  }

  /** Says whether data starts with a frame to be skipped. zstd and lz4 both have those. */
  public static boolean startsSkippable(byte[] head) {
    return head.length >= 8
        && (head[0] & 0xf0) == 0x50
        && head[1] == 0x2a
        && head[2] == 0x4d
        && head[3] == 0x18;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
