package org.extsa.internal.corpus.dedup.match;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.extsa.internal.corpus.dedup.sieve.Haystack;
import org.extsa.internal.corpus.dedup.text.SymbolSource;
import org.extsa.internal.corpus.work.Workspace;
import org.extsa.internal.format.DocumentTable;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.io.bytes.FileOutput;
import org.extsa.internal.io.bytes.Region;
import org.extsa.internal.io.bytes.Tape;
import org.extsa.internal.operation.Phase;
import org.jspecify.annotations.Nullable;

/**
 * Finds in the first side, whole, the documents of the second that are shorter than a window. It
 * reads the first side once for each {@link ShortBatch}, or twice if it is to count the records
 * that hold each.
 */
final class ShortSearch {

  private static final int BLOCK = 1 << 16;

  /** A block has a number for each of its positions and of those after it, and their symbols. */
  private static final int BYTES_PER_POSITION = 2 * (Long.BYTES + Integer.BYTES);

  private final Workspace work;
  private final Haystack text;
  private final int symbolBytes;
  private final ShortBatch batch;
  private final FileOutput out;
  private final int block;

  /** Where each pattern was first found, or -1. */
  private final long[] firsts;

  /** The patterns that too many records hold. So do all their prefixes. */
  private final BitSet frequent = new BitSet();

  private @Nullable Hit open;

  private ShortSearch(Workspace work, Haystack text, long from, long window, FileOutput out)
      throws IOException {
    this.work = work;
    this.text = text;
    this.out = out;
    this.symbolBytes = work.symbols().bytes();

    this.batch =
        ShortBatch.read(text, symbolBytes, from, window, work.plan().shortBatchBytes(), -1);
    this.block =
        (int)
            Math.max(Math.max(1, batch.longest()), Math.min(BLOCK, work.plan().blockBytes() / 64));
    this.firsts = new long[batch.positions().length];
    Arrays.fill(firsts, -1);
  }

  /**
   * Returns the hits of both sides, which lie in the scratch. Given the records, it passes over
   * what more than the {@code most} hold.
   */
  static Hits find(
      Workspace work, Haystack text, long window, @Nullable DocumentTable records, long most)
      throws IOException {
    FileOutput out = work.create("short-hits");
    List<Long> borders = new ArrayList<>(List.of(0L));
    try (Phase phase = work.monitor().begin(0, "find-short", text.border())) {
      for (long from = text.border(); from < text.length(); borders.add(out.position())) {
        ShortSearch search = new ShortSearch(work, text, from, window, out);
        if (records != null) {
          search.count(records.cursor(), most, phase);
        }
        search.search(phase);
        from = search.batch.end();
      }
    }
    Region all = work.read(out);
    List<Hits> rounds = new ArrayList<>();
    for (int round = 1; round < borders.size(); round++) {
      long size = borders.get(round) - borders.get(round - 1);
      Tape hits = all.slice(borders.get(round - 1), size).open(ByteScanner.HEAD_BYTES);
      rounds.add(() -> hits.position() < size ? Hit.read(hits) : null);
    }
    return Hits.merged(rounds);
  }

  /** Told, in order, each position at which a pattern starts, and the longest. */
  private interface Places {
    void visit(long position, int longest) throws IOException;
  }

  private void count(DocumentTable.Cursor record, long most, Phase phase) throws IOException {
    int[] counts = new int[firsts.length];
    // Until the search, this holds the latest record of each pattern.
    long[] latest = firsts;
    scan(
        phase,
        (position, longest) -> {
          record.seek(position);
          for (int pattern = longest;
              pattern != ShortPatterns.NONE
                  && latest[pattern] != record.document()
                  && !frequent.get(pattern);
              pattern = batch.patterns().prefixOf(pattern)) {
            latest[pattern] = record.document();
            frequent.set(pattern, ++counts[pattern] > most);
          }
        });
    Arrays.fill(firsts, -1);
  }

  private void list(long position, int longest) throws IOException {
    ShortPatterns patterns = batch.patterns();
    if (!frequent.get(longest)) {
      add(Hit.of(position, patterns.length(longest), batch.positions()[longest]));
    }
    for (int pattern = longest;
        pattern != ShortPatterns.NONE && firsts[pattern] < 0;
        pattern = patterns.prefixOf(pattern)) {
      firsts[pattern] = position;
    }
  }

  private void scan(Phase phase, Places places) throws IOException {
    int threads =
        (int)
            Math.max(
                1,
                Math.min(
                    work.plan().threads(), work.plan().blockBytes() / BYTES_PER_POSITION / block));
    List<Block> blocks = Stream.generate(Block::new).limit(threads).toList();
    for (long from = 0; from < text.border() && firsts.length > 0; from += (long) threads * block) {
      long start = from;
      int count = (int) Math.min(threads, Bits.ceilDiv(text.border() - from, block));
      work.monitor()
          .workers()
          .each(count, lane -> blocks.get(lane).scan(start + (long) lane * block));
      for (Block scanned : blocks.subList(0, count)) {
        scanned.visit(places);
        phase.advance(block);
      }
    }
  }

  private void search(Phase phase) throws IOException {
    scan(phase, this::list);
    for (int pattern = 0; pattern < firsts.length; pattern++) {
      long first = firsts[batch.patterns().firstEqual(pattern)];
      if (frequent.get(batch.patterns().firstEqual(pattern))) {
        add(Hit.passedOver(batch.positions()[pattern], 1));
      } else if (first >= 0) {
        add(Hit.of(batch.positions()[pattern], batch.patterns().length(pattern), first));
      }
    }
    if (open != null) {
      open.write(out);
    }
  }

  private void add(Hit hit) throws IOException {
    if (open != null && open.touches(hit)) {
      open = open.join(hit);
      return;
    } else if (open != null) {
      open.write(out);
    }
    open = hit;
  }

  /** Some positions, and as many symbols after them as a pattern may reach. */
  private final class Block {
    private final long[] found = new long[block + batch.longest()];
    private final SymbolSource symbols = SymbolSource.of(text.text(), symbolBytes, found.length);
    private final DocumentTable.Cursor document = text.table().cursor();
    private long start;
    private int count;
    private boolean any;

    void scan(long from) throws IOException {
      start = from;
      int reach = (int) Math.min(found.length, text.border() - from);
      count = Math.min(block, reach);
      symbols.read(from, reach, found);
      for (long at = from; at < from + reach; at = document.end() + 1) {
        document.seek(at);
        if (document.end() < from + reach) {
          found[(int) (document.end() - from)] = -1;
        }
      }
      batch.patterns().find(found, reach);
      any = Arrays.stream(found, 0, count).anyMatch(pattern -> pattern != ShortPatterns.NONE);
    }

    void visit(Places places) throws IOException {
      for (int i = 0; any && i < count; i++) {
        if (found[i] != ShortPatterns.NONE) {
          places.visit(start + i, (int) found[i]);
        }
      }
    }
  }
}
