package org.extsa.internal.sais.pass;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.extsa.internal.io.scratch.ScratchFile;
import org.extsa.internal.io.stream.Extent;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.extsa.internal.sais.plan.SortContext;
import org.extsa.internal.sais.queue.BlockLists;
import org.extsa.internal.sais.queue.Chunks;
import org.extsa.internal.sais.queue.Fifos;
import org.extsa.internal.sais.queue.Pushes;
import org.extsa.internal.sais.queue.Seeds;
import org.jspecify.annotations.Nullable;

/**
 * One scan of induced sorting over a whole level, in which a suffix is only the number of its
 * block. Visiting it reads that block's next tuple, which names the range to push its predecessor
 * to.
 *
 * <p>The ranges are visited in order, in rounds that all threads share. A range of one symbol takes
 * what its FIFO holds until that is empty, and then its seeds. Any other is one round; see {@link
 * MixedRange}. RAM: that of {@link LookUps} and {@link Fifos}, and the round's items and entries.
 */
public final class Pass implements AutoCloseable {
  private final SortContext context;
  private final PassInput input;
  private final Chunks chunks;
  private final LookUps lookUps;
  private final Fifos queue;
  private final Seeds seeds;
  private final long[] seedEnds;
  private final int capacity;
  private final char[] items;
  private final long[] entries;
  private final Pushes pushes;
  private final MixedRange mixed;
  private final Dealer dealer;
  private final boolean pushesAny;
  private int range;
  private long fromQueue;

  /** Told each round's entries, which are in the order of their ranks. */
  @FunctionalInterface
  public interface Visitor {
    /** Called for all chunks at once. {@code from} is the chunk's place in the round. */
    void visit(int chunk, long[] entries, int from, int to) throws IOException;
  }

  /** Starts a pass whose queue is a new file of this name, or goes on from a state. */
  public Pass(
      SortContext context,
      PassInput input,
      String queueName,
      boolean freeable,
      @Nullable PassState saved)
      throws IOException {
    MemoryPlan plan = context.plan();
    int blocks = input.blocks().count();
    long usual = Math.min(plan.rounds().items(), input.blocks().textLength());
    this.context = context;
    this.input = input;
    this.capacity = (int) Math.max(usual, input.maxMixedItems());
    this.chunks = new Chunks(context, capacity, Math.max(blocks, input.ranges()));
    this.items = new char[capacity];
    this.entries = new long[capacity];
    this.pushes = Pushes.of(new char[capacity], chunks.most(), input.ranges());
    int[] spare = new int[capacity];
    this.lookUps = new LookUps(input, chunks, spare, saved == null ? List.of() : saved.tuples());
    this.dealer = new Dealer(pushes, lookUps, spare);
    this.pushesAny = Arrays.stream(input.pushCounts()).anyMatch(count -> count > 0);
    this.mixed = new MixedRange(chunks, lookUps, entries, input.maxMixedItems());
    this.seeds =
        new Seeds(
            input.seeds(), chunks, input.seedsReversed(), saved == null ? 0 : saved.fromSeeds());
    this.seedEnds = input.seedCounts().clone();
    for (int next = 1; next < seedEnds.length; next++) {
      seedEnds[next] += seedEnds[next - 1];
    }
    if (saved == null) {
      BlockLists lists =
          new BlockLists(
              context,
              queueName,
              input.blocks().numberBits(),
              plan.queue().frameItems(input.ranges()),
              input.pushCounts(),
              freeable);
      this.queue = new Fifos(lists, chunks);
    } else {
      this.queue = new Fifos(saved.queue(), chunks);
      this.range = saved.range();
      this.fromQueue = saved.fromQueue();
    }
    context.scratch().readAheadWithin(plan.readAheadBytes(capacity, queue.tailBytes()));
  }

  /** Gives back the memory that was read ahead into. */
  @Override
  public void close() {
    context.scratch().readAheadWithin(context.plan().pool().readAheadBytes());
  }

  public Chunks chunks() {
    return chunks;
  }

