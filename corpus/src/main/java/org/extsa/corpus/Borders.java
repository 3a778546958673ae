package org.extsa.corpus;

/** What each cut is shrunk to. The ends of a document are borders of every kind. */
public enum Borders {
  /** Whole characters of UTF-8, or symbols where a format has no characters. */
  CHAR,
  /** Whole words: there is ASCII white space just before or just after each end. */
  WORD,
  /** Whole lines, each with its line end. */
  LINE
}
