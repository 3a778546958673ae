package org.extsa.corpus;

/**
 * A repeated window that starts a passage: its copies do not all follow the same symbol. Not meant
 * to be implemented outside this library.
 */
public interface Passage {
  /** Returns the number of copies. */
  long count();

  /** Returns where the first is in the packed documents. */
  long position();

  /** Returns the bytes of the window, or of its first 200 symbols, without what is ignored. */
  byte[] start();
}
