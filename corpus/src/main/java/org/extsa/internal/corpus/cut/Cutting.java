package org.extsa.internal.corpus.cut;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import org.extsa.corpus.Coverage;
import org.extsa.corpus.Deduplicator;
import org.extsa.corpus.Documents;
import org.extsa.corpus.Keep;
import org.extsa.corpus.Removal;
import org.extsa.internal.build.Blueprint;
import org.extsa.internal.corpus.place.StagedFile;
import org.extsa.internal.corpus.place.Tally;
import org.extsa.internal.corpus.place.Workspace;
import org.extsa.internal.corpus.read.DocumentReader;
import org.extsa.internal.corpus.read.InputFiles;
import org.extsa.internal.corpus.write.Destination;
import org.extsa.internal.format.FileKind;
import org.extsa.internal.format.IndexedText;
import org.extsa.internal.format.Widths;
import org.extsa.internal.io.Scratch;
import org.extsa.internal.job.Phase;
import org.extsa.internal.permute.BucketPlan;
import org.extsa.internal.permute.Workshop;
import org.extsa.internal.run.OutputRules;
import org.extsa.internal.run.Run;

/** One call of {@link Deduplicator}: packs, sorts, marks the windows, and writes what is left. */
public final class Cutting {
  private static final double READING_SHARE = 0.04;
  private static final double SORTING_SHARE = 0.45;
  private static final double MARKING_SHARE = 0.45;
  private static final double WRITING_SHARE = 0.06;

  /** The scratch of marking on ordinary text, beside the text and its array. */
  private static final int MARKING_BYTES_PER_SYMBOL = 7;

  private final Run run;
  private final Documents documents;
  private final Removal removal;
  private final Blueprint.Planning planning;

  public Cutting(Run run, Documents documents, Removal removal) {
    this(run, documents, removal, Blueprint.fromBudget(run.options()));
  }

  /** Makes one whose sort does not take its sizes from the budget, as tests need. */
  Cutting(Run run, Documents documents, Removal removal, Blueprint.Planning planning) {
    this.run = run;
    this.documents = documents;
    this.removal = removal;
    this.planning = planning;
  }

  public Tally repeats(Keep keep) throws IOException {
    List<DocumentReader> sides = List.of(new DocumentReader(run, documents));
    return cut(
        sides, border -> (marks, pending) -> new RepeatedWindow(marks, keep), coverage -> {});
  }

  public Tally shared(Documents against, Consumer<Coverage> coverage) throws IOException {
    List<DocumentReader> sides =
        List.of(new DocumentReader(run, documents), new DocumentReader(run, against));
    return cut(
        sides,
        border -> (marks, pending) -> new SharedWindow(marks, pending.get(), border),
        coverage);
  }

  /**
   * Cuts the first side.
   *
   * @param rules the rule, given the position at which the first side ends
   */
  private Tally cut(
      List<DocumentReader> sides, LongFunction<WindowGroup.Rule> rules, Consumer<Coverage> coverage)
      throws IOException {
    List<InputFiles> inputs = sides.stream().map(DocumentReader::files).toList();
    Path rangesFile = removal.ranges().orElse(null);
    if (rangesFile != null && removal.output().isPresent()) {
      OutputRules.checkDistinct(rangesFile, removal.output().get());
    }
    try (Destination destination = Destination.claim(run, documents, removal, inputs);
        StagedFile ranges = rangesFile == null ? null : new StagedFile(run, rangesFile, inputs);
        Workspace workspace = openWorkspace();
        WorkCorpus corpus = new WorkCorpus(run, workspace, destination);
        Scratch scratch = workspace.newScratch()) {
      for (DocumentReader side : sides) {
        side.read(corpus, workspace.file("record"), READING_SHARE / sides.size());
        corpus.endSide();
      }
      corpus.finish();
      long length = corpus.length();
      // What would be refused after the sort is refused before it.
      BucketPlan.of(
          documents.paths().get(0), length, run.options().memory(), run.options().threads());
      planning.plan(documents.paths().get(0), length, corpus.symbols());
      workspace.requireFree(length * (Widths.least(length) + MARKING_BYTES_PER_SYMBOL));
      IndexedText index = workspace.sort(corpus.textFile(), planning, SORTING_SHARE);
      long window = Math.min(removal.minLength(), length + 1);
      Tally tally =
          Workshop.with(
              run,
              index,
              scratch,
              shop -> {
                WindowScan scan = new WindowScan(shop, corpus.table(), window);
                Cuts cuts =
                    new Cuts(shop, scan.mark(rules.apply(corpus.border()), MARKING_SHARE), window);
                try (Phase phase = shop.begin("write-documents", WRITING_SHARE)) {
                  Rewriter rewriter = new Rewriter(run, corpus, cuts, phase);
                  rewriter.rewrite(destination, ranges == null ? null : ranges.out());
                  rewriter.cover(coverage);
                  return rewriter.tally(
                      sides.stream().mapToLong(DocumentReader::skipped).sum(), scan.passages());
                }
              });
      if (ranges != null) {
        ranges.publish(FileKind.RANGES);
      }
      destination.publish();
      workspace.succeed();
      return tally;
    }
  }

  private Workspace openWorkspace() throws IOException {
    Path output = removal.output().or(removal::ranges).orElse(null);
    if (output == null) {
      return Workspace.open(run, Path.of("").toAbsolutePath(), documents.paths().get(0));
    }
    return Workspace.open(run, removal.mirrors() ? output : OutputRules.parentOf(output), output);
  }
}
