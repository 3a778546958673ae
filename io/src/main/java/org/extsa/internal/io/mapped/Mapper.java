package org.extsa.internal.io.mapped;

import java.io.Closeable;
import java.io.IOException;
import org.extsa.internal.io.Bits;

/** Maps the mappings of one file. Closing it unmaps them all, so none may be in use. */
interface Mapper extends Closeable {
  /** The bytes of the next mapping that a mapping includes, so that no word is split. */
  int OVERLAP = Bits.SLACK;

  /** A mapped part of a file. */
  interface Region {
    /** Reads eight bytes, little-endian. */
    long getLong(int offset);
  }

  /** Maps a mapping. Called by one thread at a time. */
  Region map(int mapping) throws IOException;
}
