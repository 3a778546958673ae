package org.extsa.internal.io.stream;

import java.io.IOException;

/** A description of streams that a later process can load. */
public interface Savable {
  void save(StateWriter out) throws IOException;
}
