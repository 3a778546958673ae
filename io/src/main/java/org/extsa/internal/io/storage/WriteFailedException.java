package org.extsa.internal.io.storage;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;

/** An open file has not taken its data, mostly for lack of room. */
public final class WriteFailedException extends FileSystemException {
  private static final long serialVersionUID = 1;

  WriteFailedException(Path file, IOException cause) {
    super(file.toString(), null, cause.getMessage());
    initCause(cause);
  }
}
