package org.extsa.internal.corpus.cut;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import org.extsa.Options;
import org.extsa.corpus.Action;
import org.extsa.corpus.Coverage;
import org.extsa.corpus.Documents;
import org.extsa.corpus.Keep;
import org.extsa.corpus.Passage;
import org.extsa.corpus.Removal;
import org.extsa.corpus.Summary;
import org.extsa.internal.corpus.match.RepeatedWindow;
import org.extsa.internal.corpus.match.SharedWindow;
import org.extsa.internal.corpus.match.TopPassages;
import org.extsa.internal.corpus.read.DocumentReader;
import org.extsa.internal.corpus.read.SummaryFigures;
import org.extsa.internal.corpus.sieve.Haystack;
import org.extsa.internal.corpus.sieve.Sieve;
import org.extsa.internal.corpus.write.Destination;
import org.extsa.internal.format.FileKind;
import org.extsa.internal.gateway.SortFolder;
import org.extsa.internal.gateway.WindowGroup;
import org.extsa.internal.gateway.WindowScan;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.io.bytes.FileOutput;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.operation.Phase;
import org.extsa.internal.operation.Shares;
import org.extsa.internal.publish.InputFiles;
import org.extsa.internal.publish.OutputRules;
import org.extsa.internal.publish.StagedFile;

/** Packs documents, sorts what may repeat of them, marks the windows, and writes what is left. */
public final class CutOperation {
  private static final double READING_SHARE = 0.04;
  private static final double SIFTING_SHARE = 0.06;
  private static final double SORTING_SHARE = 0.42;
  private static final double MARKING_SHARE = 0.42;
  private static final double WRITING_SHARE = 0.06;

  private final Operation operation;
  private final Operation sorting;
  private final Documents documents;
  private final Removal removal;
  private final Sieve.Tuning tuning;
  private final List<DocumentReader> sides = new ArrayList<>();
  private final TopPassages top = new TopPassages();

  /** Makes one whose sort is a part with options of its own, as tests need. */
  CutOperation(
      Operation operation,
      Operation sorting,
      Documents documents,
      Removal removal,
      Sieve.Tuning tuning)
      throws IOException {
    if (removal.threshold() > 0 && removal.action() != Action.DROP) {
      throw new IllegalArgumentException("a threshold is for the action DROP");
    }
    this.tuning = tuning;
    this.operation = operation;
    this.sorting = sorting;
    this.documents = documents;
    this.removal = removal;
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
    return cut(
        border ->
            (marks, pending) -> new RepeatedWindow(marks, top, keep, removal.minCopies(), pending),
        coverage -> {});
  }

  Summary shared(Documents against, Consumer<Coverage> coverage) throws IOException {
    if (removal.minCopies() > 2) {
      throw new IllegalArgumentException("minCopies is for a dedup");
    }
    sides.add(sides.get(0).otherSide(against));
    return cut(
        border -> (marks, pending) -> new SharedWindow(marks, top, pending.get(), border),
        coverage);
  }

  /**
   * Cuts the first side.
   *
   * @param rules the rule, given the position at which the first side ends
   */
  private Summary cut(LongFunction<WindowGroup.Rule> rules, Consumer<Coverage> coverage)
      throws IOException {
    List<InputFiles> inputs = sides.stream().map(DocumentReader::files).toList();
    Path rangesFile = removal.ranges().orElse(null);
    if (rangesFile != null && removal.output().isPresent()) {
      OutputRules.checkDistinct(rangesFile, removal.output().get());
    }
    try (Destination destination =
            Destination.claim(operation, documents, sides.get(0), removal, inputs);
        StagedFile ranges =
            rangesFile == null ? null : new StagedFile(operation, rangesFile, inputs);
        SortFolder work = openSortFolder();
        WorkCorpus corpus = new WorkCorpus(operation, work, destination, removal);
        FileOutput list =
            new FileOutput(
                operation.storage(),
                work.file("cuts"),
                new byte[ByteScanner.bufferBytes(operation.options().memory())])) {
      read(corpus, work);
      long window = Math.min(removal.minLength(), corpus.length() + 1);
      operation.monitor().expect(Sieve.SHARES.times(SIFTING_SHARE));
      try (Sieve sieve = new Sieve(operation, work, corpus.haystack(), window, tuning)) {
        Haystack kept = sieve.sift(sides.size());
        Tally tally =
            new Tally(
                operation,
                corpus,
                findCuts(corpus, kept, work, window, rules.apply(kept.border())),
                window,
                removal);
        try (Phase phase = operation.monitor().begin(0, "write-documents", corpus.border())) {
          long files = tally.listCuts(list, ranges == null ? null : ranges.out());
          tally.cover(coverage);
          // Every output is complete before the first replaces anything.
          Rewriter.rewrite(
              operation,
              corpus,
              list,
              removal.output().isPresent() ? files : 0,
              destination,
              work,
              phase);
        }
        List<Passage> passages =
            top.read(kept.text(), corpus.symbols().bytes(), window, kept.newOrigin());

        if (ranges != null) {
          ranges.publish(FileKind.RANGES);
        }
        destination.publish();
        work.succeed();
        return tally.summarize(sides, passages, operation.monitor().report(corpus.length()));
      }
    }
  }

  private SortFolder openSortFolder() throws IOException {
    Path output = removal.output().or(removal::ranges).orElse(null);
    if (output == null) {
      return SortFolder.beside(sorting, documents.paths().get(0));
    }
    return new SortFolder(
        sorting, removal.mirrors() ? output : OutputRules.parentOf(output), output);
  }

  private void read(WorkCorpus corpus, SortFolder work) throws IOException {
    operation.monitor().expect(Shares.of("read-documents", READING_SHARE / sides.size()));
    for (DocumentReader side : sides) {
      side.read(corpus, work::file);
      corpus.endSide();
    }
    for (DocumentReader side : sides) {
      side.requireFieldsUsed(sides);
      sides.forEach(side::warnIfUnlike);
    }
    corpus.finish();
  }

  private Cuts findCuts(
      WorkCorpus corpus, Haystack kept, SortFolder work, long window, WindowGroup.Rule rule)
      throws IOException {
    Path text = kept.text().path();
    WindowScan.requireRoom(operation, work, documents.paths().get(0), kept.length());
    work.sort(text, SORTING_SHARE);
    Shares shares = WindowScan.SHARES.times(MARKING_SHARE).and("write-documents", WRITING_SHARE);
    operation.monitor().expect(shares);
    WindowScan.Marked marks =
        WindowScan.mark(operation, work, text, kept.table()::cursor, window, rule);
    Haystack.Origin origin = kept.newOrigin();
    int bufferBytes = ByteScanner.bufferBytes(operation.options().memory()) / 4;
    return new Cuts(
        () -> {
          long mark = marks.next();
          return mark == Long.MAX_VALUE ? mark : origin.of(mark);
        },
        new CharacterBorders(corpus.textFile(), corpus.length(), bufferBytes),
        window);
  }
}
