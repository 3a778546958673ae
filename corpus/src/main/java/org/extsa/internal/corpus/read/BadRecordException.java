package org.extsa.internal.corpus.read;

import java.io.IOException;

/** A record cannot be read, and the next may. Its message says why, without file and line. */
final class BadRecordException extends IOException {
  private static final long serialVersionUID = 1;

  BadRecordException(String reason) {
    super(reason);
  }
}
