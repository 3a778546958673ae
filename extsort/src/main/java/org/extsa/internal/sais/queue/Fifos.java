package org.extsa.internal.sais.queue;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.scratch.ScratchFile;
import org.extsa.internal.io.stream.Extent;
import org.extsa.internal.io.stream.Packing;
import org.extsa.internal.io.stream.StateReader;
import org.extsa.internal.io.stream.StateWriter;

/**
 * {@link BlockLists} while they grow. As a queue for induced sorting they need no comparison: each
 * list is one range of symbols, the ranges are drained in order, and nothing is pushed behind.
 *
 * <p>RAM: the unfinished last frame of each list, its tail.
 */
public final class Fifos {
  private final BlockLists lists;
  private final Chunks chunks;
  private final ListReader reader;

  private final byte[] tails;
  private final int[] tailStarts;
  private final int[] tailSizes;
  private final long[] fullFrames;
  private final int[] pushed;

  /** The lists at one moment. Their full frames never change, so only the tails are copied. */
  public record Snapshot(BlockLists lists, long[] fullFrames, BlockLists tails) {
    public void save(StateWriter out) throws IOException {
      lists.save(out);
      tails.save(out.numbers(fullFrames));
    }

    public static Snapshot load(StateReader in) throws IOException {
      return new Snapshot(BlockLists.load(in), in.numbers(), BlockLists.load(in));
    }
  }

  /** Starts with empty lists. */
  public Fifos(BlockLists lists, Chunks chunks) {
    int count = lists.count();
    this.lists = lists;
    this.chunks = chunks;
    this.reader = new ListReader(lists, chunks, false);

    this.tailStarts = new int[count + 1];
    for (int list = 0; list < count; list++) {
      tailStarts[list + 1] = tailStarts[list] + lists.payloadBytes(list, 0) + Bits.SLACK;
    }

    this.tails = new byte[tailStarts[count]];
    this.tailSizes = new int[count];
    this.fullFrames = new long[count];
    this.pushed = new int[count];
  }

  public Fifos(Snapshot saved, Chunks chunks) throws IOException {
    this(saved.lists(), chunks);

    for (int list = 0; list < lists.count(); list++) {
      fullFrames[list] = saved.fullFrames()[list];
      tailSizes[list] = (int) saved.tails().size(list);
      if (tailSizes[list] > 0) {
        chunks.frames(0).read(saved.tails(), list, 0, tails, tailStarts[list]);
      }
    }
  }

  public long tailBytes() {
    return tails.length;
  }

  public BlockLists lists() {
    return lists;
  }

  /** Returns the items that have been pushed to a list, read or not. */
  public long size(int list) {
    return stored(list) + tailSizes[list];
  }

  private long stored(int list) {
    return fullFrames[list] * lists.frameItems(list);
  }

  /** Returns the bit at which an item of a list's tail starts. */
  private long bitOf(int list, int item) {
    return (long) Byte.SIZE * tailStarts[list] + (long) item * lists.bits(list);
  }

  /** Appends {@code items[from..to)} to one list, on this thread. */
  public void append(int list, long[] items, int from, int to) throws IOException {
    requireRoom(list, to - from);
    int frameItems = lists.frameItems(list);
    for (int next = from; next < to; ) {
      int count = Math.min(to - next, frameItems - tailSizes[list]);
      Packing.pack(
          items, next, next + count, tails, bitOf(list, tailSizes[list]), lists.bits(list));
      next += count;
      tailSizes[list] += count;
      if (tailSizes[list] == frameItems) {
        chunks.frames(0).write(lists, list, fullFrames[list]++, tails, tailStarts[list]);
        tailSizes[list] = 0;
      }
    }
  }

  private void requireRoom(int list, int count) {
    if (size(list) + count > lists.size(list)) {
      throw new IllegalStateException("a list outgrew its " + lists.size(list) + " items");
    }
  }

  /** Appends what so many chunks have pushed to the lists from {@code least} on. */
  public void append(Pushes pushes, int chunkCount, int least) throws IOException {
    Arrays.fill(pushed, 0);
    for (int chunk = 0; chunk < chunkCount; chunk++) {
      addSizes(pushes.starts()[chunk], least, pushed);
    }
    for (int list = least; list < pushed.length; list++) {
      requireRoom(list, pushed[list]);
    }
    chunks.eachPart(chunkCount, part -> appendPart(pushes, least, part, chunkCount));
    for (int list = least; list < pushed.length; list++) {
      int frameItems = lists.frameItems(list);
      tailSizes[list] += pushed[list];
      if (tailSizes[list] >= frameItems) {
        fullFrames[list] += tailSizes[list] / frameItems;
        tailSizes[list] %= frameItems;
      }
    }
  }

