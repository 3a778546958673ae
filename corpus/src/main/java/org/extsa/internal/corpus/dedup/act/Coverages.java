package org.extsa.internal.corpus.dedup.act;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.extsa.corpus.Coverage;
import org.extsa.corpus.Removal;
import org.extsa.corpus.ShortDocuments;
import org.extsa.corpus.Source;
import org.extsa.internal.corpus.dedup.match.Hit;
import org.extsa.internal.corpus.dedup.shape.Cuts;
import org.extsa.internal.operation.Monitor;

/** Reports how much was found of each document of an overlap's second side. */
final class Coverages implements Cuts.Listener {
  private final DocumentWalk walk;
  private final Locator locator;
  private final Removal removal;
  private final Monitor monitor;
  private long found;
  private long passedOver;
  private long earliestCopy;

  private record Covered(
      long document,
      Path file,
      long line,
      long length,
      long found,
      boolean searched,
      Optional<Source> firstFound,
      long passedOver)
      implements Coverage {}

  Coverages(DocumentWalk walk, Locator locator, Removal removal, Monitor monitor) {
    this.walk = walk;
    this.locator = locator;
    this.removal = removal;
    this.monitor = monitor;
  }

  /** Walks through the side, and returns the documents that were not searched. */
  long report(Consumer<Coverage> consumer) throws IOException {
    long number = 0;
    long notSearched = 0;
    walk.cuts().listen(this);
    while (walk.nextFile()) {
      while (walk.nextRecord()) {
        for (long left = walk.documents(); left > 0; left--) {
          Coverage coverage = next(number++);
          notSearched += coverage.searched() ? 0 : 1;
          consumer.accept(coverage);
          monitor.checkRunning();
        }
      }
    }
    return notSearched;
  }

  private Coverage next(long number) throws IOException {
    walk.nextDocument();
    found = 0;
    passedOver = 0;
    earliestCopy = Long.MAX_VALUE;
    while (walk.cuts().advance()) {
      monitor.checkRunning();
    }
    Optional<Coverage.Source> first = Optional.empty();
    if (found > 0) {
      Locator.Place place = locator.find(earliestCopy, earliestCopy);
      first =
          Optional.of(
              new Coverage.Source(
                  place.document().input().source().file(),
                  place.document().line(),
                  place.start()));
    }
    long least = removal.shortDocuments() == ShortDocuments.WHOLE ? 1 : removal.minLength();
    return new Covered(
        number,
        walk.input().source().file(),
        walk.line(),
        walk.document().end() - walk.document().start(),
        found,
        walk.searchedLength() >= least,
        first,
        passedOver);
  }

  @Override
  public void passedOver(long windows) {
    passedOver += windows;
  }

  @Override
  public void covered(long start, long end, Hit hit) {
    found += end - start;
    earliestCopy = Math.min(earliestCopy, hit.earliestCopy());
  }
}
