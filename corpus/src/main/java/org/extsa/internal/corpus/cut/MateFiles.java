package org.extsa.internal.corpus.cut;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.extsa.internal.corpus.dataset.ReadFile;
import org.extsa.internal.corpus.format.SequenceName;
import org.extsa.internal.io.Causes;

/** Refuses two files of mates that are not read as a pair, since they would go out of step. */
final class MateFiles {
  /** Mates lie close together among the inputs, and the inputs may be too many to remember. */
  private static final int REMEMBERED = 1024;

  private final Map<String, ReadFile> byFirstRead = new LinkedHashMap<>();

  void check(ReadFile input) throws IOException {
    SequenceName name = input.firstName();
    if (name == null) {
      return;
    }
    ReadFile earlier = byFirstRead.put(name.stem(), input);
    if (earlier != null
        && (name.isMateOf(requireNonNull(earlier.firstName()))
            || areNamedLikeMates(earlier.entry().path(), input.entry().path()))) {
      throw Causes.in(
          input.entry().path(),
          "holds the mates of "
              + earlier.entry().path()
              + ", and a read could go without its mate; give --paired, with the files two by two");
    } else if (byFirstRead.size() > REMEMBERED) {
      byFirstRead.remove(byFirstRead.keySet().iterator().next());
    }
  }

  /** They are if they differ only in a 1 and a 2 that end no word but R or read. */
  private static boolean areNamedLikeMates(Path one, Path other) {
    String first = one.toString();
    String second = other.toString();
    int at = Arrays.mismatch(first.toCharArray(), second.toCharArray());
    return at >= 0
        && first.substring(0, at).matches("(?is)(?:.*[^a-z0-9])?(?:r|read|mate)?")
        && first.regionMatches(at + 1, second, at + 1, first.length() - at - 1)
        && (first.startsWith("1", at)
            ? second.startsWith("2", at)
            : first.startsWith("2", at) && second.startsWith("1", at));
  }
}
