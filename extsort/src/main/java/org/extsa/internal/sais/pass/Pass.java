package org.extsa.internal.sais.pass;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.scratch.ScratchFile;
import org.extsa.internal.io.stream.Extent;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.extsa.internal.sais.plan.SortContext;
import org.extsa.internal.sais.queue.BlockLists;
import org.extsa.internal.sais.queue.Chunks;
import org.extsa.internal.sais.queue.Fifos;
import org.extsa.internal.sais.queue.Seeds;
import org.extsa.internal.sais.text.LmsCounts;
import org.jspecify.annotations.Nullable;

/**
 * One scan of induced sorting over a whole level, in which a suffix is only its block and its
 * symbol. Visiting it reads that block's next tuple, which names the symbol of its predecessor.
 *
 * <p>The ranges are visited in order, in rounds that all threads share. A range of one symbol takes
 * what its FIFO holds until that is empty, and then its seeds. Any other is one round; see {@link
 * MixedRange}. RAM: that of {@link LookUps}, and its {@link MemoryPlan.PassRoom}.
 */
public final class Pass implements AutoCloseable {
  private final SortContext context;
  private final PassInput input;
  private final Items layout;
  private final Chunks chunks;
  private final RoundArrays round;
  private final LookUps lookUps;
  private final Fifos queue;
  private final Seeds seeds;
  private final LmsCounts.@Nullable Reader seedSymbols;
  private final long[] seedEnds;
  private final int capacity;
  private final int usualItems;
  private final MixedRange mixed;
  private final Dealer dealer;
  private final boolean pushesAny;
  private int range;
  private long fromQueue;

  /** Told each round's {@link Items items and tuples}, which are in the order of their ranks. */
  @FunctionalInterface
  public interface Visitor {
    Visitor NONE = (chunk, items, tuples, from, to) -> {};

    /** Called for all chunks at once. {@code from} is the chunk's place in the round. */
    void visit(int chunk, long[] items, long[] tuples, int from, int to) throws IOException;
  }

  /** A round that has been visited. Its arrays are valid until the next. */
  public record Round(long[] items, long[] tuples, int size, int chunks) {}

  /** Starts a pass whose queue is a new file of this name, or goes on from a state. */
  public Pass(
      SortContext context,
      PassInput input,
      MemoryPlan.PassRoom room,
      String queueName,
      boolean freeable,
      @Nullable PassState saved)
      throws IOException {
    MemoryPlan plan = context.plan();
    this.context = context;
    this.input = input;
    this.layout = input.layout();
    this.usualItems = (int) Math.min(room.items(), input.blocks().textLength());
    this.capacity = Math.max(usualItems, input.maxMixedItems());
    this.chunks = new Chunks(context, capacity, Math.max(input.blocks().count(), input.ranges()));
    this.pushesAny = Arrays.stream(input.pushCounts()).anyMatch(count -> count > 0);
    this.round = new RoundArrays(capacity, input.alphabet() != null);
    this.lookUps =
        new LookUps(input, chunks, round.numbers, saved == null ? List.of() : saved.tuples());
    this.dealer = new Dealer(round, lookUps, layout, chunks.most(), input.ranges());
    this.mixed = new MixedRange(layout, chunks, lookUps, round);
    // An interleave descends, and a queue has the order of the pass before.
    this.seeds =
        new Seeds(
            input.seeds(), chunks, input.alphabet() != null, saved == null ? 0 : saved.fromSeeds());
    LmsCounts lmsCounts = input.lmsCounts();
    this.seedSymbols = lmsCounts == null ? null : lmsCounts.open(plan.frameBytes());
    this.seedEnds = input.seedCounts().clone();
    for (int next = 1; next < seedEnds.length; next++) {
      seedEnds[next] += seedEnds[next - 1];
    }
    if (saved == null) {
      int frameBytes = plan.queue().frameBytes(room.tailBytes(), input.ranges());
      this.queue =
          new Fifos(
              new BlockLists(
                  context, queueName, input.itemBits(), frameBytes, input.pushCounts(), freeable),
              chunks);
    } else {
      this.queue = new Fifos(saved.queue(), chunks);
      this.range = saved.range();
      this.fromQueue = saved.fromQueue();
    }
    context.scratch().readAheadWithin(plan.readAheadBytes(room, capacity, queue.tailBytes()));
  }

  /** Gives back the memory that was read ahead into. */
  @Override
  public void close() {
    context.scratch().readAheadWithin(context.plan().pool().readAheadBytes());
  }

  public Chunks chunks() {
    return chunks;
  }

  /** Returns the most suffixes of a round. */
  public int capacity() {
    return capacity;
  }

  public Fifos queue() {
    return queue;
  }

