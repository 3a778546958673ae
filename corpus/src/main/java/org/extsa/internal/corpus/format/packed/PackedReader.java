package org.extsa.internal.corpus.format.packed;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import org.extsa.corpus.Layout;
import org.extsa.internal.corpus.format.DocumentFile;
import org.extsa.internal.corpus.format.FormatReader;
import org.extsa.internal.corpus.packed.PackWriter;
import org.extsa.internal.corpus.packed.PackedFiles;
import org.extsa.internal.corpus.records.DocumentSink;
import org.extsa.internal.format.Freshness;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.format.PackedText;
import org.extsa.internal.io.bytes.BrokenInputException;
import org.extsa.internal.io.bytes.ByteScanner;
import org.jspecify.annotations.Nullable;

/** Reads the documents of a packed file by its table of 8-byte starts. */
final class PackedReader extends FormatReader {
  private final DocumentFile file;
  private final @Nullable Manifest manifest;
  private final CRC32C textChecksum = new CRC32C();
  private final CRC32C tableChecksum = new CRC32C();
  private final OutputStream nowhere =
      new CheckedOutputStream(OutputStream.nullOutputStream(), textChecksum);
  private final ByteScanner table;
  private final int symbolBytes;
  private final int unitBytes;
  private final int headerBytes;
  private final int trailerBytes;

  private long position;

  /** Takes the manifest of the table, unless the files are another tool's. */
  PackedReader(DocumentFile file, DocumentSink sink, Layout layout, @Nullable Manifest manifest)
      throws IOException {
    super(file.buffers().stored(), sink);
    this.unit = "document";
    boolean ours = layout == Layout.EXTSA;
    this.file = file;
    this.manifest = manifest;
    this.symbolBytes = file.symbols().bytes();
    InputStream starts = file.open(PackedFiles.tableOf(file.path(), layout));
    this.table = file.buffers().spare().open(new CheckedInputStream(starts, tableChecksum));
    this.unitBytes = ours ? symbolBytes : 1;
    this.headerBytes = ours ? 0 : PackWriter.TOOL_HEADER_BYTES;
    this.trailerBytes = ours ? symbolBytes : 0;
  }

  @Override
  public boolean next() throws IOException {
    if (line == 1 && nextStart() != 0) {
      throw misfit();
    } else if (table.peek(0) < 0) {
      if (in.peek(0) >= 0) {
        throw misfit();
      }
      requireChecksums();
      return false;
    }
    long size = nextStart() - position;
    long textBytes = size - headerBytes - trailerBytes;
    if (textBytes < 0
        || textBytes % symbolBytes != 0
        || (headerBytes > 0 && (in.peek(0) & in.peek(1)) != 0xff)
        || in.copy(nowhere, headerBytes)
                + in.copy(new CheckedOutputStream(sink.begin(), textChecksum), textBytes)
                + in.copy(nowhere, trailerBytes)
            != size) {
      throw misfit();
    }
    position += size;
    commitRecord(line++);
    return true;
  }

  private void requireChecksums() throws IOException {
    if (manifest != null && manifest.data().crc32c() != (int) tableChecksum.getValue()) {
      throw file.refusal("its table " + PackedText.tableOf(file.path()) + " " + Freshness.FAILS);
    } else if (manifest != null && manifest.text().crc32c() != (int) textChecksum.getValue()) {
      throw file.refusal(Freshness.FAILS);
    }
  }

  private long nextStart() throws IOException {
    if (table.lookAhead(Long.BYTES) < Long.BYTES) {
      throw misfit();
    }
    return table.readFixed(Long.BYTES) * unitBytes;
  }

  private static IOException misfit() {
    return new BrokenInputException("the table of documents does not fit the file");
  }
}
