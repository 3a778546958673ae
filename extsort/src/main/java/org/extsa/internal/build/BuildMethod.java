package org.extsa.internal.build;

import java.io.IOException;
import java.nio.file.Path;
import org.extsa.BuildPlan;
import org.extsa.internal.publish.Output;
import org.extsa.internal.publish.ScratchFolder;
import org.jspecify.annotations.Nullable;

/** How a {@link Build} gets from a text to its published array. */
public interface BuildMethod {
  /** Refuses what can be refused before the output is touched. */
  void check(Path text) throws IOException;

  BuildPlan forecast(Path text, Path target) throws IOException;

  /** Says whether {@link #sort} can write this text's transform too. */
  boolean recordsBwt(Path text) throws IOException;

  /**
   * Sorts and publishes, and returns the number of symbols.
   *
   * @param name what messages call the text
   */
  long sort(Path text, Path name, Output output, ScratchFolder space, @Nullable Output bwt)
      throws IOException;
}
