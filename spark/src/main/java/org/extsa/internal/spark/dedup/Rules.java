package org.extsa.internal.spark.dedup;

import java.io.Serializable;
import java.util.Set;
import org.extsa.SymbolType;
import org.extsa.corpus.Action;
import org.extsa.corpus.Borders;
import org.extsa.corpus.Ignore;
import org.extsa.corpus.Keep;
import org.extsa.corpus.MarkLayout;
import org.extsa.corpus.Removal;
import org.extsa.corpus.ShortDocuments;
import org.extsa.internal.corpus.gateway.DocumentCutter;

/** What the tasks are told of a removal. */
public record Rules(
    boolean overlap,
    int window,
    Keep keep,
    long minCopies,
    Set<Ignore> ignored,
    ShortDocuments shortDocuments,
    Action action,
    double threshold,
    String markField,
    MarkLayout markLayout,
    Borders borders,
    long minRemainder,
    SymbolType symbols,
    long memory,
    int hashBits)
    implements Serializable {
  /** Each stretch that travels holds a window. */
  private static final int LONGEST_WINDOW = 1 << 20;

  /** Refuses what rows cannot express. */
  public static void check(Removal removal, boolean overlap) {
    DocumentCutter.check(removal, overlap);
    if (removal.output().isPresent()
        || removal.ranges().isPresent()
        || removal.matches().isPresent()) {
      throw new IllegalArgumentException(
          "on Spark the result is a Dataset, and no file is written; the action MARK lists the ranges of each row");
    } else if (removal.action() == Action.MASK) {
      throw new IllegalArgumentException("only FASTA and FASTQ can be masked");
    } else if (removal.maxCopies() < Long.MAX_VALUE) {
      throw new IllegalArgumentException("Spark does not take maxCopies");
    } else if (removal.minLength() > LONGEST_WINDOW) {
      throw new IllegalArgumentException(
          "on Spark a window has at most " + LONGEST_WINDOW + " symbols");
    }
  }

  public static Rules of(
      Removal removal, boolean overlap, Keep keep, SymbolType symbols, long memory, int hashBits) {
    check(removal, overlap);
    return new Rules(
        overlap,
        (int) removal.minLength(),
        keep,
        removal.minCopies(),
        Set.copyOf(removal.ignored()),
        removal.shortDocuments(),
        removal.action(),
        removal.threshold(),
        removal.markField(),
        removal.markLayout(),
        removal.borders(),
        removal.minRemainder(),
        symbols,
        memory,
        hashBits);
  }

  /** Returns the removal again, which cannot be serialized itself. */
  Removal removal() {
    return Removal.ofWindows(window)
        .withMinCopies(minCopies)
        .ignoring(ignored)
        .withAction(action)
        .withThreshold(threshold)
        .withBorders(borders)
        .withMinRemainder(minRemainder);
  }

  int symbolBytes() {
    return symbols.bytes();
  }

  /** Returns the copies of a stretch after which another changes nothing for any other. */
  long tellingCopies() {
    return overlap || (keep == Keep.FIRST && minCopies == 2) ? 1 : minCopies;
  }
}