  /** Visits the next round, or returns null once the pass has ended. */
  public @Nullable Round next(Visitor visitor) throws IOException {
    while (fromQueue == queue.size(range) && seeds.taken() == seedEnds[range]) {
      queue.requireComplete(range);
      if (range + 1 == input.ranges()) {
        return null;
      }
      range++;
      fromQueue = 0;
    }
    Chunks.Task push = (chunk, from, to) -> visitAndPush(visitor, chunk, from, to);
    // A seed does not induce a suffix with its own symbol, since they would be of one type.
    int least = range + 1;
    int count;
    if (input.indexBits(range) > 0) {
      count = visitMixed(push);
    } else if (fromQueue < queue.size(range)) {
      count = visitQueued(push);
      least = range;
    } else {
      count = visitSeeds(push);
    }
    if (pushesAny) {
      queue.append(dealer.pushes(), chunks.of(count), least);
    }
    return new Round(round.items, round.tuples, count, chunks.of(count));
  }

  /**
   * Visits the next round, and gives its arrays away. The pass takes those of the round before, or
   * of {@link #newRound}, in their place. It leaves them alone until the next call.
   */
  public @Nullable Round nextInExchangeFor(Round served) throws IOException {
    Round visited = next(Visitor.NONE);
    round.items = served.items();
    round.tuples = served.tuples();
    return visited;
  }

  /** Returns an empty round with arrays of its own. */
  public Round newRound() {
    return new Round(new long[capacity], new long[capacity], 0, 0);
  }

  private int visitQueued(Chunks.Task push) throws IOException {
    long waiting = queue.size(range) - fromQueue;
    int count = (int) Math.min(usualItems, waiting);
    queue.read(range, fromQueue, count, round.items, 0);
    if (count == waiting && chunks.areFew(count)) {
      count = follow(count);
      chunks.each(count, push);
    } else {
      lookUps.lookUp(round.items, count, round.tuples, push);
    }
    fromQueue += count;
    return count;
  }

  /**
   * Looks up a whole FIFO and then what that adds to it, as far as the round has room. In a run of
   * one symbol each suffix induces the next, and a round for each would cost too much.
   */
  private int follow(int waiting) throws IOException {
    long[] items = round.items;
    long[] tuples = round.tuples;
    int shift = layout.rangeShift();
    int count = waiting;
    for (int i = 0; i < count; i++) {
      if (i + 1 == count) {
        i = lookUps.followBlock(range, items, tuples, i, usualItems - 1);
        count = i + 1;
      }
      tuples[i] = lookUps.next(items, i);
      if (tuples[i] >>> shift == range && count < usualItems) {
        items[count++] = lookUps.induced(items[i], tuples[i]);
      }
    }
    return count;
  }

  private int visitSeeds(Chunks.Task push) throws IOException {
    int count = (int) Math.min(usualItems, seedEnds[range] - seeds.taken());
    seeds.take(count, round.items, 0);
    lookUps.lookUp(round.items, count, round.tuples, push);
    return count;
  }

  private int visitMixed(Chunks.Task push) throws IOException {
    int arrivals = (int) queue.size(range);
    int seedCount = (int) (seedEnds[range] - seeds.taken());
    queue.read(range, 0, arrivals, round.items, 0);
    seeds.take(seedCount, round.items, arrivals);
    labelSeeds(arrivals, seedCount);
    int count = mixed.sort(range, input.indexBits(range), arrivals + seedCount, queue);
    fromQueue = (long) count - seedCount;
    chunks.each(count, push);
    return count;
  }

  /** Flags so many items as seeds, and gives them their indexes as this pass counts those. */
  private void labelSeeds(int first, int count) throws IOException {
    long[] items = round.items;
    long flag = 1L << Items.SEED_SHIFT;
    if (seedSymbols != null) {
      long leastSymbol = requireNonNull(input.alphabet()).start(range);
      seedSymbols.label(leastSymbol, layout.blockBits(), flag, items, first, first + count);
    } else {
      long flip = flag | Bits.mask(input.indexBits(range)) << layout.blockBits();
      chunks.each(count, (chunk, from, to) -> flip(items, first + from, first + to, flip));
    }
  }

  private static void flip(long[] items, int from, int to, long bits) {
    for (int i = from; i < to; i++) {
      items[i] ^= bits;
    }
  }

  private void visitAndPush(Visitor visitor, int chunk, int from, int to) throws IOException {
    // A file takes one write at a time, so the chunks do not all visit at once.
    if (chunk % 2 == 0) {
      visitor.visit(chunk, round.items, round.tuples, from, to);
    }
    if (pushesAny) {
      dealer.deal(chunk, from, to);
    }
    if (chunk % 2 == 1) {
      visitor.visit(chunk, round.items, round.tuples, from, to);
    }
  }

  /**
   * Returns the state of a pass that reads its tuples backward. The file takes the queue's tails.
   */
  public PassState save(ScratchFile tails) throws IOException {
    return new PassState(
        range, fromQueue, seeds.taken(), queue.snapshot(range, tails), lookUps.bookmarks());
  }

  /** Returns what is still needed of each file, for a pass that reads them all from their ends. */
  public List<Extent> unread() {
    List<Extent> rest = new ArrayList<>(seeds.unread());
    rest.addAll(queue.from(range, fromQueue));
    rest.addAll(lookUps.unread());
    return rest;
  }
}
