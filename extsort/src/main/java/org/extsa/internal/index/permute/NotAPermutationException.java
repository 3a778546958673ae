package org.extsa.internal.index.permute;

import java.nio.file.FileSystemException;
import java.nio.file.Path;

/** An array holds a number that is no position, or a position twice. */
public final class NotAPermutationException extends FileSystemException {
  private static final long serialVersionUID = 1;

  private final long rank;

  NotAPermutationException(Path array, String reason, long rank) {
    super(array.toString(), null, reason);
    this.rank = rank;
  }

  /** Returns a rank at fault, or -1 if it is not known. */
  public long rank() {
    return rank;
  }
}
