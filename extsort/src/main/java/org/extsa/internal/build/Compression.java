package org.extsa.internal.build;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import org.extsa.internal.job.Monitor;
import org.extsa.internal.text.InputFile;

/** Tells a user who sorts an archive, since they probably meant its content. */
public final class Compression {
  private static final Map<String, String> SIGNATURES =
      Map.of("1f8b08", "gzip", "28b52ffd", "zstd", "fd377a585a00", "xz");

  private Compression() {}

  public static void warnIfCompressed(InputFile input, Path name, Monitor monitor)
      throws IOException {
    byte[] head = new byte[(int) Math.min(6, input.blocks().textLength() * input.symbolBytes())];
    input.read(0, head, 0, head.length);
    String hex = HexFormat.of().formatHex(head);
    SIGNATURES.forEach(
        (signature, format) -> {
          if (hex.startsWith(signature)) {
            monitor.notice(
                name
                    + " looks like "
                    + format
                    + " data and is sorted as it is; "
                    + "decompress it first to index its content");
          }
        });
  }
}
