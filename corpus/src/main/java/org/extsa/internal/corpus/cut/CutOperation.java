package org.extsa.internal.corpus.cut;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.io.function.IOFunction;
import org.extsa.Options;
import org.extsa.corpus.Coverage;
import org.extsa.corpus.Documents;
import org.extsa.corpus.Keep;
import org.extsa.corpus.Passage;
import org.extsa.corpus.Removal;
import org.extsa.corpus.Summary;
import org.extsa.internal.corpus.dataset.Destination;
import org.extsa.internal.corpus.dataset.DocumentReader;
import org.extsa.internal.corpus.dataset.ReadFile;
import org.extsa.internal.corpus.dataset.Rewriter;
import org.extsa.internal.corpus.dataset.SummaryFigures;
import org.extsa.internal.corpus.dedup.act.Tally;
import org.extsa.internal.corpus.dedup.act.WorkCorpus;
import org.extsa.internal.corpus.dedup.match.Goal;
import org.extsa.internal.corpus.dedup.match.Matching;
import org.extsa.internal.corpus.dedup.match.SearchedText;
import org.extsa.internal.corpus.dedup.sieve.Sieve;
import org.extsa.internal.corpus.records.CutList;
import org.extsa.internal.corpus.records.DocumentSink;
import org.extsa.internal.corpus.records.FieldPath;
import org.extsa.internal.corpus.records.Marking;
import org.extsa.internal.corpus.work.Workspace;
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
  private final @Nullable Marking marking;
  private final Sieve.Tuning tuning;
  private final List<DocumentReader> sides = new ArrayList<>();
  private @Nullable Documents against;
  private @Nullable SeenDocuments seen;
  private Consumer<Coverage> coverage = found -> {};
  private long notSearched;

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
    this.marking =
        removal.output().isEmpty() ? null : Marking.of(removal, FieldPath.wanted(documents));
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

  public static Summary dedupAfter(
      Storage storage,
      Options options,
      Documents seen,
      Documents documents,
      Keep keep,
      Removal removal)
      throws IOException {

    return SummaryFigures.of(
        storage,
        options,
        SeenDocuments.areFiles(storage, seen) ? List.of(documents, seen) : List.of(documents),
        whole ->
            new CutOperation(whole, whole, documents, removal, Sieve.Tuning.USUAL)
                .after(seen)
                .repeats(keep));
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

  CutOperation after(Documents earlier) throws IOException {
    seen = new SeenDocuments(operation, earlier, documents, sides.get(0), removal);
    sides.addAll(seen.readers());
    return this;
  }

  Summary repeats(Keep keep) throws IOException {
    return cut(new Goal(removal, requireNonNull(keep)));
  }

  Summary shared(Documents others, Consumer<Coverage> told) throws IOException {
    Goal goal = new Goal(removal, null);
    against = others;
    coverage = told;
    sides.add(sides.get(0).otherSide(others));
    return cut(goal);
  }

  private Summary cut(Goal goal) throws IOException {
    try (CutOutputs outputs =
            new CutOutputs(operation, documents, sides, removal, against == null);
        SortFolder folder = outputs.openSortFolder(sorting);
        Workspace work = new Workspace(operation, folder::file)) {
      WorkCorpus corpus = new WorkCorpus(work, goal, marking);
      Rewriter rewriter = new Rewriter(work, documents, outputs.destination(), marking);

      SearchedText text = read(work, corpus, outputs.destination(), rewriter);
      outputs.requireReplaceable();
      Matching matching = new Matching(work, folder, text.haystack(), goal);
      if (removal.maxCopies() < Long.MAX_VALUE) {
        matching.countBy(corpus.records(text), documents.paths().get(0));
      }
      matching.sift(tuning, text.gaps());
      matching.sort(documents.paths().get(0));
      Tally tally = new Tally(work, corpus, text, matching.mark(), removal);
      write(corpus, tally, outputs, rewriter);

      List<Passage> passages = matching.passages(tally::packedPosition);
      List<Coverage.Effect> effects = tally.effects();
      outputs.publish();
      folder.succeed();
      return summarize(tally.counts(), passages, effects);
    }
  }

  /** Reads the inputs, and then any second side. Of the larger, most may just stream past. */
  private SearchedText read(
      Workspace work, WorkCorpus corpus, Destination destination, Rewriter rewriter)
      throws IOException {
    if (seen != null) {
      seen.requireNew(work);
    }
    TestSet tests = against == null ? null : new TestSet(operation, against);
    DocumentSink screened = tests == null ? corpus : tests.screen(corpus, removal, work, tuning);
    FormatCheck formats = new FormatCheck(operation, documents, removal);
    IOFunction<Boolean, IOConsumer<ReadFile>> checking =
        first ->
            file -> {
              for (ReadFile each : file.withMate()) {
                destination.noteInput(each.entry());
              }
              formats.check(file, first);
            };
    double share = READING_SHARE / Math.min(2, sides.size());
    operation.monitor().expect(Shares.of("read-documents", share));
    sides.get(0).tellDescriptions(rewriter::carry);
    sides.get(0).read(screened, checking.apply(true).andThen(rewriter::announce), work);
    corpus.endSide();
    if (seen != null) {
      seen.read(corpus, checking.apply(false), work, tuning, share);
    } else if (against != null) {
      sides.get(1).read(corpus, checking.apply(false), work);
      corpus.endSide();
    }
    if (tests != null && corpus.passedDocuments() > 0) {
      tests.requireUnchanged();
    }
    for (DocumentReader side : seen != null ? sides.subList(0, 1) : sides) {
      side.requireFieldsUsed(sides);
    }
    return corpus.finish(documents.keepsCase());
  }

  private void write(WorkCorpus corpus, Tally tally, CutOutputs outputs, Rewriter rewriter)
      throws IOException {
    operation.monitor().expect(Shares.of("write-documents", WRITING_SHARE));
    try (Phase phase =
        operation.monitor().begin(0, "write-documents", corpus.haystack().border())) {
      CutList cuts = tally.listCuts(outputs.ranges(), outputs.matches());
      notSearched = against == null ? 0 : tally.reportCoverage(coverage);
      if (removal.output().isPresent()) {
        rewriter.write(cuts, phase);
      }
    }
  }

  private Summary summarize(
      Tally.Counts counts, List<Passage> passages, List<Coverage.Effect> effects) {
    int bytes = operation.symbols().bytes();
    return new SummaryFigures(
        counts.documentsIn(),
        counts.documentsOut(),
        counts.symbolsIn() * bytes,
        counts.symbolsOut() * bytes,
        sides.stream().mapToLong(DocumentReader::skipped).sum(),
        notSearched,
        SummaryFigures.formatsOf(sides),
        operation.symbols(),
        passages,
        effects,
        operation.monitor().report(counts.length()));
  }
}
