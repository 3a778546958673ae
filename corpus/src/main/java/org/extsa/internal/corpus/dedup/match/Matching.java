package org.extsa.internal.corpus.dedup.match;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.extsa.Options;
import org.extsa.corpus.Keep;
import org.extsa.corpus.Passage;
import org.extsa.corpus.Removal;
import org.extsa.corpus.ShortDocuments;
import org.extsa.internal.corpus.dedup.sieve.Haystack;
import org.extsa.internal.corpus.dedup.sieve.Sieve;
import org.extsa.internal.corpus.work.Workspace;
import org.extsa.internal.format.DocumentTable;
import org.extsa.internal.gateway.SortFolder;
import org.extsa.internal.gateway.WindowGroup;
import org.extsa.internal.gateway.WindowScan;
import org.extsa.internal.io.bytes.Region;
import org.extsa.internal.operation.Operation;
import org.jspecify.annotations.Nullable;

/** One search for the windows that count in a text. Its steps are to be taken in their order. */
public final class Matching {
  /** Parts of the progress bar. The rest is for reading and writing. */
  private static final double SIFTING_SHARE = 0.06;

  private static final double SORTING_SHARE = 0.42;
  private static final double MARKING_SHARE = 0.42;

  private final TopPassages top = new TopPassages();
  private final Workspace work;
  private final SortFolder folder;
  private final Haystack text;
  private final Goal goal;
  private final long window;
  private Haystack kept;

  private @Nullable DocumentTable records;

  /**
   * The hits, and the way from the copy of each to its position.
   *
   * @param alike for the copies of an overlap's most frequent passages, some more on the second
   *     side
   */
  public record Found(Hits hits, Haystack.Origin copies, Map<Long, List<Long>> alike) {}

  public Matching(Workspace work, SortFolder folder, Haystack text, Goal goal) {
    this.work = work;
    this.folder = folder;
    this.text = text;
    this.goal = goal;
    this.kept = text;
    this.window = Math.min(goal.removal().minLength(), text.length() + 1);
  }

  /** Leaves out the text in which no window can count, such as the {@link SearchedText#gaps}. */
  public void sift(Sieve.Tuning tuning, @Nullable Region gaps) throws IOException {
    work.monitor().expect(Sieve.SHARES.times(SIFTING_SHARE));
    kept = new Sieve(work, text, gaps, window, tuning).sift(goal.keep() == null ? 2 : 1);
  }

  /** Makes an overlap pass over what too many of these records hold. */
  public void countBy(DocumentTable ofFirstSide, Path name) throws IOException {
    if (goal.removal().maxCopies() < ofFirstSide.documents()) {
      Holders.requireRoom(work, name, goal.removal().maxCopies());
      records = ofFirstSide;
    }
  }

  /** The scan leaves room for the {@link Holders}. */
  private Operation scanning() {
    Options options = work.operation().options();
    long left = options.memory() - (records == null ? 0 : 2 * options.memory() / Holders.PARTS);
    return work.operation().with(options.toBuilder().memory(left).build());
  }

  /** Sorts what is kept. A refusal speaks of {@code name}. */
  public void sort(Path name) throws IOException {
    WindowScan.requireRoom(scanning(), folder, name, kept.length());
    folder.sort(kept.text().path(), SORTING_SHARE);
  }

  /**
   * Finds the windows that have enough copies, or in an overlap what lies on both sides of the
   * text's border. The hits of the second side always name their copies.
   */
  public Found mark() throws IOException {
    Removal removal = goal.removal();
    Keep keep = goal.keep();
    boolean withCopies = removal.matches().isPresent();
    Holders holders =
        records == null ? null : new Holders(work, kept, records, removal.maxCopies());
    WindowGroup.Rule rule =
        (marks, pending) ->
            keep == null
                ? new SharedWindow(marks, top, pending.get(), kept, holders)
                : new RepeatedWindow(marks, top, goal, kept, pending);
    work.monitor().expect(WindowScan.SHARES.times(MARKING_SHARE));
    WindowScan.Marked marked =
        WindowScan.mark(
            scanning(),
            folder,
            kept.text().path(),
            kept.table(),
            window,
            rule,
            withCopies || keep == null);
    WindowHits windows = new WindowHits(marked, kept, window);
    boolean whole = removal.shortDocuments() == ShortDocuments.WHOLE;
    return new Found(
        whole
            ? Hits.merged(
                List.of(
                    windows, ShortSearch.find(work, text, window, records, removal.maxCopies())))
            : windows,
        windows::placeOf,
        alike());
  }

  private Map<Long, List<Long>> alike() {
    Map<Long, List<Long>> alike = new HashMap<>();
    for (TopPassages.Entry passage : top.entries()) {
      List<Long> copies =
          passage.beyond().values().stream().map(copy -> WindowHits.IN_KEPT + copy).toList();
      if (copies.size() > 1) {
        alike.put(copies.get(0), copies.subList(1, copies.size()));
      }
    }
    return alike;
  }

  /** Returns the most repeated passages, with positions that have gone through {@code reported}. */
  public List<Passage> passages(Haystack.Origin reported) throws IOException {
    Haystack.Origin origin = kept.newOrigin();
    return top.read(
        kept.text(), work.symbols().bytes(), window, position -> reported.of(origin.of(position)));
  }
}
