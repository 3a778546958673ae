package org.extsa.internal.cli;

import java.io.File;
import java.util.List;

/**
 * Tells a job that ends before the optimizing compiler would pay. Without that compiler the code is
 * not profiled either, which saves such a job a third of its time. A wrong guess costs only time.
 */
final class SmallJob {
  private static final long MOST_BYTES = 12 << 20;

  /** What a compressed byte is taken to hold. */
  private static final int BYTES_PER_PACKED = 8;

  private static final List<String> OF_OUTPUTS = List.of("-o", "--output", "--tmp", "--stats");

  /** How the names of compressed files end; "z" stands for gz, xz and others. */
  private static final List<String> PACKED =
      List.of(
          "z", "z2", "z4", "zst", "zstd", "gzip", "bgzf", "bzip2", "lzma", "zlib", "deflate",
          "parquet", "feather", "arrow", "fm");

  private SmallJob() {}

  /** Says whether a command line names small files, and no folder or pipe. */
  static boolean isNamedBy(String[] arguments) {
    long bytes = 0;
    for (int i = 1; i < arguments.length; i++) {
      String name =
          arguments[i].substring(arguments[i].startsWith("--") ? arguments[i].indexOf('=') + 1 : 0);
      File file = new File(name);
      if (OF_OUTPUTS.contains(name)) {
        i++;
      } else if (name.equals("-") || (file.exists() && !file.isFile())) {
        return false;
      } else {
        bytes += file.length() * (isPacked(name) ? BYTES_PER_PACKED : 1);
      }
    }
    return bytes > 0 && bytes <= MOST_BYTES;
  }

  private static boolean isPacked(String name) {
    for (String ending : PACKED) {
      if (name.endsWith(ending)) {
        return true;
      }
    }
    return false;
  }
}
