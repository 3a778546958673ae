package org.extsa.internal.sais.name;

import java.io.IOException;
import java.util.List;
import java.util.function.IntFunction;
import org.extsa.internal.io.stream.BlockStreams;
import org.extsa.internal.operation.Phase;
import org.extsa.internal.sais.plan.MemoryPlan;

/** Merges one part of all runs and numbers its distinct strings from 0. */
final class PartMerger {
  /** Tuples between two reports of progress. */
  private static final int STRIDE = 1 << 14;

  private final Runs runs;
  private final RunCursors cursors;
  private final LoserTree tree;
  private final RunNames names;

  private Listener listener = Listener.NONE;
  private long name;
  private long nameHigh;
  private long nameLow;
  private long occurrences;

  PartMerger(Runs runs, MemoryPlan plan) {
    this.runs = runs;
    this.names = new RunNames(runs, plan.merge());
    this.cursors = new RunCursors(runs, plan.merge(), names);
    this.tree = new LoserTree(cursors, runs.blocks());
  }

  /** Where the merges of all parts put their results. */
  record Output(BlockStreams names, List<RangeCutter> ranges, IntFunction<Listener> listeners) {}

  /** Told the distinct strings of one part, ascending. */
  interface Listener {
    Listener NONE = new Listener() {};

    /** Told of a run whose current tuple is the next string. */
    default void begin(RunCursors cursors, int run) throws IOException {}

    /** Told how often that string occurs in all runs. */
    default void end(long occurrences) throws IOException {}

    /** Called after the last. */
    default void finish() throws IOException {}
  }

  void merge(int part, Output output, Phase phase) throws IOException {
    long tuples = runs.tuplesOf(part);
    names.open(part, output.names());
    name = -1;
    nameHigh = -1;

    cursors.open(part);
    tree.start();

    RangeCutter ranges = output.ranges().get(part);
    listener = output.listeners().apply(part);
    for (long left = tuples; left > 0; left -= STRIDE) {
      int count = (int) Math.min(left, STRIDE);
      mergeTuples(count, ranges);
      phase.advance(count);
    }
    if (tuples > 0) {
      endName(ranges);
    }
    listener.finish();
    names.finish(part, output.names());
  }

  private void mergeTuples(int count, RangeCutter ranges) throws IOException {
    for (int i = 0; i < count; i++) {
      int run = tree.winner();
      boolean whole = (tree.low() & 1) != 0;
      if (((tree.high() ^ nameHigh) | (tree.low() ^ nameLow)) != 0
          || (!whole && cursors.compare(run, cursors.kept()) != 0)) {
        beginName(ranges);
        listener.begin(cursors, run);
        if (!whole) {
          cursors.keep(run);
        }
      }
      occurrences += cursors.name(run, name);
      tree.advance();
    }
  }

  private void beginName(RangeCutter ranges) throws IOException {

    if (name++ >= 0) {
      endName(ranges);
    }
    nameHigh = tree.high();
    nameLow = tree.low();
    occurrences = 0;
  }

  private void endName(RangeCutter ranges) throws IOException {
    ranges.add(occurrences);
    listener.end(occurrences);
  }
}
