package org.extsa.internal.corpus.bytes;

import java.io.IOException;
import org.extsa.internal.io.storage.OpenFile;

/** An open file as a stream without a buffer. Closing it leaves the file open. */
public final class FileInput extends BulkInput {
  private final OpenFile file;
  private long position;

  public FileInput(OpenFile file, long from) {
    this.file = file;
    this.position = from;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    int count = file.read(position, target, offset, length);
    position += Math.max(0, count);
    return count;
  }
}
