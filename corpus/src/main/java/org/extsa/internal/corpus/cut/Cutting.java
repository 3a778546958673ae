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
import org.extsa.internal.build.BuildSpec;
import org.extsa.internal.corpus.place.StagedFile;
import org.extsa.internal.corpus.place.Tally;
import org.extsa.internal.corpus.place.Workspace;
import org.extsa.internal.corpus.read.DocumentReader;
import org.extsa.internal.corpus.read.InputFiles;
import org.extsa.internal.corpus.write.Destination;
import org.extsa.internal.format.FileKind;
import org.extsa.internal.format.IndexedText;
import org.extsa.internal.format.Widths;
import org.extsa.internal.index.derive.Lcp;
import org.extsa.internal.index.permute.ArrayContext;
import org.extsa.internal.index.permute.BucketPlan;
import org.extsa.internal.io.scratch.Scratch;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.operation.Phase;
import org.extsa.internal.operation.Shares;
import org.extsa.internal.publish.OutputRules;

/** One call of {@link Deduplicator}: packs, sorts, marks the windows, and writes what is left. */
public final class Cutting {
  private static final double READING_SHARE = 0.04;
  private static final double SORTING_SHARE = 0.45;
  private static final double MARKING_SHARE = 0.45;
  private static final double WRITING_SHARE = 0.06;

  /** The scratch of marking on ordinary text, beside the text and its array. */
  private static final int MARKING_BYTES_PER_SYMBOL = 7;

  private final Operation operation;
  private final Documents documents;
  private final Removal removal;
  private final BuildSpec.Planning planning;

  public Cutting(Operation operation, Documents documents, Removal removal) {
    this(operation, documents, removal, BuildSpec.fromBudget(operation.options()));
  }

  /** Makes one whose sort does not take its sizes from the budget, as tests need. */
  Cutting(Operation operation, Documents documents, Removal removal, BuildSpec.Planning planning) {
    this.operation = operation;
    this.documents = documents;
    this.removal = removal;
    this.planning = planning;
  }

  public Tally repeats(Keep keep) throws IOException {
    List<DocumentReader> sides = List.of(new DocumentReader(operation, documents));
    return cut(
        sides, border -> (marks, pending) -> new RepeatedWindow(marks, keep), coverage -> {});
  }

  public Tally shared(Documents against, Consumer<Coverage> coverage) throws IOException {
    List<DocumentReader> sides =
        List.of(new DocumentReader(operation, documents), new DocumentReader(operation, against));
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
    try (Destination destination = Destination.claim(operation, documents, removal, inputs);
        StagedFile ranges =
            rangesFile == null ? null : new StagedFile(operation, rangesFile, inputs);
        Workspace workspace = openWorkspace();
        WorkCorpus corpus = new WorkCorpus(operation, workspace, destination);
        Scratch scratch = workspace.newScratch()) {
      operation.monitor().expect(Shares.of("read-documents", READING_SHARE / sides.size()));
      for (DocumentReader side : sides) {
        side.read(corpus, workspace.file("record"));
        corpus.endSide();
      }
      corpus.finish();
      long length = corpus.length();
      // What would be refused after the sort is refused before it.
      BucketPlan.of(
          documents.paths().get(0),
          length,
          operation.options().memory(),
          operation.options().threads());
      planning.plan(documents.paths().get(0), length, corpus.symbols());
      workspace.requireFree(length * (Widths.least(length) + MARKING_BYTES_PER_SYMBOL));
      IndexedText index = workspace.sort(corpus.textFile(), planning, SORTING_SHARE);
      operation
          .monitor()
          .expect(
              Lcp.IRREDUCIBLE_SHARES
                  .times(0.65)
                  .and("flag-windows", 0.17)
                  .and("mark-windows", 0.18)
                  .times(MARKING_SHARE)
                  .and("write-documents", WRITING_SHARE));
      long window = Math.min(removal.minLength(), length + 1);
      Tally tally =
          ArrayContext.with(
              operation,
              index,
              scratch,
              context -> {
                WindowScan scan = new WindowScan(context, corpus.table(), window);
                Cuts cuts = new Cuts(context, scan.mark(rules.apply(corpus.border())), window);
                try (Phase phase = context.begin("write-documents")) {
                  Rewriter rewriter = new Rewriter(operation, corpus, cuts, phase);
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
      return Workspace.open(operation, Path.of("").toAbsolutePath(), documents.paths().get(0));
    }
    return Workspace.open(
        operation, removal.mirrors() ? output : OutputRules.parentOf(output), output);
  }
}
