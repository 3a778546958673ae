package org.extsa.internal.sais.unfold;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.stream.StateReader;
import org.extsa.internal.operation.IoTask;
import org.extsa.internal.operation.Phase;
import org.extsa.internal.operation.Workers;
import org.extsa.internal.sais.output.ArrayWriter;
import org.extsa.internal.sais.output.Stage;
import org.extsa.internal.sais.output.Stager;
import org.extsa.internal.sais.output.Written;
import org.extsa.internal.sais.pass.Pass;
import org.extsa.internal.sais.pass.PassInput;
import org.extsa.internal.sais.pass.PassState;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.extsa.internal.sais.plan.SortContext;
import org.jspecify.annotations.Nullable;

/**
 * Writes the payload of a text of bytes from its {@link Endings}, while a pass over level 1 hands
 * over the LMS suffixes. Their entries are dealt, and then the rare endings and the long stretches
 * fill the gaps.
 */
public final class Unfolding {
  /** The buckets grow side by side, and each flush writes a piece of every one. */
  private static final int MAX_FLUSH_BYTES = 256 << 20;

  private static final int LEAST_FLUSHES = 16;

  private final SortContext context;
  private final BucketMap layout;
  private final Stager stager;
  private final Canvas canvas;
  private final RareEntries rare;
  private Deal.Position dealt;
  private int tasksDone;

  private Unfolding(
      SortContext context,
      BucketMap layout,
      long leastRank,
      @Nullable OpenFile array,
      Stager stager,
      UnfoldStage start) {
    this.context = context;
    this.layout = layout;
    this.stager = stager;
    this.canvas = new Canvas(context, array, layout, leastRank, start.canvas());
    this.rare = new RareEntries(layout, start.rare());
    this.dealt = start.deal();
    this.tasksDone = start.tasks();
  }

  /** Writes the payload from a rank on, and the array durably. */
  public static Written write(
      SortContext context,
      PassInput lms,
      Endings endings,
      long leastRank,
      @Nullable OpenFile array,
      Stage.@Nullable Keeper keeper)
      throws IOException {
    BucketMap layout =
        BucketMap.load(new StateReader(context.scratch(), endings.layout()), context.payload());
    UnfoldStage saved = keeper == null ? null : keeper.last(UnfoldStage::load);
    UnfoldStage start = saved != null ? saved : UnfoldStage.first(context, layout);
    long flushBytes =
        Math.max(
            ArrayWriter.FLUSH_BYTES,
            Math.min(MAX_FLUSH_BYTES, layout.length() * context.payload().width() / LEAST_FLUSHES));
    try (Stager stager = new Stager(context, array, keeper, flushBytes)) {
      Unfolding unfolding = new Unfolding(context, layout, leastRank, array, stager, start);
      unfolding.deal(lms, endings, start.pass());
      return unfolding.fillGaps(array, saved != null);
    }
  }

  private void deal(PassInput lms, Endings endings, @Nullable PassState saved) throws IOException {
    long entries = layout.dealtEntries();
    try (Phase phase = context.monitor().resume(0, "unfold", dealt.entries(), entries)) {
      if (dealt.entries() == entries) {
        return;
      }
      MemoryPlan.PassRoom room = context.plan().unfolding().passRoom(endings.tailBytes());
      try (Pass pass = new Pass(context, lms, room, "stype-unfold", true, saved)) {
        Round round = new Round(context, lms, layout.code(), endings.slices().names() - 1);
        Outlets outlets = new Outlets(context.plan(), layout, canvas, rare);
        Deal deal = new Deal(context, round, endings, layout, outlets, dealt);
        stager.begin(dealt.entries(), entries, context.plan().saving());
        feed(pass, deal, entries / (lms.blocks().textLength() + 1), phase);
        deal.takeSentinel();
        dealt = deal.pause();
        stager.endStage(
            () -> stage(null),
            Stream.concat(pass.unread().stream(), endings.usedUp().stream()).toList());
      }
    }
  }

