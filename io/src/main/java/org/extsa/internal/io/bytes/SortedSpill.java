package org.extsa.internal.io.bytes;

import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/** Sorts items of a few bytes stably by a number, in a few buffers and a file. */
public final class SortedSpill {
  private static final int FAN_IN = 64;
  private static final int ITEM_OVERHEAD = 56;

  private final List<Item> waiting = new ArrayList<>();

  /** Their levels descend, and under {@link #FAN_IN} have one level. */
  private final List<Run> runs = new ArrayList<>();

  private final int bufferBytes;
  private final Region.Pulse pulse;
  private final FileOutput file;
  private long waitingBytes;

  /** The key is not negative. */
  public record Item(long key, byte[] content) {}

  private record Run(int level, Region items) {}

  private record Head(Item item, int run, Tape rest) {}

  /** Takes the items in their order. */
  @FunctionalInterface
  public interface Items {
    void accept(Item item) throws IOException;
  }

  /** Sorts in an empty file, and holds four buffers of items. */
  public SortedSpill(FileOutput file, int bufferBytes, Region.Pulse pulse) {
    this.file = file;
    this.bufferBytes = bufferBytes;
    this.pulse = pulse;
  }

  public void add(long key, byte[] content) throws IOException {
    waiting.add(new Item(key, content));
    waitingBytes += content.length + ITEM_OVERHEAD;
    if (waitingBytes > 4L * bufferBytes) {
      spill();
    }
  }

  private void spill() throws IOException {
    long start = file.position();
    waiting.sort(Comparator.comparingLong(Item::key));
    for (Item item : waiting) {
      write(item);
    }
    waiting.clear();
    waitingBytes = 0;
    for (int level = 0; ; level++) {
      runs.add(new Run(level, new Region(file.finish(), start, file.position() - start, pulse)));
      if (runs.size() < FAN_IN || runs.get(runs.size() - FAN_IN).level() != level) {
        return;
      }
      start = file.position();
      merge(runs.subList(runs.size() - FAN_IN, runs.size()), this::write);
    }
  }

  private void write(Item item) throws IOException {
    file.writeNumber(item.key());
    file.writeNumber(item.content().length);
    file.write(item.content());
  }

  /** Hands on all items, ascending, and forgets them. */
  public void drain(Items items) throws IOException {
    spill();
    merge(runs, items);
  }

  private static void merge(List<Run> some, Items items) throws IOException {
    PriorityQueue<Head> heads =
        new PriorityQueue<>(
            Comparator.<Head>comparingLong(head -> head.item().key()).thenComparingInt(Head::run));
    for (int run = 0; run < some.size(); run++) {
      offer(run, some.get(run).items().open(ByteScanner.HEAD_BYTES), heads);
    }
    some.clear();
    for (Head head; (head = heads.poll()) != null; offer(head.run(), head.rest(), heads)) {
      items.accept(head.item());
    }
  }

  private static void offer(int number, Tape run, PriorityQueue<Head> heads) throws IOException {
    if (run.hasMore()) {
      long key = run.readNumber();
      byte[] content = new byte[(int) run.readNumber()];
      new DataInputStream(run).readFully(content);
      heads.add(new Head(new Item(key, content), number, run));
    }
  }
}
