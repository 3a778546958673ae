package org.extsa.internal.corpus.codec;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Nothing more can be read of a file. Its message says why, without the file's name. */
public final class BrokenInputException extends IOException {
  private static final long serialVersionUID = 1;

  public BrokenInputException(String reason, @Nullable Throwable cause) {
    super(reason, cause);
  }
}
