package org.extsa.internal.repeats;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.PriorityQueue;
import java.util.TreeSet;
import org.extsa.RefusedException;
import org.extsa.Repeat;
import org.extsa.internal.format.DocumentTable;
import org.extsa.internal.format.IndexedText;
import org.extsa.internal.format.PackedText;
import org.extsa.internal.index.derive.Derivation;
import org.extsa.internal.index.derive.Lcp;
import org.extsa.internal.index.permute.ArrayContext;
import org.extsa.internal.index.permute.Permutation;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.Causes;
import org.extsa.internal.io.stream.DiskStack;
import org.extsa.internal.io.stream.NumberReader;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.operation.Shares;
import org.extsa.internal.publish.ScratchFolder;
import org.jspecify.annotations.Nullable;

/**
 * Finds the longest maximal repeats: substrings that occur twice or more, and would lose an
 * occurrence if extended to either side. Each is a range of ranks with a common prefix, whose
 * suffixes do not all follow the same symbol. The ranges nest, so one scan with a stack sees them.
 *
 * <p>In a packed text a common prefix ends with its document, and a document starts after a symbol
 * unlike any other. The same holds at {@link Gaps}.
 */
public final class RepeatFinder implements Permutation.Visitor {
  /** Stands for the gap that packed sequences have, and for none in any other text. */
  public static final long USUAL_GAP = -1;

  /** The positions that a repeat lists. */
  private static final int POSITIONS = 10;

  private static final int BYTES_PER_REPEAT = 512;
  private static final Comparator<Range> BEST_FIRST =
      Comparator.comparingLong(Range::length).reversed().thenComparingLong(Range::from);

  private final int wanted;
  private final @Nullable Gap gap;

  /** The documents of a plain array's text. In a generalized one, the LCP ends with them anyway. */
  private final @Nullable DocumentTable table;

  /** What precedes a document's first suffix, or -1. */
  private final long separator;

  private final PriorityQueue<Range> best = new PriorityQueue<>(BEST_FIRST.reversed());

  /** Length and first rank of each open range but the innermost. */
  private final DiskStack outer;

  private long openLength;
  private long openFrom;
  private long depth;

  /** The open ranges up to this depth are known to be maximal to the left. */
  private long maximalDepth;

  private long previousSymbol = -1;

  private record Range(long length, long from, long to) {}

  private record Found(long length, long count, List<Long> positions) implements Repeat {}

  /** The repeats, longest first, and the length of the text. */
  public record Result(List<Repeat> repeats, long length) {}

  private RepeatFinder(ArrayContext context, int wanted, long gap, @Nullable PackedText packed) {
    this.gap = gap == USUAL_GAP ? Gap.of(packed) : new Gap(gap, gap);
    this.wanted = wanted;
    boolean plain = context.terminated() == null;
    this.table = plain && packed != null ? packed.table() : null;
    this.separator = packed == null ? -1 : plain ? packed.separator() : Lcp.terminator(context);
    this.outer =
        new DiskStack(context.scratch().create("open-ranges"), context.plan().bufferBytes() / 2);
  }

  public static Result run(Operation operation, Path text, Path array, int wanted, long gap)
      throws IOException {
    IndexedText index = Derivation.open(operation, text, array);
    if (gap > Bits.mask(Byte.SIZE * index.symbols().bytes())) {
      throw Causes.in(text, "has " + index.symbols() + " symbols, so the gap cannot be " + gap);
    }
    long listBytes = Math.min(wanted, index.length()) * BYTES_PER_REPEAT;
    if (listBytes > operation.options().memory() / 16) {
      throw new RefusedException(
          RefusedException.Kind.MEMORY_TOO_SMALL,
          text,
          wanted + " repeats need more memory",
          16 * listBytes);
    }
    try (PackedText packed = PackedText.find(operation.storage(), text);
        ScratchFolder space = ScratchFolder.openBeside(operation, array)) {
      IndexedText order = packed == null ? index : Separated.order(operation, index, packed, space);
      try (ArrayContext context = ArrayContext.open(operation, order, space.scratch())) {
        return new RepeatFinder(context, wanted, gap, packed).find(context);
      }
    }
  }