  private static void addSizes(int[] starts, int least, int[] sizes) {
    for (int list = least; list < sizes.length; list++) {
      sizes[list] += starts[list + 1] - starts[list];
    }
  }

  /** A part fills the frames of its own stripes, so no two write the same real file. */
  private void appendPart(Pushes pushes, int least, int part, int parts) throws IOException {
    ListFrames frames = chunks.frames(part);
    for (int list = least; list < pushed.length; list++) {
      if (pushed[list] == 0 || lists.stripeOf(list, fullFrames[list]) % parts != part) {
        continue;
      }
      int frameItems = lists.frameItems(list);
      int bits = lists.bits(list);
      int room = frameItems - tailSizes[list];
      pushes.pack(list, 0, Math.min(room, pushed[list]), tails, bitOf(list, tailSizes[list]), bits);
      if (pushed[list] >= room) {
        frames.write(lists, list, fullFrames[list], tails, tailStarts[list]);
        int rest = (pushed[list] - room) % frameItems;
        pushes.pack(list, pushed[list] - rest, rest, tails, bitOf(list, 0), bits);
      }
    }
    for (int list = least; list < pushed.length; list++) {
      int frameItems = lists.frameItems(list);
      int bits = lists.bits(list);
      for (int k = 1; (k + 1L) * frameItems <= tailSizes[list] + pushed[list]; k++) {
        if (lists.stripeOf(list, fullFrames[list] + k) % parts == part) {
          pushes.pack(list, k * frameItems - tailSizes[list], frameItems, frames.payload, 0, bits);
          frames.write(lists, list, fullFrames[list] + k, frames.payload, 0);
        }
      }
    }
  }

  /** Copies so many items of a list from {@code from} on. They stay in the list. */
  public void read(int list, long from, int count, long[] target, int offset) throws IOException {
    long stored = stored(list);
    long to = from + count;
    reader.read(list, from, Math.min(to, stored), target, offset);
    if (to > stored) {
      long start = Math.max(from, stored);
      long first = bitOf(list, (int) (start - stored));
      Packing.unpack(
          tails, first, lists.bits(list), target, offset + (int) (start - from), offset + count);
    }
    if (to < stored) {
      reader.willRead(list, to, Math.min(stored, to + count));
    } else if (list + 1 < pushed.length) {
      reader.willRead(list + 1, 0, Math.min(stored(list + 1), target.length));
    }
  }

  /** Returns the part of the file that is needed from an item on, if the lists lie from its end. */
  public List<Extent> from(int list, long index) {
    return lists.upTo(list, index);
  }

  /** Throws unless a list has got all of its items. */
  public void requireComplete(int list) {
    if (size(list) != lists.size(list)) {
      throw new IllegalStateException(
          "a list got " + size(list) + " of its " + lists.size(list) + " items");
    }
  }

  /** Writes the tails of the complete lists, and returns those. */
  public BlockLists finish() throws IOException {
    IntStream.range(0, lists.count()).forEach(this::requireComplete);
    writeTails(lists, 0, fullFrames);
    return lists;
  }

  /** Saves the lists from {@code least} on, with their tails in a new file. */
  public Snapshot snapshot(int least, ScratchFile file) throws IOException {
    long[] sizes = Arrays.stream(tailSizes).asLongStream().toArray();
    Arrays.fill(sizes, 0, least, 0);
    BlockLists copy = lists.copyIn(file, sizes);
    writeTails(copy, least, new long[sizes.length]);
    return new Snapshot(lists, fullFrames.clone(), copy);
  }

  private void writeTails(BlockLists target, int least, long[] frames) throws IOException {
    int parts = chunks.most();
    chunks.eachPart(
        parts,
        part -> {
          for (int list = least; list < tailSizes.length; list++) {
            if (tailSizes[list] > 0 && target.stripeOf(list, frames[list]) % parts == part) {
              chunks.frames(part).write(target, list, frames[list], tails, tailStarts[list]);
            }
          }
        });
  }
}
