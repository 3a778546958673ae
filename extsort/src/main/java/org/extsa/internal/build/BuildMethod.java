package org.extsa.internal.build;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.extsa.BuildPlan;
import org.extsa.OutputKind;
import org.extsa.internal.publish.Output;
import org.extsa.internal.publish.ScratchFolder;

/** How a {@link Build} gets from a text to its published files. Each map ascends by kind. */
public interface BuildMethod {
  /** Says whether the method can write more than the array. */
  boolean findsTransform();

  /** Refuses what can be refused before the outputs are touched. */
  void check(Path text, Set<OutputKind> kinds) throws IOException;

  BuildPlan forecast(Path text, Map<OutputKind, Path> targets) throws IOException;

  /**
   * Sorts and publishes, and returns the number of symbols.
   *
   * @param name what messages call the text
   */
  long sort(Path text, Path name, Map<OutputKind, Output> outputs, ScratchFolder space)
      throws IOException;
}
