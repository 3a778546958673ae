package org.extsa.internal.sais.unfold;

import java.io.IOException;
import java.util.Arrays;
import org.extsa.internal.io.Bits;
import org.extsa.internal.sais.pass.Items;
import org.extsa.internal.sais.pass.Pass;
import org.extsa.internal.sais.pass.PassInput;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.extsa.internal.sais.plan.SortContext;
import org.extsa.internal.sais.queue.Chunks;
import org.extsa.internal.sais.text.Alphabet;
import org.jspecify.annotations.Nullable;

/**
 * The next LMS suffixes, descending: where each is in the text, and which entries of the table the
 * word before it has. RAM: 22 bytes for each.
 */
final class Round {
  /** The {@link EntryCode code} of each one's position, with its word's lead for a symbol. */
  final long[] positions;

  final int[] starts;
  final char[] lengths;

  private final Items layout;
  private final Chunks chunks;
  private final long unit;
  private final long blockUnits;
  private final int batch;

  /** See {@link Alphabet#topSymbols}. Null if the tuples are whole origins. */
  private final long @Nullable [] topNames;

  /** For each suffix, the entries of its chunk up to and including its own. */
  private final long[] entriesUpTo;

  private int count;

  /**
   * Takes its suffixes from this pass over level 1, whose first suffix follows the word {@code
   * head}.
   */
  Round(SortContext context, PassInput lms, EntryCode code, long head) {
    MemoryPlan plan = context.plan();
    int capacity = (int) Math.min(plan.unfolding().roundItems(), lms.blocks().textLength() + 1);
    Alphabet alphabet = lms.alphabet();
    this.positions = new long[capacity];
    this.starts = new int[capacity];
    this.lengths = new char[capacity];
    this.entriesUpTo = new long[capacity];

    this.layout = lms.layout();
    this.chunks = new Chunks(context, capacity, 1);
    this.unit = code.unit();
    this.blockUnits = plan.blockSymbols() * unit;
    this.batch = plan.batch();
    this.topNames = alphabet == null ? null : alphabet.topSymbols(head);
  }

  /**
   * Takes up to so many suffixes of the table's slice from a round of the pass, after those that
   * are {@code used}. Returns their number.
   */
  int take(Pass.Round handed, int used, int most, SliceTable table) throws IOException {
    count = (int) Bits.ceilDiv(most, Bits.ceilDiv(most, positions.length));
    chunks.each(
        count,
        (chunk, first, end) -> {
          for (int from = first; from < end; from += batch) {
            int to = Math.min(end, from + batch);
            findWords(handed, used, table, from, to);
            measure(table.starts, from, to, from == first ? 0 : entriesUpTo[from - 1]);
          }
        });

    return count;
  }

  /** Takes the sentinel, whose slice has one word. */
  void takeSentinel(long textLength, int lead, SliceTable table) {
    count = 1;
    positions[0] = textLength * unit + lead;
    starts[0] = 0;
    measure(table.starts, 0, 1, 0);
  }

  /** Notes each suffix's position, and the number of its word. */
  private void findWords(Pass.Round handed, int used, SliceTable table, int from, int to) {
    long[] items = handed.items();
    long[] tuples = handed.tuples();
    long[] tops = topNames;
    for (int i = from; i < to; i++) {
      long tuple = tuples[used + i];
      starts[i] =
          table.wordOf(tops == null ? tuple >>> layout.lowBits() : layout.symbol(tuple, tops));
      positions[i] = layout.position(items[used + i], tuple, blockUnits);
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
}
