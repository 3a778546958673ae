package org.extsa.internal.io.bytes;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.extsa.internal.io.BulkInput;
import org.extsa.internal.io.Causes;
import org.extsa.internal.io.storage.FileInfo;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.storage.Storage;

/** A plain file as a stream without a buffer, which fails if the file ends short of its size. */
public final class FileInput extends BulkInput {
  private final OpenFile file;
  private final long size;
  private long position;

  private FileInput(OpenFile file, long size) {
    this.file = file;
    this.size = size;
  }

  /** Opens a file, a pipe or a device. */
  public static InputStream open(Storage storage, Path source) throws IOException {
    FileInfo info = storage.stat(source);
    return info != null && info.isStoredAt(source)
        ? new FileInput(storage.read(source), info.size())
        : storage.readStream(source);
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    int count = file.read(position, target, offset, length);
    if (count < 0 && position < size) {
      throw Causes.in(file.path(), "ends before byte " + position + ", expected " + size);
    }
    position += Math.max(0, count);
    return count;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
