package org.extsa.internal.corpus.dataset;

import java.io.IOException;
import org.extsa.corpus.Layout;
import org.extsa.internal.corpus.codec.Codec;
import org.extsa.internal.corpus.packed.PackedFiles;
import org.extsa.internal.corpus.records.Remains;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.format.PackedText;
import org.extsa.internal.io.storage.Storage;

/** A packed text and its table. */
final class PackedDestination extends Destination {
  private final Storage storage;
  private final PackedFiles files;

  PackedDestination(Storage storage, PackedFiles files) {
    this.storage = storage;
    this.files = files;
  }

  /** The output has the case and the gap of its input. */
  @Override
  Codec announce(ReadFile input) throws IOException {
    if (input.format().layout() == Layout.EXTSA) {
      Manifest table = PackedText.requireTable(storage, input.entry().path());
      files.writer().setGap(PackedText.gapOf(table));
      if (PackedText.isUpper(table)) {
        files.writer().useUpperCase();
      }
    }
    return Codec.NONE;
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
