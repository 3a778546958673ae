package org.extsa.internal.io;

import java.nio.file.FileSystemException;
import java.nio.file.Path;

/** A file does not hold what was written to it. */
public final class DamagedFileException extends FileSystemException {
  private static final long serialVersionUID = 1;

  public DamagedFileException(Path file, String reason) {
    super(file.toString(), null, reason);
  }
}