  private Result find(ArrayContext context) throws IOException {
    Shares shares = Lcp.SHARES.times(0.85).and("find-repeats", 0.15);
    context.monitor().expect(gap == null ? shares : shares.times(0.98).and("find-gaps", 0.02));
    Gaps gaps = gap == null ? null : new Gaps(context, gap);
    Lcp.Columns columns = Lcp.compute(context, () -> newLimiter(context, gaps));
    columns
        .permutation()
        .scan("find-repeats", true, List.of(columns.preceding(), columns.lengths()), slice -> this);
    step(context.plan().length(), 0);
    List<Repeat> repeats = new ArrayList<>();
    for (Range range : best.stream().sorted(BEST_FIRST).toList()) {
      repeats.add(
          new Found(range.length(), range.to() - range.from(), firstPositions(context, range)));
    }
    return new Result(List.copyOf(repeats), context.plan().length());
  }

  /** Returns one thread's task, which ends common prefixes at borders and gaps. */
  private Permutation.BucketTask newLimiter(ArrayContext context, @Nullable Gaps gaps) {
    Rooms rooms =
        new Rooms(
            table == null
                ? List.of()
                : List.of(new Rooms.Stretch(context.plan().length(), table, 1, 1)));
    Permutation.BucketTask atGaps = gaps == null ? bucket -> {} : gaps.newLimiter();
    return bucket -> {
      rooms.limit(bucket);
      atGaps.run(bucket);
    };
  }

  @Override
  public void visit(long firstRank, long[] positions, long[][] values, int count)
      throws IOException {
    long tooShort = best.size() < wanted ? 0 : best.element().length() - 1;
    for (int i = 0; i < count; i++) {
      long length = values[1][i] <= tooShort ? 0 : values[1][i];
      if (length != openLength) {
        step(firstRank + i, length);
      }
      // Nothing precedes the first suffix of a document, so it differs from both of its neighbours.
      long before = values[0][i];
      long symbol =
          positions[i] == 0 || before == separator || (gap != null && gap.is(before))
              ? ~positions[i]
              : before;
      maximalDepth = symbol != previousSymbol ? depth : maximalDepth;
      previousSymbol = symbol;
    }
  }

  /** Closes the ranges that end before a rank whose LCP is {@code length}, and opens its own. */
  private void step(long rank, long length) throws IOException {
    long from = rank - 1;
    boolean maximal = false;
    while (openLength > length) {
      maximal = depth-- <= maximalDepth;
      if (maximal) {
        offer(new Range(openLength, openFrom, rank));
      }
      from = openFrom;
      openFrom = outer.pop();
      openLength = outer.pop();
    }
    maximalDepth = Math.min(maximalDepth, depth);
    if (openLength < length) {
      outer.push(openLength);
      outer.push(openFrom);
      openLength = length;
      openFrom = from;
      depth++;
      maximalDepth = maximal ? depth : maximalDepth;
    }
  }

  private void offer(Range range) {
    best.add(range);
    if (best.size() > wanted) {
      best.remove();
    }
  }

  private static List<Long> firstPositions(ArrayContext context, Range range) throws IOException {
    int bufferBytes = (int) Math.min(context.plan().bufferBytes(), 8 * (range.to() - range.from()));
    NumberReader array =
        new NumberReader(context.array(), context.index().width(), bufferBytes)
            .open(range.from(), range.to());
    NavigableSet<Long> least = new TreeSet<>();
    long[] batch = new long[bufferBytes / 8];
    for (int count; (count = array.read(batch, 0, batch.length)) > 0; ) {
      context.monitor().checkRunning();
      for (int i = 0; i < count; i++) {
        if ((least.size() < POSITIONS || batch[i] < least.last())
            && least.add(batch[i])
            && least.size() > POSITIONS) {
          least.pollLast();
        }
      }
    }
    return List.copyOf(least);
  }
}
