package org.extsa.internal.cli;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * A pattern, and what the results call it.
 *
 * @param line its line in a file of patterns, or 0 for an argument
 * @param name that of its sequence, if it is one
 */
record Sought(byte[] pattern, long line, @Nullable String name) {
  /** Starts the JSON object of its answer. */
  Results begin(Results out) throws IOException {
    return (name == null ? out : out.addText("name", name)).add("pattern", pattern);
  }

  /** Starts a line of its answer. Without a file of patterns, nothing needs to be told apart. */
  Results label(Results out) throws IOException {
    if (out.isJson() || line == 0) {
      return out;
    }
    return name != null ? out.addText("name", name) : out.add("line", line);
  }
}
