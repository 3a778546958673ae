package org.extsa.internal.build;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.extsa.SymbolType;
import org.extsa.internal.format.FileKind;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.format.Product;
import org.extsa.internal.io.Compression;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.scratch.Scratch;
import org.extsa.internal.io.storage.FileInfo;
import org.extsa.internal.operation.Monitor;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.sais.text.InputFile;
import org.jspecify.annotations.Nullable;

/** What any method of building does with the user's text beside sorting it. */
public final class InputText {
  private static final int HEAD_BYTES = 1024;

  /** A name, the first bytes, and a pattern that tells it from text which starts alike. */
  private static final String[][] RECORD_FORMATS = {
    {"FASTA", ">", "^.*[\\r\\n]+[A-Za-z*-]+(?:[\\r\\n]|$)"},
    {"FASTQ", "@", "^.*[\\r\\n]+[A-Za-z]+(?:[\\r\\n]+\\+|$)"},
    {"NumPy .npy", "\u0093NUMPY", ""},
    {"Parquet", "PAR1", "[\\x00\\x15]"},
    {"Arrow", "ARROW1\0", ""}
  };

  private InputText() {}

  /**
   * Tells a user who sorts an archive or a file of records, since they probably meant its content.
   */
  public static void warnIfEncoded(Operation operation, InputFile input, Path name)
      throws IOException {
    long size = input.blocks().textLength() * input.symbolBytes();
    byte[] head = new byte[(int) Math.min(HEAD_BYTES, size)];
    input.read(0, head, 0, head.length);
    String kind = kindOf(head);
    if (kind != null
        && !name.toString().endsWith(Scratch.SUFFIX)
        && Manifests.ofCorpus(operation.storage(), name) == null) {
      operation
          .monitor()
          .notice(
              "%s looks like %s data and is sorted as it is; to index its content, build what 'extsa pack' makes of it"
                  .formatted(name, kind));
    }
  }

  private static @Nullable String kindOf(byte[] head) {
    Compression compression = Compression.of(head);
    if (compression != null) {
      return compression.toString();
    }
    String text = new String(head, ISO_8859_1);
    for (String[] kind : RECORD_FORMATS) {
      if (text.startsWith(kind[1]) && Pattern.compile(kind[2]).matcher(text).find()) {
        return kind[0];
      }
    }
    return null;
  }

  /** Describes a file of the text, once it is certain that the text has stayed as it was. */
  public static Manifest describe(
      InputFile input, Monitor monitor, SymbolType symbols, FileKind kind, Product product)
      throws IOException {
    FileInfo now = input.requireSameContent(monitor);
    return product.describe(kind, symbols, new Digest(now.size(), input.checksum(monitor)), now);
  }
}
