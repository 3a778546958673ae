package org.extsa;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.extsa.internal.io.storage.DiskStorage;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.repeats.CommonFinder;
import org.extsa.internal.repeats.RepeatFinder;

/**
 * Finds long repeated and common substrings. Each call costs about as much as an LCP array. In a
 * packed text, no result crosses the border of a document. In packed sequences none holds a gap:
 * {@code N} among bases, or {@code X} in proteins.
 */
public final class Repeats {
  private final Options options;

  /** A text's longest repeats. Not meant to be implemented outside this library. */
  public interface Longest {
    /**
     * Returns the repeats, longest first, and those of one length in the order of their symbols.
     */
    List<Repeat> repeats();

    /** Returns what the search cost. */
    Report report();
  }

  /** A longest common substring. Not meant to be implemented outside this library. */
  public interface Common {
    /** Returns its symbols; 0 if the texts have nothing in common. */
    long length();

    /** Returns a position of it in the first text. */
    long firstPosition();

    /** Returns a position of it in the second text. */
    long secondPosition();

    /** Returns what the search cost. */
    Report report();
  }

  private record Listed(List<Repeat> repeats, Report report) implements Longest {}

  private record Shared(long length, long firstPosition, long secondPosition, Report report)
      implements Common {}

  /** Makes a finder. */
  public Repeats(Options options) {
    this.options = requireNonNull(options);
  }

  /**
   * Returns up to {@code count} of the longest maximal repeats: those that would lose an occurrence
   * if extended to either side. So the parts of one long repeat do not fill the list.
   *
   * @param array the text's suffix array
   * @param count from 1
   * @throws IllegalArgumentException if the count is less than 1
   * @throws RefusedException if the array is missing, or does not belong to the text
   */
  public Longest longest(Path text, Path array, int count) throws IOException {
    return find(text, array, count, RepeatFinder.USUAL_GAP);
  }

  /**
   * Returns the same for a text in which the symbol {@code gap}, in place of any usual one, matches
   * nothing. No repeat holds it.
   *
   * @throws IllegalArgumentException if the count is less than 1, or the gap is negative
   */
  public Longest longest(Path text, Path array, int count, long gap) throws IOException {
    if (gap < 0) {
      throw new IllegalArgumentException("gap must not be negative, but is " + gap);
    }
    return find(text, array, count, gap);
  }

  private Longest find(Path text, Path array, int count, long gap) throws IOException {
    if (count < 1) {
      throw new IllegalArgumentException("count must be positive, but is " + count);
    }
    Operation operation = new Operation(Operation.withinHeap(options, text), DiskStorage.INSTANCE);
    RepeatFinder.Result result =
        operation.execute(started -> RepeatFinder.run(started, text, array, count, gap));
    return new Listed(result.repeats(), operation.monitor().report(result.length()));
  }

  /**
   * Returns a longest substring of both files. It sorts them, joined, in scratch. If one was packed
   * as capitals, the letters of the other count as capitals too.
   *
   * @param first a text of the options' symbols, or a packed one; so is the second
   * @return one of length 0 if they share no symbol
   */
  public Common common(Path first, Path second) throws IOException {
    Operation operation = new Operation(Operation.withinHeap(options, first), DiskStorage.INSTANCE);
    CommonFinder.Result result =
        operation.execute(started -> CommonFinder.run(started, first, second));
    CommonFinder.Match match = result.match();
    return new Shared(
        match.length(), match.first(), match.second(), operation.monitor().report(result.length()));
  }
}
