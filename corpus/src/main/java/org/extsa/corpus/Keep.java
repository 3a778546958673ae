package org.extsa.corpus;

/** Which copy of a repeated window stays. */
public enum Keep {
  /** The first in the order of the input. */
  FIRST,
  /** None. */
  NONE
}
