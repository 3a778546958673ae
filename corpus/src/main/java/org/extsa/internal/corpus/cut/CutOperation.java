package org.extsa.internal.corpus.cut;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.extsa.Options;
import org.extsa.corpus.Coverage;
import org.extsa.corpus.Documents;
import org.extsa.corpus.Keep;
import org.extsa.corpus.Passage;
import org.extsa.corpus.Removal;
import org.extsa.corpus.Summary;
import org.extsa.internal.corpus.format.DocumentSink;
import org.extsa.internal.corpus.match.Hits;
import org.extsa.internal.corpus.match.Matching;
import org.extsa.internal.corpus.match.SearchedText;
import org.extsa.internal.corpus.read.DocumentReader;
import org.extsa.internal.corpus.read.SummaryFigures;
import org.extsa.internal.corpus.sieve.Sieve;
import org.extsa.internal.gateway.SortFolder;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.operation.Phase;
import org.extsa.internal.operation.Shares;
import org.jspecify.annotations.Nullable;

/** Packs documents, finds the windows that count, and writes what is left. */
public final class CutOperation {
  private static final double READING_SHARE = 0.04;
  private static final double WRITING_SHARE = 0.06;

  private final Operation operation;
  private final Operation sorting;
  private final Documents documents;
  private final Removal removal;
  private final Treatment treatment;
  private final Sieve.Tuning tuning;
  private final List<DocumentReader> sides = new ArrayList<>();

  private interface Search {
    Hits in(Matching matching) throws IOException;
  }

  /** The second side of an overlap. */
  private record Other(Documents documents, Consumer<Coverage> coverage) {}

  /** Makes one whose sort is a part with options of its own, as tests need. */
  CutOperation(
      Operation operation,
      Operation sorting,
      Documents documents,
      Removal removal,
      Sieve.Tuning tuning)
      throws IOException {
    this.operation = operation;
    this.sorting = sorting;
    this.documents = documents;
    this.removal = removal;
    this.treatment = new Treatment(operation, documents, removal);
    this.tuning = tuning;
    sides.add(new DocumentReader(operation, documents));
  }

  public static Summary dedup(
      Storage storage, Options options, Documents documents, Keep keep, Removal removal)
      throws IOException {
    return SummaryFigures.of(
        storage,
        options,
        List.of(documents),
        whole ->
            new CutOperation(whole, whole, documents, removal, Sieve.Tuning.USUAL).repeats(keep));
  }

  public static Summary overlap(
      Storage storage,
      Options options,
      Documents documents,
      Documents against,
      Removal removal,
      Consumer<Coverage> coverage)
      throws IOException {
    return SummaryFigures.of(
        storage,
        options,
        List.of(documents, against),
        whole ->
            new CutOperation(whole, whole, documents, removal, Sieve.Tuning.USUAL)
                .shared(against, coverage));
  }

  Summary repeats(Keep keep) throws IOException {
    Combinations.check(removal, false);
    return cut(
        matching -> matching.repeated(keep, removal.minCopies(), removal.matches().isPresent()),
        null);
  }

  Summary shared(Documents against, Consumer<Coverage> coverage) throws IOException {
    Combinations.check(removal, true);
    sides.add(sides.get(0).otherSide(against));
    return cut(
        matching -> matching.shared(removal.shortDocuments(), removal.matches().isPresent()),
        new Other(against, coverage));
  }

  private Summary cut(Search search, @Nullable Other other) throws IOException {
    try (CutOutputs outputs = new CutOutputs(operation, documents, sides, removal);
        SortFolder work = outputs.openSortFolder(sorting);
        WorkCorpus corpus =
            new WorkCorpus(operation, work, outputs.destination(), treatment, other != null)) {
      read(corpus, work, other);
      try (SearchedText text =
              SearchedText.of(operation, work::file, corpus.haystack(), removal.ignored());
          Matching matching =
              new Matching(
                  operation,
                  work,
                  documents.paths().get(0),
                  text.haystack(),
                  removal.minLength(),
                  tuning);
          CutList list = new CutList(operation, work)) {
        DocumentWalk walk = new DocumentWalk(corpus, text, search.in(matching));
        Locator locator = new Locator(corpus, text);
        Tally tally =
            new Tally(operation.monitor(), corpus, walk, treatment, list, outputs.ranges());
        long notSearched;
        operation.monitor().expect(Shares.of("write-documents", WRITING_SHARE));
        try (Phase phase =
            operation.monitor().begin(0, "write-documents", corpus.haystack().border())) {
          try (MatchList matches = outputs.listMatches(walk, corpus.log(), locator)) {
            if (matches != null) {
              walk.cuts().listen(matches);
            }
            tally.listCuts();
          }
          notSearched =
              other == null
                  ? 0
                  : new Coverages(walk, locator, removal, operation.monitor())
                      .report(other.coverage());
          if (removal.output().isPresent()) {
            try (Rewriter rewriter =
                new Rewriter(operation, documents, corpus, treatment, list, work, phase)) {
              rewriter.writeTo(outputs.destination());
            }
          }
        }
        List<Passage> passages = matching.passages(locator::packed);
        outputs.publish();
        work.succeed();
        return tally.summarize(sides, notSearched, passages);
      }
    }
  }

  private void read(WorkCorpus corpus, SortFolder work, @Nullable Other other) throws IOException {
    TestSet tests =
        other == null || removal.output().isPresent()
            ? null
            : new TestSet(operation, other.documents());
    DocumentSink sink =
        tests == null ? corpus : tests.screen(corpus, documents, removal, work, tuning);
    operation.monitor().expect(Shares.of("read-documents", READING_SHARE / sides.size()));
    for (DocumentReader side : sides) {
      side.read(sink, work::file);
      corpus.endSide();
      sink = corpus;
    }
    if (tests != null && corpus.passedDocuments() > 0) {
      tests.requireUnchanged();
    }
    for (DocumentReader side : sides) {
      side.requireFieldsUsed(sides);
      sides.forEach(side::warnIfUnlike);
    }
    corpus.finish();
  }
}