  /** Returns the most entries of a round. */
  public int capacity() {
    return capacity;
  }

  public Fifos queue() {
    return queue;
  }

  /**
   * Visits the next round.
   *
   * @return its chunks, or null once the pass has ended
   */
  public @Nullable Round next(Visitor visitor) throws IOException {
    while (fromQueue == queue.size(range) && seeds.taken() == seedEnds[range]) {
      queue.requireComplete(range);
      if (range + 1 == input.ranges()) {
        return null;
      }
      range++;
      fromQueue = 0;
    }
    if (input.widths()[range] > 1) {
      return visitMixed(visitor);
    }
    return fromQueue < queue.size(range) ? visitQueued(visitor) : visitSeeds(visitor);
  }

  /** The size of a round. */
  public record Round(int entries, int chunks) {}

  private Round visitQueued(Visitor visitor) throws IOException {
    long waiting = queue.size(range) - fromQueue;
    int count = (int) Math.min(capacity, waiting);
    queue.read(range, fromQueue, count, items, 0);
    Chunks.Task push = (chunk, from, to) -> visitAndPush(visitor, chunk, entries, from, to);
    if (count == waiting && chunks.areFew(count)) {
      count = follow(count);
      chunks.each(count, push);
    } else {
      lookUps.lookUp(items, count, entries, push);
    }
    fromQueue += count;
    queue.append(pushes, chunks.of(count), range);
    return new Round(count, chunks.of(count));
  }

  /**
   * Looks up a whole FIFO and then what that adds to it, as far as the round has room. In a run of
   * one symbol each suffix induces the next, and a round for each would cost too much.
   */
  private int follow(int waiting) throws IOException {
    int shift = lookUps.rangeShift();
    int count = waiting;
    for (int i = 0; i < count; i++) {
      if (i + 1 == count) {
        i = lookUps.followBlock(range, items, entries, i);
        count = i + 1;
      }
      entries[i] = lookUps.next(items[i]);
      items[i] = (char) lookUps.inducedBlock(entries[i]);
      if (entries[i] >>> shift == range && count < capacity) {
        items[count++] = items[i];
      }
    }
    return count;
  }

  private Round visitSeeds(Visitor visitor) throws IOException {
    int count = (int) Math.min(capacity, seedEnds[range] - seeds.taken());
    seeds.take(count, items, 0);
    lookUps.lookUp(
        items,
        count,
        entries,
        (chunk, from, to) -> visitAndPush(visitor, chunk, entries, from, to));
    // A seed that follows its own symbol does not induce that suffix: they are of one type.
    queue.append(pushes, chunks.of(count), range + 1);
    return new Round(count, chunks.of(count));
  }

  private Round visitMixed(Visitor visitor) throws IOException {
    int seedCount = (int) (seedEnds[range] - seeds.taken());
    int arrivals = (int) queue.size(range);
    seeds.take(seedCount, items, 0);
    queue.read(range, 0, arrivals, items, seedCount);
    int count = seedCount + arrivals;
    mixed.load(items, seedCount, count, input.widths()[range]);
    int late =
        mixed.visit(
            range,
            (chunk, sorted, from, to) -> {
              dealer.noteInduced(sorted, from, to, items);
              visitAndPush(visitor, chunk, sorted, from, to);
            });
    fromQueue = (long) arrivals + late;
    queue.append(pushes, chunks.of(count), range);
    return new Round(count + late, chunks.of(count));
  }

  /** Pushes a chunk whose {@link #items} are by now the blocks of the suffixes that it induces. */
  private void visitAndPush(Visitor visitor, int chunk, long[] visited, int from, int to)
      throws IOException {
    // A file takes one write at a time, so the chunks do not all visit at once.
    if (chunk % 2 == 0) {
      visitor.visit(chunk, visited, from, to);
    }
    if (pushesAny) {
      dealer.deal(chunk, visited, items, from, to);
    }
    if (chunk % 2 == 1) {
      visitor.visit(chunk, visited, from, to);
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
