package org.extsa.internal.sais.unfold;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.stream.StateReader;
import org.extsa.internal.operation.Phase;
import org.extsa.internal.operation.Workers;
import org.extsa.internal.sais.output.ArrayWriter;
import org.extsa.internal.sais.output.Stage;
import org.extsa.internal.sais.output.Stager;
import org.extsa.internal.sais.output.Written;
import org.extsa.internal.sais.pass.PassInput;
import org.extsa.internal.sais.plan.SortContext;
import org.jspecify.annotations.Nullable;

/**
 * Writes the payload of a text of bytes from its sorted LMS suffixes and its {@link Endings}: one
 * pass deals the entries, and then the rare endings and the long stretches fill the gaps.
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
      unfolding.deal(lms, endings);
      return unfolding.fillGaps(array, saved != null);
    }
  }

  private void deal(PassInput lms, Endings endings) throws IOException {
    long entries = layout.dealtEntries();
    try (Phase phase = context.monitor().resume(0, "unfold", dealt.entries(), entries)) {
      if (dealt.entries() == entries) {
        return;
      }
      Outlets outlets = new Outlets(context.plan(), layout, canvas, rare);
      Deal deal = new Deal(context, lms, endings, layout, outlets, dealt);
      stager.begin(dealt.entries(), entries, context.plan().saving());
      deal.run(
          count -> {
            phase.advance(count);
            if (stager.advance(count)) {
              dealt = deal.pause();
              stager.endStage(this::stage, deal.unread());
            }
          });
      dealt = deal.pause();
      stager.endStage(
          this::stage, Stream.concat(deal.unread().stream(), endings.usedUp().stream()).toList());
    }
  }

  private UnfoldStage stage() throws IOException {
    return new UnfoldStage(dealt, tasksDone, canvas.state(), rare.state());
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
    List<Workers.Worker> workers =
        IntStream.range(0, lanes).mapToObj(lane -> newWorker.apply(canvas.new Pen(lane))).toList();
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
                for (int task; (task = next.getAndIncrement()) < last; ) {
                  workers.get(lane).run(task);
                  phase.advance(entries.applyAsLong(task));
                }
              });
      if (stager.advance(count)) {
        stager.endStage(this::stage, rare.upTo(Math.max(0, layout.ranges().count() - tasksDone)));
      }
    }
  }
}
