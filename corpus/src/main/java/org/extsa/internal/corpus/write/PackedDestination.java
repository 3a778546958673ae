package org.extsa.internal.corpus.write;

import java.io.IOException;
import java.nio.file.Path;
import org.extsa.corpus.DocumentFormat;
import org.extsa.internal.corpus.pack.PackedFiles;

/** A packed text and its table. */
final class PackedDestination extends Destination {
  private final PackedFiles files;

  PackedDestination(PackedFiles files) {
    this.files = files;
  }

  @Override
  public RecordEncoder open(Path name, DocumentFormat format) {
    return parts -> {
      parts.copyText(files.writer().begin());
      files.writer().commit();
    };
  }

  @Override
  public void publish() throws IOException {
    files.publish(files.seal());
  }

  @Override
  public void close() throws IOException {
    files.close();
  }
}