  /**
   * Deals each round of the pass while the pass visits the next. So one's waits for the disk are
   * the other's turn. Only near the end of a stage does the pass stay behind, since a checkpoint
   * needs both at one place.
   */
  private void feed(Pass pass, Deal deal, long entriesPerSuffix, Phase phase) throws IOException {
    AtomicReference<Pass.@Nullable Round> next =
        new AtomicReference<>(pass.nextInExchangeFor(pass.newRound()));
    while (next.get() != null) {
      Pass.Round round = requireNonNull(next.get());
      long before = deal.entries();
      IoTask visit = () -> next.set(pass.nextInExchangeFor(round));
      boolean atOnce =
          context.plan().threads() > 1 && stager.leftInStage() > round.size() * entriesPerSuffix;
      if (atOnce) {
        context.monitor().workers().both(() -> deal.take(round), visit);
      } else {
        deal.take(round);
      }
      phase.advance(deal.entries() - before);
      if (stager.advance(deal.entries() - before) && !atOnce) {
        dealt = deal.pause();
        stager.endStage(
            () -> stage(pass.save(context.scratch().create("tails-" + dealt.taken()))),
            pass.unread());
      }
      if (!atOnce) {
        visit.run();
      }
    }
  }

  private UnfoldStage stage(@Nullable PassState pass) throws IOException {
    return new UnfoldStage(dealt, pass, tasksDone, canvas.state(), rare.state());
  }

  /** Finishes the array. Where an earlier process wrote part of it, that is checked at the end. */
  private Written fillGaps(@Nullable OpenFile array, boolean inherited) throws IOException {
    int ranges = layout.ranges().count();
    Layers layers = new Layers(context.plan(), layout, canvas);
    IntToLongFunction entries =
        task ->
            task < ranges
                ? layout.ranges().entries()[ranges - 1 - task]
                : layers.entries(task - ranges);
    long done = IntStream.range(0, tasksDone).mapToLong(entries).sum();
    try (Phase phase = context.monitor().resume(0, "output", done, layout.lateEntries())) {
      stager.begin(done, layout.lateEntries(), context.plan().saving().finer());
      sortRanges(array, entries, phase);
      layers.checkFeet();
      runUpTo(
          ranges + layers.tasks(),
          entries,
          layers.fillerBytes(),
          phase,
          pen -> {
            Layers.Filler filler = layers.new Filler(pen);
            return task -> filler.fill(task - ranges);
          });
      Written written = canvas.state().written();
      Stager.check(
          context,
          inherited ? array : null,
          layout.length() * context.payload().width(),
          written.array());
      stager.finish();
      return written;
    }
  }

  /** Runs the tasks that sort the ranges of rare endings, from the last range down. */
  private void sortRanges(@Nullable OpenFile array, IntToLongFunction entries, Phase phase)
      throws IOException {
    int ranges = layout.ranges().count();
    int lead = context.plan().threads() + BucketEdges.READERS;
    try (BucketEdges edges =
        new BucketEdges(context.monitor(), layout, array, context.payload().width())) {
      runUpTo(
          ranges,
          entries,
          RangeSorter.bytes(layout),
          phase,
          pen -> {
            RangeSorter sorter = new RangeSorter(layout, rare, pen);
            return task -> {
              int range = ranges - 1 - task;
              if (range >= lead && rare.areUncached()) {
                edges.willWrite(range - lead);
              }
              sorter.sort(range);
            };
          });
    }
  }

  /** Runs the tasks before {@code end}, a stage at a time, with workers of this size. */
  private void runUpTo(
      int end,
      IntToLongFunction entries,
      long workerBytes,
      Phase phase,
      Function<Canvas.Pen, Workers.Worker> newWorker)
      throws IOException {
    long fitting = Math.max(1, context.plan().unfolding().dealBytes() / (1 + workerBytes));
    int lanes =
        (int)
            Math.min(
                Math.min(context.plan().workers(workerBytes), fitting),
                Math.max(0, end - tasksDone));
    Workers.@Nullable Worker[] workers = new Workers.Worker[lanes];
    while (tasksDone < end) {
      AtomicInteger next = new AtomicInteger(tasksDone);
      // A task of the layers can fill half a stage. They free nothing, so their stages may grow.
      int least = tasksDone < layout.ranges().count() ? 0 : tasksDone + lanes;
      long count = 0;
      do {
        count += entries.applyAsLong(tasksDone++);
      } while (tasksDone < end && (count < stager.leftInStage() || tasksDone < least));
      int last = tasksDone;
      context
          .monitor()
          .workers()
          .each(
              lanes,
              lane -> {
                Workers.Worker known = workers[lane];
                Workers.Worker worker =
                    known != null ? known : newWorker.apply(canvas.new Pen(lane));
                workers[lane] = worker;
                for (int task; (task = next.getAndIncrement()) < last; ) {
                  worker.run(task);
                  phase.advance(entries.applyAsLong(task));
                }
              });
      if (stager.advance(count)) {
        stager.endStage(
            () -> stage(null), rare.upTo(Math.max(0, layout.ranges().count() - tasksDone)));
      }
    }
  }
}
