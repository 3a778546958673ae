package org.extsa.internal.build;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.extsa.internal.io.scratch.Scratch;
import org.extsa.internal.io.scratch.ScratchFile;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.operation.Phase;

/** A copy in scratch of a text that can be read only once. */
final class StreamCopy {
  private static final String NAME = "input";
  private static final int BUFFER_BYTES = 256 << 10;

  private StreamCopy() {}

  static boolean isSpool(ScratchFile file) {
    return file.name().equals(NAME);
  }

  static Path copy(Operation operation, InputStream stream, Scratch scratch) throws IOException {
    scratch.find(NAME).delete();
    ScratchFile copy = scratch.create(NAME);
    byte[] buffer = new byte[BUFFER_BYTES];
    try (Phase phase = operation.monitor().begin(0, "read-input", 1)) {
      int count;
      do {
        count = stream.readNBytes(buffer, 0, buffer.length);
        copy.write(copy.reserve(count), buffer, 0, count);
        phase.advance(0);
      } while (count == buffer.length);
    }
    return copy.path();
  }
}
