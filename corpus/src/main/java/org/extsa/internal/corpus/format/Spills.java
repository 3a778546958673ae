package org.extsa.internal.corpus.format;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Function;
import org.extsa.internal.io.Resources;
import org.extsa.internal.io.bytes.FileOutput;
import org.extsa.internal.io.storage.Storage;

/** Two buffers that go on in files when they are full, and the scratch in which they lie. */
public record Spills(FileOutput first, FileOutput second, Function<String, Path> scratch)
    implements Closeable {
  public static Spills open(Storage storage, Function<String, Path> scratch, int bufferBytes)
      throws IOException {
    try (Resources held = new Resources()) {
      Spills spills =
          new Spills(
              held.add(new FileOutput(storage, scratch.apply("spill1"), new byte[4 * bufferBytes])),
              held.add(new FileOutput(storage, scratch.apply("spill2"), new byte[bufferBytes])),
              scratch);
      held.handOver();
      return spills;
    }
  }

  /** Returns all that a file has been given. */
  public static Region contentOf(FileOutput file, Region.Pulse pulse) throws IOException {
    return new Region(file.finish(), 0, file.position(), pulse);
  }

  @Override
  public void close() throws IOException {
    try (first;
        second) {
      first.file().truncate(0);
      second.file().truncate(0);
    }
  }
}
