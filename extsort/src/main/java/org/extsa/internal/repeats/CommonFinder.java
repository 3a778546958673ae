package org.extsa.internal.repeats;

import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.extsa.SymbolType;
import org.extsa.internal.build.ScratchBuild;
import org.extsa.internal.format.IndexedText;
import org.extsa.internal.format.PackedText;
import org.extsa.internal.format.Widths;
import org.extsa.internal.index.derive.Lcp;
import org.extsa.internal.index.permute.Answers;
import org.extsa.internal.index.permute.ArrayContext;
import org.extsa.internal.index.permute.Permutation;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.bytes.AsciiCapitals;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.operation.Shares;
import org.extsa.internal.publish.ScratchFolder;
import org.jspecify.annotations.Nullable;

/**
 * Finds the longest common substring of two files: sorts them joined, and scans the LCP array.
 *
 * <p>No symbol is free to stand between them, so a suffix counts only up to the end of its file or
 * document. The best partner of a suffix is then not always its neighbour, and the scan keeps, for
 * each file, the earlier suffix that still has most in common with the current one.
 */
public final class CommonFinder implements Permutation.Visitor {
  private final long firstLength;
  private final long[] reach = new long[2];
  private final long[] holders = new long[2];
  private Match best = new Match(0, 0, 0);

  /** A common substring, by its length and its position in each file. */
  public record Match(long length, long first, long second) {}

  /** The longest match, and the length of both texts together. */
  public record Result(Match match, long length) {}

  private CommonFinder(long firstLength) {
    this.firstLength = firstLength;
  }

  public static Result run(Operation operation, Path first, Path second) throws IOException {
    Storage storage = operation.storage();
    SymbolType symbols = operation.symbols();
    long firstLength = Widths.symbolsIn(first, storage.statFile(first).size(), symbols);
    long length = firstLength + Widths.symbolsIn(second, storage.statFile(second).size(), symbols);
    CommonFinder finder = new CommonFinder(firstLength);
    try (ScratchFolder space = ScratchFolder.openBeside(operation, first);
        PackedText firstPacked = PackedText.find(storage, first);
        PackedText secondPacked = PackedText.find(storage, second);
        InputStream firstBytes = storage.readStream(first);
        InputStream secondBytes = storage.readStream(second)) {
      List<PackedText> packed =
          Stream.of(firstPacked, secondPacked)
              .filter(text -> text != null && symbols == SymbolType.U8)
              .toList();
      InputStream joined = new SequenceInputStream(firstBytes, secondBytes);
      if (packed.stream().anyMatch(text -> PackedText.isUpper(text.manifest()))) {
        joined = AsciiCapitals.from(joined);
      }
      Gap gap = packed.stream().map(Gap::of).filter(Objects::nonNull).findFirst().orElse(null);
      operation.monitor().weigh(0.55);
      IndexedText index = ScratchBuild.sort(operation, joined, first, length, space);
      operation.monitor().weigh(0.45);
      Shares shares = Lcp.SHARES.times(0.85).and("find-common", 0.15);
      operation.monitor().expect(gap == null ? shares : shares.times(0.98).and("find-gaps", 0.02));
      try (ArrayContext context = ArrayContext.open(operation, index, space.scratch())) {
        finder.scan(
            context,
            gap == null ? null : new Gaps(context, gap),
            firstPacked == null && secondPacked == null
                ? List.of()
                : List.of(
                    stretch(firstPacked, firstLength, symbols),
                    stretch(secondPacked, length - firstLength, symbols)));
      }
    }
    return new Result(finder.best, length);
  }

  private static Rooms.Stretch stretch(
      @Nullable PackedText packed, long length, SymbolType symbols) {
    return packed == null
        ? new Rooms.Stretch(length, null, 1, 1)
        : new Rooms.Stretch(length, packed.table(), packed.symbols().bytes(), symbols.bytes());
  }

  /** Only documents need a column of their rooms; in plain files a position tells its own. */
  private void scan(ArrayContext context, @Nullable Gaps gaps, List<Rooms.Stretch> documents)
      throws IOException {
    Lcp.Irreducible known = Lcp.irreducible(context);
    if (documents.isEmpty()) {
      List<Answers> lengths = List.of(known.lengths(context, Lcp.AS_THEY_ARE));
      known.permutation().scan("find-common", true, lengths, slice -> this);
      return;
    }
    int bits = Bits.toCount(known.longest() + 1);
    Answers lengths = new Answers(context, "lengths", bits);
    Answers rooms = new Answers(context, "rooms", bits);
    known.forEachBucket(
        "fill",
        () -> {
          Rooms own = new Rooms(documents);
          Permutation.BucketTask atGaps = gaps == null ? bucket -> {} : gaps.newLimiter();
          return bucket -> {
            bucket.answer(lengths, 0);
            Arrays.fill(bucket.values(), known.longest());
            own.limit(bucket);
            atGaps.run(bucket);
            bucket.answer(rooms, 0);
          };
        });
    known.permutation().scan("find-common", true, List.of(lengths, rooms), slice -> this);
  }

  @Override
  public void visit(long firstRank, long[] positions, long[][] values, int count) {
    for (int i = 0; i < count; i++) {
      reach[0] = Math.min(reach[0], values[0][i]);
      reach[1] = Math.min(reach[1], values[0][i]);
      long position = positions[i];
      int side = position < firstLength ? 0 : 1;
      long own =
          values.length > 1 ? values[1][i] : side == 0 ? firstLength - position : Long.MAX_VALUE;
      long common = Math.min(own, reach[1 - side]);
      if (common > best.length()) {
        best =
            side == 0
                ? new Match(common, position, holders[1] - firstLength)
                : new Match(common, holders[0], position - firstLength);
      }
      if (own > reach[side]) {
        reach[side] = own;
        holders[side] = position;
      }
    }
  }
}
