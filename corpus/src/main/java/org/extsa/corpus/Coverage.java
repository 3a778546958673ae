package org.extsa.corpus;

import java.nio.file.Path;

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

  /** Says whether it is as long as a window. If not, finding nothing says nothing. */
  boolean searched();
}
