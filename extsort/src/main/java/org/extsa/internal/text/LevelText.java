package org.extsa.internal.text;

import java.io.IOException;
import java.util.List;
import org.extsa.internal.io.ScratchFile;
import org.extsa.internal.plan.WindowShape;

/** One text of the recursion. */
public interface LevelText {
  Blocks blocks();

  Alphabet alphabet();

  Tails tails();

  /** Returns the sizes that decide the memory of a worker. */
  WindowShape shape();

  /** Returns a loader for one thread. */
  Loader newLoader();

  /** Throws if the text may have changed during its first reading, which no checksum covers. */
  default void confirmUnchanged() throws IOException {}

  /** Returns the scratch that holds the text. */
  List<ScratchFile> files();

  /** One thread's access to the text. */
  interface Loader {
    /** Returns a block's window, which is valid until the next call. */
    Window load(int block) throws IOException;

    SymbolReader reader();
  }
}
