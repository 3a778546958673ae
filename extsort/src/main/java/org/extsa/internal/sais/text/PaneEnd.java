package org.extsa.internal.sais.text;

/** What follows the last symbol of a pane. */
public enum PaneEnd {
  /** The last position is an LMS position of the text. */
  SEED,
  /** The last position is L-type: the text ends there, or falls after the run that it is in. */
  FALLS,
  /** The last position is S-type, and not LMS unless it is the last terminator. */
  RISES
}
