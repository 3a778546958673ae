package org.extsa.internal.index.verify;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.extsa.SymbolType;
import org.extsa.internal.format.IndexedText;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.format.PackedText;
import org.extsa.internal.index.permute.Answers;
import org.extsa.internal.index.permute.ArrayContext;
import org.extsa.internal.index.permute.Bucket;
import org.extsa.internal.index.permute.BucketPlan;
import org.extsa.internal.index.permute.NotAPermutationException;
import org.extsa.internal.index.permute.Permutation;
import org.extsa.internal.index.permute.RankGaps;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.DamagedFileException;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.stream.NumberReader;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.operation.Shares;
import org.extsa.internal.publish.ScratchFolder;
import org.jspecify.annotations.Nullable;

/**
 * Proves that an array is a text's suffix array, by a test that shares nothing with induced
 * sorting.
 *
 * <p>The array is right if and only if it is a permutation, and the pairs of first symbol and rank
 * of the next suffix rise along it, where the empty suffix ranks lowest. That follows by induction
 * on the length of the shorter suffix. So the cost is the same on every text.
 *
 * <p>In a generalized array a terminator is a symbol below all others, and its position stands in
 * for the rank of the next suffix.
 */
public final class Verification {
  private final ArrayContext context;
  private final BucketPlan plan;
  private final int rankBits;

  /** What is added to each symbol: 1 if terminators take the 0. */
  private final int raise;

  /** A byte and a rank share one answer. A token needs a column of its own. */
  private final boolean packed;

  private final Digest[] textDigests;

  /** What a check found: nothing, or a fault. */
  public record Finding(long length, @Nullable String fault, long rank) {}

  /** A suffix as the proof sees it. {@code nextRank} is one more than the rank, or 0 at the end. */
  private record Suffix(long rank, long position, long symbol, long nextRank) {}

  private Verification(ArrayContext context) {
    this.context = context;
    this.plan = context.plan();
    this.rankBits = Bits.toCount(plan.length() + 1);
    this.raise = context.terminated() == null ? 0 : 1;
    this.packed = context.symbolBytes() == 1 && rankBits + 8 + raise <= Answers.maxBits(plan);
    this.textDigests = new Digest[plan.length() == 0 ? 0 : plan.buckets()];
  }

  public static Finding run(Operation operation, Path text, Path array) throws IOException {
    Manifest manifest = IndexedText.manifestOf(operation.storage(), text, array);
    IndexedText index;
    try {
      index = IndexedText.bySize(operation.storage(), operation.options(), text, array, manifest);
    } catch (DamagedFileException wrongSize) {
      SymbolType symbols = IndexedText.symbolsOf(operation.options(), array, manifest);
      long length = operation.storage().statFile(text).size() / symbols.bytes();
      return new Finding(length, "it " + wrongSize.getReason(), -1);
    }
    return run(operation, index);
  }

  /** Proves an array, and notes that for later commands if no manifest speaks for it. */
  static Finding run(Operation operation, IndexedText index) throws IOException {
    ForeignArray foreign =
        index.manifest() == null ? new ForeignArray(operation.storage(), index) : null;
    Finding finding = check(operation, index);
    if (foreign != null && finding.fault() == null) {
      foreign.noteProof();
    }
    return finding;
  }

  private static Finding check(Operation operation, IndexedText index) throws IOException {
    try (ScratchFolder space = ScratchFolder.openBeside(operation, index.array());
        ArrayContext context = ArrayContext.open(operation, index, space.scratch())) {
      BucketPlan plan = context.plan();
      // The entries with their escapes, which the answers replace bucket by bucket.
      long entryBits = new RankGaps(plan).tupleBits() * 5L / 4;
      long answerBits = Bits.toCount(plan.length() + 1) + (long) Byte.SIZE * context.symbolBytes();
      space.requireFree(
          operation, plan.length() * (1 + Math.max(entryBits, answerBits)) / Byte.SIZE);
      return new Verification(context).prove();
    } catch (NotAPermutationException e) {
      return new Finding(index.length(), e.getReason(), e.rank());
    }
  }

  private Finding prove() throws IOException {
    context
        .monitor()
        .expect(Shares.of("distribute", 0.35).and("look-up", 0.35).and("compare", 0.3));
    Permutation permutation = Permutation.distribute(context, true);
    List<Answers> columns =
        packed
            ? List.of(new Answers(context, "keys", rankBits + 8 + raise))
            : List.of(
                new Answers(context, "ranks", rankBits),
                new Answers(context, "symbols", 8 * context.symbolBytes() + raise));
    permutation.forEachBucket("look-up", true, () -> new LookUp(permutation, columns));
    OrderCheck[] checks = new OrderCheck[plan.slices()];
    Arrays.setAll(checks, slice -> new OrderCheck());
    permutation.scan("compare", false, columns, slice -> checks[slice]);
    Suffix previous = null;
    for (OrderCheck check : checks) {
      if (previous != null && check.first != null && !isOrdered(previous, check.first)) {
        return disorder(previous, check.first);
      } else if (check.finding != null) {
        return check.finding;
      }
      previous = check.last != null ? check.last : previous;
    }
    return checkManifest(permutation.arrayDigest());
  }

