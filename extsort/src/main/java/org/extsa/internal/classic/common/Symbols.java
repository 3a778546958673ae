package org.extsa.internal.classic.common;

/** A text that can only be compared with itself. A virtual sentinel, less than all, ends it. */
public interface Symbols {
  int length();

  /** Compares the symbols at two positions. */
  int compare(int left, int right);

  /**
   * Says whether a suffix is S-type, less than the next one. Types are not stored: a scan from the
   * end of the text carries the next suffix's.
   */
  default boolean isS(int position, boolean nextIsS) {
    if (position == length() - 1) {
      return false;
    }
    int order = compare(position, position + 1);
    return order < 0 || order == 0 && nextIsS;
  }

  /** Returns the number of S-type suffixes. */
  default int countS() {
    int count = 0;
    boolean isS = false;
    for (int position = length() - 1; position >= 0; position--) {
      isS = isS(position, isS);
      count += isS ? 1 : 0;
    }
    return count;
  }
}
