package org.extsa.internal.corpus.dedup.text;

import java.io.IOException;

/**
 * Takes a position of the searched text to a border between characters of the text that was read.
 * It is quick while positions rise.
 */
public interface Characters {
  /** For a text in which each symbol stands alone. */
  Characters NONE =
      new Characters() {
        @Override
        public long atOrAfter(long position) {
          return position;
        }

        @Override
        public long atOrBefore(long position) {
          return position;
        }
      };

  /** Returns the start of the first character that lies wholly from here on. */
  long atOrAfter(long position) throws IOException;

  /** Returns the end of the last character that lies wholly before here. */
  long atOrBefore(long position) throws IOException;
}
