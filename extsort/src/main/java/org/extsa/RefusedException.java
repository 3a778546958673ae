package org.extsa;

import java.nio.file.FileSystemException;
import java.nio.file.Path;

/** An operation was refused before it changed anything, for a reason that the caller can mend. */
public final class RefusedException extends FileSystemException {
  private static final long serialVersionUID = 1;

  /** Why. Later releases may add values. */
  public enum Kind {
    /** The budget is too small; {@link #needed} is one that would do, or -1 if none would. */
    MEMORY_TOO_SMALL,
    /** Too little disk is free; {@link #needed} is the expected need in bytes. */
    DISK_TOO_SMALL,
    /** An entry cannot hold the largest value; {@link #needed} is the least width. */
    WIDTH_TOO_SMALL,
    /** The text's size is not a multiple of the symbol's. */
    PARTIAL_SYMBOL,
    /** The output would replace a file that extsa did not write. */
    OUTPUT_EXISTS,
    /** The output is an input. */
    OUTPUT_IS_INPUT,
    /** The output's folder is missing or cannot be written, or the output is no plain file. */
    OUTPUT_UNWRITABLE,
    /** Another operation is writing the same output. */
    OUTPUT_BUSY,
    /** The scratch folder is missing or cannot be written. */
    SCRATCH_UNWRITABLE,
    /** An index that the operation reads does not exist. */
    INDEX_MISSING,
    /** An index belongs to another text, or to an earlier state of this one. */
    INDEX_STALE,

    /** The operation needs documents, and the text is not packed. */
    NOT_PACKED,

    /**
     * A document holds the terminator, or it is none of the text's symbols; {@link #needed} is a
     * larger one that would do, or -1.
     */
    TERMINATOR_UNFIT,
    /** The budget is more than the JVM's heap; {@link #needed} is one that would do. */
    MEMORY_TOO_LARGE
  }

  private final Kind kind;
  private final long needed;

  /** Makes a refusal that names no amount. */
  public RefusedException(Kind kind, Path file, String reason) {
    this(kind, file, reason, -1);
  }

  /** Makes a refusal that names the amount which would do. */
  public RefusedException(Kind kind, Path file, String reason, long needed) {
    super(file.toString(), null, reason);
    this.kind = kind;
    this.needed = needed;
  }

  /** Returns why the operation was refused. */
  public Kind kind() {
    return kind;
  }

  /** Returns the amount that the {@link Kind} describes, or -1. */
  public long needed() {
    return needed;
  }
}
