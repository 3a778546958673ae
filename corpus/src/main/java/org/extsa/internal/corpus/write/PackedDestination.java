package org.extsa.internal.corpus.write;

import java.io.IOException;
import java.nio.file.Path;
import org.extsa.internal.corpus.format.Format;
import org.extsa.internal.corpus.format.FormatWriter;
import org.extsa.internal.corpus.format.packed.PackedFiles;

/** A packed text and its table. */
final class PackedDestination extends Destination {
  private final PackedFiles files;

  PackedDestination(PackedFiles files) {
    this.files = files;
  }

  @Override
  public FormatWriter open(Path name, Format format) {
    return parts -> {
      parts.copyText(files.writer().begin());
      files.writer().commit();
    };
  }

  @Override
  public void seal() throws IOException {
    files.seal();
  }

  @Override
  public void publish() throws IOException {
    files.publish();
  }

  @Override
  public void close() throws IOException {
    files.close();
  }
}
