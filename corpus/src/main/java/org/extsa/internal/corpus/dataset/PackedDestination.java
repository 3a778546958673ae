package org.extsa.internal.corpus.dataset;

import java.io.IOException;
import org.extsa.internal.corpus.packed.PackedFiles;
import org.extsa.internal.corpus.records.Remains;

/** A packed text and its table. */
final class PackedDestination extends Destination {
  private final PackedFiles files;

  PackedDestination(PackedFiles files) {
    this.files = files;
  }

  @Override
  Job next(Source source, boolean emptied) {
    return (content, means, buffer) -> content.accept(this::append, means);
  }

  private void append(Remains remains) throws IOException {
    while (remains.nextRecord()) {
      if (remains.isKept()) {
        remains.copyNextText(files.writer().begin());
        files.writer().commit();
      }
    }
  }

  @Override
  void seal() throws IOException {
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
