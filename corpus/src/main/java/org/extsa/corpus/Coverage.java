package org.extsa.corpus;

import java.nio.file.Path;
import java.util.Optional;

/** How much of one document an overlap found. Not meant to be implemented outside this library. */
public interface Coverage {
  /** Returns the document's number among those that it was read with, from 0. */
  long document();

  /** Returns its file. */
  Path file();

  /** Returns the line that it starts on, or in a file without lines its number; from 1. */
  long line();

  /** Returns its symbols. */
  long length();

  /** Returns how many of them lie in windows that the other side has too. */
  long found();

  /**
   * Says whether it is as long as a window, or was sought whole. If not, finding nothing says
   * nothing.
   */
  boolean searched();

  /**
   * Returns the earliest place of the other side that holds one of its windows, if anything was
   * found.
   */
  Optional<Source> firstFound();

  /**
   * Returns its windows that {@link Removal#withMaxCopies} passed over, or 1 if it is short and
   * was.
   */
  long passedOver();

  /**
   * What a document of an overlap's second side does to the first.
   *
   * @param document as {@link Coverage#document}
   * @param records those that are dropped, or lose text, and have a cut that starts with its text
   */
  record Effect(long document, Path file, long line, long records) {}

  /**
   * A place in an input.
   *
   * @param line as {@link Coverage#line}
   * @param offset in symbols, within the document
   */
  record Source(Path file, long line, long offset) {}
}
