package org.extsa.internal.corpus.codec;

import com.github.luben.zstd.util.Native;
import java.io.IOException;
import java.nio.file.Path;
import org.extsa.internal.io.Causes;

/** zstd's native code, which is copied to a folder to be loaded and is then deleted. */
final class ZstdLibrary {
  private ZstdLibrary() {}

  /** Loads it through the temporary folder or, where that may hold no programs, the user's home. */
  static void load(Path file) throws IOException {
    try {
      Native.load();
    } catch (LinkageError first) {
      try {
        Native.load(Path.of(System.getProperty("user.home")).toFile());
      } catch (LinkageError second) {
        throw Causes.in(
            file,
            "zstd cannot be loaded through "
                + System.getProperty("java.io.tmpdir")
                + "; set TMPDIR, or java.io.tmpdir, to a folder that may hold programs");
      }
    }
  }
}
