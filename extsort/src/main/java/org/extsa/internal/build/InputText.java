package org.extsa.internal.build;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.extsa.SymbolType;
import org.extsa.internal.format.FileKind;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.io.Compression;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.storage.FileInfo;
import org.extsa.internal.operation.Monitor;
import org.extsa.internal.sais.text.InputFile;

/** What any method of building does with the user's text beside sorting it. */
public final class InputText {
  private InputText() {}

  /** Tells a user who sorts an archive, since they probably meant its content. */
  public static void warnIfCompressed(InputFile input, Path name, Monitor monitor)
      throws IOException {
    long size = input.blocks().textLength() * input.symbolBytes();
    byte[] head = new byte[(int) Math.min(Compression.MAGIC_BYTES, size)];
    input.read(0, head, 0, head.length);
    Compression compression = Compression.of(head);
    if (compression != null) {
      monitor.notice(
          "%s looks like %s data and is sorted as it is; decompress it first to index its content"
              .formatted(name, compression));
    }
  }

  /** Describes the text's array, once it is certain that the text has stayed as it was. */
  public static Manifest describeArray(
      InputFile input, Monitor monitor, SymbolType symbols, int width, Digest array)
      throws IOException {
    FileInfo now = input.requireSameContent(monitor);
    return new Manifest(
        FileKind.SUFFIX_ARRAY,
        input.blocks().textLength(),
        width,
        symbols,
        new Digest(now.size(), input.checksum(monitor)),
        Manifest.stamp(now),
        array,
        Map.of());
  }
}
