package org.extsa.corpus;

/** What matching can be blind to. Later releases may add values. */
public enum Ignore {
  /** The case of letters, by Unicode's full case folding. */
  CASE,
  /** Unicode's white space. */
  SPACE,
  /** Unicode's punctuation, which leaves out symbols such as {@code +} and {@code $}. */
  PUNCTUATION,
  /** The way in which Unicode spells a character. The text is compared in its form NFKC. */
  FORM
}
