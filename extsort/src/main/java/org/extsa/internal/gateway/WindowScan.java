package org.extsa.internal.gateway;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.extsa.internal.format.DocumentTable;
import org.extsa.internal.format.Widths;
import org.extsa.internal.index.derive.Lcp;
import org.extsa.internal.index.permute.Answers;
import org.extsa.internal.index.permute.ArrayContext;
import org.extsa.internal.index.permute.AscendingPositions;
import org.extsa.internal.index.permute.Bucket;
import org.extsa.internal.index.permute.BucketPlan;
import org.extsa.internal.index.permute.Buckets;
import org.extsa.internal.index.permute.Permutation;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.stream.DiskStack;
import org.extsa.internal.io.stream.NumberReader;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.operation.Shares;

/**
 * Marks the starts of the windows that a rule picks among their copies.
 *
 * <p>The copies of a window are neighbours in the suffix array, with an LCP of at least its length.
 * Each position gets flags while the LCP is at hand by position; one scan of the array then sees
 * the copies together, and sends the marks back to the buckets of their positions.
 */
public final class WindowScan {
  /** The phases of {@link #mark}. */
  public static final Shares SHARES =
      Lcp.IRREDUCIBLE_SHARES.times(0.65).and("flag-windows", 0.17).and("mark-windows", 0.18);

  /** The scratch of marking on ordinary text, beside the text and its array. */
  private static final int SCRATCH_BYTES_PER_SYMBOL = 7;

  /** The suffix starts like the one ranked before it, for a window's length. */
  private static final int JOINS = 1;

  /** The window lies inside its document. */
  private static final int WHOLE = 2;

  /** It starts its document. Above this flag stands the symbol before it. */
  private static final int LEADS = 4;

  private static final int FLAG_BITS = 3;

  private final ArrayContext context;
  private final BucketPlan plan;
  private final DocumentTable documents;
  private final long window;
  private final boolean withCopies;

  /** The marks, ascending, and then {@link Long#MAX_VALUE}. */
  public record Marked(AscendingPositions marks) {
    public long next() throws IOException {
      return marks.next();
    }

    /** Returns the copy that came with the latest mark, if copies are kept. */
    public long copy() {
      return marks.value();
    }
  }

  private WindowScan(
      ArrayContext context, DocumentTable documents, long window, boolean withCopies) {
    this.withCopies = withCopies;
    this.context = context;
    this.plan = context.plan();
    this.documents = documents;
    this.window = window;
  }

  /** Refuses, before the sort, a text that the sort or the scan would refuse. */
  public static void requireRoom(Operation operation, SortFolder folder, Path name, long length)
      throws IOException {
    BucketPlan.of(name, length, operation.options().memory(), operation.options().threads());
    folder.requireRoom(name, length, length * SCRATCH_BYTES_PER_SYMBOL);
  }

  /** Scans a text that {@code folder} has sorted. The marks last as long as that is open. */
  public static Marked mark(
      Operation operation,
      SortFolder folder,
      Path text,
      DocumentTable documents,
      long window,
      WindowGroup.Rule rule,
      boolean withCopies)
      throws IOException {
    try (ArrayContext context =
        ArrayContext.open(operation, folder.sorted(text), folder.scratch())) {
      Buckets marks = new WindowScan(context, documents, window, withCopies).mark(rule);
      return new Marked(new AscendingPositions(context.plan(), marks, withCopies));
    }
  }

  /** Returns the marks, as offsets in the buckets of their positions. */
  private Buckets mark(WindowGroup.Rule rule) throws IOException {
    Lcp.Irreducible lcp = Lcp.irreducible(context);

    Answers flags = new Answers(context, "flags", FLAG_BITS + Byte.SIZE * context.symbolBytes());
    lcp.forEachBucket("flag-windows", () -> new Flagger(flags));
    Buckets marks =
        context.newBuckets("marks", plan.slices(), withCopies ? Widths.least(plan.length()) : 0);
    Slice[] slices = new Slice[plan.slices()];
    Arrays.setAll(slices, slice -> new Slice(slice, rule, marks.writer(slice)));
    lcp.permutation().scan("mark-windows", false, List.of(flags), slice -> slices[slice]);
    flags.delete();
    joinSlices(slices);
    for (Slice slice : slices) {
      slice.marks.finish();
    }
    return marks;
  }

  /** Ends the groups that reach the border of a slice. */
  private void joinSlices(Slice[] slices) throws IOException {
    WindowGroup open = slices[0].head;
    for (Slice slice : slices) {
      if (!open.equals(slice.head)) {
        open.absorb(slice.head);
      }
      if (!slice.current.equals(slice.head)) {
        open.end();
        open = slice.current;
      }
    }
    open.end();
  }

  /** Turns a bucket's LCP values into flags. */
  private final class Flagger implements Permutation.BucketTask {
    private final Answers flags;
    private final DocumentTable.Cursor document = documents.cursor();
    private final NumberReader text = context.newTextReader();
    private final long[] symbols = new long[plan.batch()];

    Flagger(Answers flags) {
      this.flags = flags;
    }

    @Override
    public void run(Bucket bucket) throws IOException {
      long[] values = bucket.values();
      long start = bucket.start();
      for (int from = 0, to; from < bucket.size(); from = to) {
        document.seek(start + from);
        to = (int) Math.min(bucket.size(), document.end() + 1 - start);
        flag(values, from, to, document.end() - window - start);
        values[from] |= document.start() == start + from ? LEADS : 0;
      }
      int at = start == 0 ? 1 : 0;
      text.open(start - 1 + at, start - 1 + bucket.size());
      for (int count; (count = text.read(symbols, 0, symbols.length)) > 0; at += count) {
        for (int i = 0; i < count; i++) {
          values[at + i] |= symbols[i] << FLAG_BITS;
        }
      }
      bucket.answer(flags, 0);
    }

    private void flag(long[] values, int from, int to, long lastWhole) {
      for (int offset = from; offset < to; offset++) {
        values[offset] =
            (window - 1 - values[offset]) >> 63 & JOINS | (offset - 1L - lastWhole) >> 63 & WHOLE;
      }
    }
  }

  /** The groups of one slice. Its first and its last may go on in its neighbours. */
  private final class Slice implements Permutation.Visitor {
    private final Buckets.Writer marks;

    private final WindowGroup head;
    private final WindowGroup later;
    private WindowGroup current;

    Slice(int number, WindowGroup.Rule rule, Buckets.Writer marks) {
      this.marks = marks;
      this.head = newGroup(rule, "pending-head" + number);
      this.later = newGroup(rule, "pending" + number);
      this.current = head;
    }

    private WindowGroup newGroup(WindowGroup.Rule rule, String name) {
      int bits = plan.bucketBits();
      long mask = Bits.mask(bits);
      return rule.newGroup(
          (position, copy) -> marks.add((int) (position >>> bits), position & mask, copy),
          () -> new DiskStack(context.scratch().create(name), plan.bufferBytes() / 4));
    }

    @Override
    public void visit(long firstRank, long[] positions, long[][] values, int count)
        throws IOException {
      long[] flags = values[0];
      for (int i = 0; i < count; i++) {
        if ((flags[i] & JOINS) == 0) {
          later.end();
          current = later;
        }
        if ((flags[i] & WHOLE) != 0) {
          current.add(
              positions[i], (flags[i] & LEADS) != 0 ? WindowGroup.VARIOUS : flags[i] >>> FLAG_BITS);
        }
      }
    }
  }
}
