package org.extsa;

import java.util.List;

/** A substring that occurs more than once. Not meant to be implemented outside this library. */
public interface Repeat {
  /** Returns its symbols. */
  long length();

  /** Returns the number of its occurrences, which may overlap. */
  long count();

  /** Returns its first ten positions, ascending. */
  List<Long> positions();
}