  private Finding checkManifest(Digest array) {
    Manifest manifest = context.index().manifest();
    PackedText terminated = context.terminated();
    boolean agrees =
        manifest == null
            || (manifest.data().equals(array)
                && manifest.text().equals(Digest.join(textDigests))
                && (terminated == null || terminated.isTableOf(manifest)));
    return new Finding(
        plan.length(), agrees ? null : "its order is right, but its manifest is another's", -1);
  }

  private static boolean isOrdered(Suffix first, Suffix second) {
    return first.symbol() < second.symbol()
        || (first.symbol() == second.symbol() && first.nextRank() < second.nextRank());
  }

  private Finding disorder(Suffix first, Suffix second) {
    String why;
    if (second.symbol() < raise) {
      why = "are in the wrong order: terminators come first, and ascend with their documents";
    } else if (first.symbol() != second.symbol()) {
      why =
          "start with the symbols "
              + (first.symbol() - raise)
              + " and "
              + (second.symbol() - raise);
    } else if (second.nextRank() == 0) {
      why = "are in the wrong order: the second is a prefix of the first";
    } else {
      why =
          "start alike, but the suffixes after them stand the other way round, at ranks %s and %s"
              .formatted(first.nextRank() - 1, second.nextRank() - 1);
    }
    return new Finding(
        plan.length(),
        "the suffixes at ranks %s and %s (positions %s and %s) %s"
            .formatted(first.rank(), second.rank(), first.position(), second.position(), why),
        second.rank());
  }

  /** Answers each position with its symbol and the rank of the next position. */
  private final class LookUp implements Permutation.BucketTask {
    private final Permutation permutation;
    private final List<Answers> columns;
    private final NumberReader text = context.newTextReader();
    private final long[] symbols = new long[plan.batch()];

    LookUp(Permutation permutation, List<Answers> columns) {
      this.permutation = permutation;
      this.columns = columns;
    }

    @Override
    public void run(Bucket bucket) throws IOException {
      long[] values = bucket.values();
      int size = bucket.size();
      int next = bucket.number() + 1;
      values[size] = next == plan.buckets() ? -1 : permutation.startRank(next);
      long start = bucket.start();
      text.open(start, start + size);
      if (packed) {
        for (int at = 0, count; (count = text.read(symbols, 0, symbols.length)) > 0; at += count) {
          pack(values, at, count);
        }
        context.forEachTerminator(
            start, start + size, (any, end) -> values[(int) (end - start)] = end);
        bucket.answer(columns.get(0), 0);
      } else {
        for (int offset = 1; offset <= size; offset++) {
          values[offset]++;
        }
        context.forEachTerminator(
            start, start + size, (any, end) -> values[(int) (end - start) + 1] = end);
        bucket.answer(columns.get(0), 1);
        text.readFully(values, 0, size);
        for (int offset = 0; offset < size; offset++) {
          values[offset] += raise;
        }
        context.forEachTerminator(
            start, start + size, (any, end) -> values[(int) (end - start)] = 0);
        bucket.answer(columns.get(1), 0);
      }
      textDigests[bucket.number()] =
          new Digest((long) size * context.symbolBytes(), text.checksum());
    }

    private void pack(long[] values, int at, int count) {
      for (int i = 0; i < count; i++) {
        values[at + i] = symbols[i] + raise << rankBits | (values[at + i + 1] + 1);
      }
    }
  }

  /** Finds the first fault within a slice, and keeps its ends for the check across slices. */
  private final class OrderCheck implements Permutation.Visitor {
    @Nullable Suffix first;
    @Nullable Suffix last;
    @Nullable Finding finding;

    @Override
    public void visit(long firstRank, long[] positions, long[][] values, int count) {
      Suffix head = suffix(firstRank, positions, values, 0);
      first = first == null ? head : first;
      if (finding == null && last != null && !isOrdered(last, head)) {
        finding = disorder(last, head);
      }
      int fault = firstFault(values[values.length - 1], values[0], count);
      if (finding == null && fault < count) {
        finding =
            disorder(
                suffix(firstRank, positions, values, fault - 1),
                suffix(firstRank, positions, values, fault));
      }
      last = suffix(firstRank, positions, values, count - 1);
    }

    /** When packed, both columns are the same one. */
    private static int firstFault(long[] major, long[] minor, int count) {
      int i = 1;
      while (i < count && major[i - 1] - major[i] + ((minor[i - 1] - minor[i]) >> 63) < 0) {
        i++;
      }
      return i;
    }

    private Suffix suffix(long firstRank, long[] positions, long[][] values, int i) {
      long symbol = packed ? values[0][i] >>> rankBits : values[1][i];
      return new Suffix(firstRank + i, positions[i], symbol, values[0][i] & Bits.mask(rankBits));
    }
  }
}
