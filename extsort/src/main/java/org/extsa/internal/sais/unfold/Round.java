package org.extsa.internal.sais.unfold;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.stream.Bookmark;
import org.extsa.internal.io.stream.Extent;
import org.extsa.internal.sais.pass.LookUps;
import org.extsa.internal.sais.pass.PassInput;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.extsa.internal.sais.plan.SortContext;
import org.extsa.internal.sais.queue.Chunks;
import org.extsa.internal.sais.queue.Seeds;

/**
 * The next LMS suffixes, descending: where each is in the text, and which entries of the table the
 * word before it has. RAM: 35 bytes for each.
 */
final class Round {
  /** The {@link EntryCode code} of each one's position, with its word's lead for a symbol. */
  final long[] positions;

  final int[] starts;
  final char[] lengths;

  private final Chunks chunks;
  private final Seeds seeds;
  private final LookUps lookUps;
  private final long unit;
  private final long blockUnits;
  private final int lowBits;
  private final int batch;
  private final char[] blocks;

  /** For each suffix, the entries of its chunk up to and including its own. */
  private final long[] entriesUpTo;

  private int count;

  /** Starts after so many suffixes, at a bookmark for each block if there are any. */
  Round(SortContext context, PassInput lms, EntryCode code, long taken, List<Bookmark> places)
      throws IOException {
    MemoryPlan plan = context.plan();
    int capacity = (int) Math.min(plan.unfolding().roundItems(), lms.seeds().size(0) + 1);
    this.positions = new long[capacity];
    this.starts = new int[capacity];
    this.lengths = new char[capacity];
    this.blocks = new char[capacity];
    this.entriesUpTo = new long[capacity];
    this.chunks = new Chunks(context, capacity, lms.blocks().count());
    this.seeds = new Seeds(lms.seeds(), chunks, false, taken);
    this.lookUps = new LookUps(lms, chunks, starts, places);
    this.unit = code.unit();
    this.blockUnits = plan.blockSymbols() * unit;
    this.batch = plan.batch();
    this.lowBits = lms.tuples().lowBits();
  }

  /** Takes up to so many suffixes of the table's slice, and returns their number. */
  int take(long most, SliceTable table) throws IOException {
    count = (int) Math.min(most, blocks.length);
    seeds.take(count, blocks, 0);
    lookUps.lookUpTuples(
        blocks,
        count,
        positions,
        batch,
        (chunk, from, to) -> {
          findWords(table, from, to);
          measure(
              table.starts,
              from,
              to,
              from == chunks.start(count, chunk) ? 0 : entriesUpTo[from - 1]);
        });
    return count;
  }

  /** Takes the sentinel, whose slice has one word. */
  int takeSentinel(long textLength, int lead, SliceTable table) {
    count = 1;
    positions[0] = textLength * unit + lead;
    starts[0] = 0;
    measure(table.starts, 0, 1, 0);
    return count;
  }

  /** Replaces origins by positions, and notes the number of each one's word. */
  private void findWords(SliceTable table, int from, int to) {
    long lowMask = Bits.mask(lowBits);
    for (int i = from; i < to; i++) {
      long origin = positions[i];
      starts[i] = table.wordOf(origin >>> lowBits);
      positions[i] = blocks[i] * blockUnits + (origin & lowMask);
    }
  }

  /** Replaces the words' numbers by their first entries. */
  private void measure(int[] wordStarts, int from, int to, long before) {
    long sum = before;
    for (int i = from; i < to; i++) {
      int word = starts[i];
      int length = wordStarts[word + 1] - wordStarts[word];
      starts[i] = wordStarts[word];
      lengths[i] = (char) length;
      sum += length;
      entriesUpTo[i] = sum;
    }
  }

  long entries() {
    long sum = 0;
    for (int chunk = 1; chunk <= chunks.of(count); chunk++) {
      sum += entriesUpTo[chunks.start(count, chunk) - 1];
    }
    return sum;
  }

  /** Returns the suffix that has the entry of this number, or the count if there is none. */
  int suffixAt(long entry) {
    long left = entry;
    for (int chunk = 0; chunk < chunks.of(count); chunk++) {
      int end = chunks.start(count, chunk + 1);
      if (left < entriesUpTo[end - 1]) {
        int found = Arrays.binarySearch(entriesUpTo, chunks.start(count, chunk), end, left);
        return found < 0 ? ~found : found + 1;
      }
      left -= entriesUpTo[end - 1];
    }
    return count;
  }

  List<Bookmark> bookmarks() {
    return lookUps.bookmarks();
  }

  List<Extent> unread() {
    return Stream.concat(seeds.unread().stream(), lookUps.unread().stream()).toList();
  }
}
