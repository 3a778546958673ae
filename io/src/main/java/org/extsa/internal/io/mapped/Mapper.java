package org.extsa.internal.io.mapped;

import java.io.Closeable;
import java.io.IOException;
import org.extsa.internal.io.Bits;

/** Maps the parts of one file. Closing it unmaps them all, so none may be in use. */
interface Mapper extends Closeable {
  /** The bytes by which a mapping overlaps the next, so that no word is split. */
  int OVERLAP = Bits.SLACK;

  /** A mapped part of a file. */
  interface Region {
    /** Reads eight bytes, little-endian. */
    long getLong(int offset);
  }

  /** Maps one part. Called by one thread at a time. */
  Region map(int mapping) throws IOException;
}
