package org.extsa.internal.operation;

import java.io.IOException;

/** Work that may fail with an I/O error. */
@FunctionalInterface
public interface IoTask {
  void run() throws IOException;
}
