package org.extsa.internal.corpus.work;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOConsumer;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.io.bytes.FileOutput;
import org.extsa.internal.io.bytes.Region;
import org.extsa.internal.io.bytes.Tape;

/** Sorts items of a few bytes by a number, in a few buffers and a file. */
public final class SortedSpill {
  private static final int FAN_IN = 64;
  private static final int ITEM_OVERHEAD = 56;

  private final List<Item> waiting = new ArrayList<>();

  /** Their levels descend, and under {@link #FAN_IN} have one level. */
  private final List<Run> runs = new ArrayList<>();

  private final Workspace work;
  private final FileOutput file;
  private long waitingBytes;

  /** The key is not negative. */
  public record Item(long key, byte[] content) {}

  private record Run(int level, Region items) {}

  private record Head(Item item, Tape rest) {}

  public SortedSpill(Workspace work, String name) throws IOException {
    this.work = work;
    this.file = work.create(name);
  }

  public void add(long key, byte[] content) throws IOException {
    waiting.add(new Item(key, content));
    waitingBytes += content.length + ITEM_OVERHEAD;
    if (waitingBytes > 4L * work.plan().bufferBytes()) {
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
      runs.add(new Run(level, work.read(file).slice(start, file.position() - start)));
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
  public void drain(IOConsumer<Item> items) throws IOException {
    spill();
    merge(runs, items);
  }

  private static void merge(List<Run> some, IOConsumer<Item> items) throws IOException {
    PriorityQueue<Head> heads =
        new PriorityQueue<>(Comparator.comparingLong(head -> head.item().key()));
    for (Run run : some) {
      offer(run.items().open(ByteScanner.HEAD_BYTES), heads);
    }
    some.clear();
    for (Head head; (head = heads.poll()) != null; offer(head.rest(), heads)) {
      items.accept(head.item());
    }
  }

  private static void offer(Tape run, PriorityQueue<Head> heads) throws IOException {
    if (run.hasMore()) {
      long key = run.readNumber();
      byte[] content = new byte[(int) run.readNumber()];
      IOUtils.readFully(run, content);
      heads.add(new Head(new Item(key, content), run));
    }
  }
}
