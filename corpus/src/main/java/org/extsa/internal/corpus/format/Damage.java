package org.extsa.internal.corpus.format;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.util.concurrent.CancellationException;
import org.extsa.internal.io.bytes.BrokenInputException;

/** Tells damaged data from other failures, whatever a format's library throws. */
public final class Damage {
  private Damage() {}

  /**
   * Returns the failure of the disk, the refusal or the finding of ours behind a fault, and else
   * damage.
   */
  public static IOException of(String format, Exception fault) {
    for (Throwable cause = fault; cause != null; cause = cause.getCause()) {
      if (cause instanceof CancellationException cancelled) {
        throw cancelled;
      } else if (cause instanceof FileSystemException || cause instanceof BrokenInputException) {
        return (IOException) cause;
      }
    }
    return new BrokenInputException("the " + format + " data is cut off or damaged", fault);
  }

  public static void require(boolean sound) throws IOException {
    if (!sound) {
      throw new IOException("the parts of the file contradict each other");
    }
  }
}
