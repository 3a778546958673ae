package org.extsa.corpus;

import java.nio.file.FileSystemException;
import java.nio.file.Path;

/** A record is malformed or a file is broken, which {@link Documents#skippingBad} would go past. */
public final class BadInputException extends FileSystemException {
  private static final long serialVersionUID = 1;

  /** Makes the exception; the reason starts with the line. */
  public BadInputException(Path file, String reason) {
    super(file.toString(), null, reason);
  }
}
