package org.extsa.internal.corpus.cut;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicLong;
import org.extsa.SymbolType;
import org.extsa.corpus.Documents;
import org.extsa.corpus.Removal;
import org.extsa.internal.corpus.dataset.DocumentReader;
import org.extsa.internal.corpus.dedup.act.WorkCorpus;
import org.extsa.internal.corpus.dedup.match.Goal;
import org.extsa.internal.corpus.dedup.match.Screen;
import org.extsa.internal.corpus.dedup.match.Suspects;
import org.extsa.internal.corpus.dedup.sieve.Haystack;
import org.extsa.internal.corpus.dedup.sieve.Sieve;
import org.extsa.internal.corpus.records.DocumentSink;
import org.extsa.internal.corpus.work.Workspace;
import org.extsa.internal.io.Causes;
import org.extsa.internal.operation.Operation;

/**
 * A look ahead at the second side of an overlap. If it is small, its faults show before the first
 * side is read, and a first side that is not written only streams past it.
 */
final class TestSet {
  private final Operation operation;
  private final Documents against;
  private final DocumentReader reader;
  private final long stamp;
  private long storedBytes;
  private boolean onlyFiles = true;

  TestSet(Operation operation, Documents against) throws IOException {
    this.operation = operation;
    this.against = against;
    this.reader = new DocumentReader(operation, against).silenced();
    this.stamp = survey();
  }

  /** Returns a number that changes with the files. */
  private long survey() throws IOException {
    AtomicLong sum = new AtomicLong();
    reader
        .files()
        .walk(
            file -> {
              onlyFiles &= file.info().isStoredAt(file.path());
              storedBytes += file.info().size();
              sum.set(31 * (31 * sum.get() + file.info().size()) + file.info().modifiedNanos());
            });
    return sum.get();
  }

  /** Returns a {@link Screen} before the corpus, or else the corpus. */
  DocumentSink screen(DocumentSink corpus, Removal removal, Workspace work, Sieve.Tuning tuning)
      throws IOException {
    boolean foldsTokens = work.symbols() != SymbolType.U8 && !removal.ignored().isEmpty();
    if (!onlyFiles || foldsTokens || storedBytes > operation.options().memory()) {
      return corpus;
    }
    try (Workspace own = work.part("tests")) {
      WorkCorpus tests = new WorkCorpus(own, new Goal(removal, null), null);
      tests.endSide();
      reader.read(tests, file -> {}, own);
      tests.endSide();
      Haystack searched = tests.finish(true).haystack();
      Suspects suspects =
          removal.output().isPresent() ? null : Suspects.of(own, searched, removal, tuning);
      return suspects == null
          ? corpus
          : new Screen(corpus, suspects, removal.ignored(), work.symbols().bytes());
    }
  }

  /** What was passed over might hold a part of a later test set. */
  void requireUnchanged() throws IOException {
    if (survey() != stamp) {
      throw Causes.in(against.paths().get(0), "changed while the other side was read");
    }
  }
}
