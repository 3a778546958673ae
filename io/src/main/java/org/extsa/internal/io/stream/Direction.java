package org.extsa.internal.io.stream;

/** The way in which a stream is read. */
public enum Direction {
  FORWARD,
  /** Last tuple first, so that truncating the file frees what has been read. */
  BACKWARD
}
