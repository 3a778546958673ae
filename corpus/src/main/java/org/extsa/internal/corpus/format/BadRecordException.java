package org.extsa.internal.corpus.format;

import java.io.IOException;

/** A record cannot be read, and the next may. Its message says why, without file and line. */
public final class BadRecordException extends IOException {
  private static final long serialVersionUID = 1;

  public BadRecordException(String reason) {
    super(reason);
  }
}
