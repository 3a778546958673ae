package org.extsa.internal.io.bytes;

import java.io.IOException;

/** Nothing more can be read of a file. Its message says why, without the file's name. */
public final class BrokenInputException extends IOException {
  private static final long serialVersionUID = 1;

  public BrokenInputException(String reason) {
    super(reason);
  }

  public BrokenInputException(String reason, Throwable cause) {
    super(reason, cause);
  }
}
