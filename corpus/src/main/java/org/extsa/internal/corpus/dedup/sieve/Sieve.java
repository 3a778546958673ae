package org.extsa.internal.corpus.dedup.sieve;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import org.apache.commons.io.function.IOConsumer;
import org.extsa.internal.corpus.dedup.text.SymbolSource;
import org.extsa.internal.corpus.work.Workspace;
import org.extsa.internal.format.DocumentTable;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.io.bytes.Region;
import org.extsa.internal.io.bytes.Tape;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.stream.NumberReader;
import org.extsa.internal.io.stream.NumberWriter;
import org.extsa.internal.operation.Phase;
import org.extsa.internal.operation.Shares;
import org.extsa.internal.operation.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the stretches of a text whose windows may repeat, or may lie on both of its sides. Every
 * copy of such a window is kept whole, once, and in its order. So the windows found in what is kept
 * are those of the whole, and a collision of hashes only keeps more.
 *
 * <p>The {@link Minimizers} go to scratch. If the {@link SeenHashes} have too little memory, each
 * round takes a share of the hashes.
 */
public final class Sieve {
  public static final Shares SHARES = Shares.of("hash-windows", 0.6).and("match-hashes", 0.4);

  private static final int HASHES_PER_SLOT = 3;
  private static final int MAX_ROUNDS = 16;
  private static final int BATCH = 512;

  /** A thread has a symbol, a hash, a stretch and buffers for each window of its block. */
  private static final int BYTES_PER_WINDOW = 40;

  private final Workspace work;
  private final Haystack whole;
  private final @Nullable Region gaps;
  private final long window;
  private final Tuning tuning;
  private final int symbolBytes;
  private final int hashed;
  private final int threads;
  private final int block;
  private final List<Slice> slices = new ArrayList<>();

  /**
   * When the sieve steps aside, and how well it hashes. Tests choose their own.
   *
   * @param leastWindowBytes nearly every shorter window has a minimizer that repeats
   * @param mostKept a larger share of the text is not worth copying
   */
  public record Tuning(int leastWindowBytes, double mostKept, int hashBits) {
    public static final Tuning USUAL = new Tuning(20, 0.85, Long.SIZE);
  }

  /** The windows of one thread on one side, and the file of their stretches. */
  private record Slice(
      int side, long sideStart, long from, long to, Path file, AtomicLong stretches) {}

  private interface Batch {
    void visit(long[] stretches, int count) throws IOException;
  }

  private interface Span {
    void visit(long from, long to) throws IOException;
  }

  /** No window is kept that reaches into a gap. Those are listed by their starts and ends. */
  public Sieve(Workspace work, Haystack whole, @Nullable Region gaps, long window, Tuning tuning) {
    this.gaps = gaps;

    this.work = work;
    this.whole = whole;
    this.window = window;
    this.tuning = tuning;
    this.symbolBytes = work.symbols().bytes();
    this.hashed = (int) Math.min(window, Minimizers.LONGEST_HASHED);
    long windows = work.plan().blockBytes() / BYTES_PER_WINDOW;
    this.threads =
        (int)
            Math.max(
                1,
                Math.min(
                    work.plan().threads(),
                    Math.max(2, Math.min(whole.length(), windows / 8) / Minimizers.MAX_BLOCK)));
    this.block = (int) Math.max(1, Math.min(Minimizers.MAX_BLOCK, windows / threads));
  }

  /**
   * Returns what has to be sorted, which lasts as long as the workspace.
   *
   * @param sides 1 to seek repeats anywhere, or 2 to seek what lies before the border and after it
   */
  public Haystack sift(int sides) throws IOException {
    if (window * symbolBytes < tuning.leastWindowBytes()) {
      return gaps == null ? whole : copy(all -> all.visit(0, whole.length()));
    }
    hashWindows(sides);
    matchHashes(sides);
    AtomicLong kept = new AtomicLong();
    forEachKept((from, to) -> kept.addAndGet(to - from + 1));
    Haystack left =
        gaps == null && kept.get() > tuning.mostKept() * whole.length()
            ? whole
            : copy(this::forEachKept);
    for (Slice slice : slices) {
      work.operation().storage().delete(slice.file());
    }
    return left;
  }

  private void hashWindows(int sides) throws IOException {
    for (int side = 0; side < sides; side++) {
      long start = side == 0 ? 0 : whole.border();
      long windows = (side < sides - 1 ? whole.border() : whole.length()) - start - hashed + 1;
      long each = Math.max(block, Bits.ceilDiv(Math.max(1, windows), threads));
      for (long done = 0; done < windows; done += each) {
        slices.add(
            new Slice(
                side,
                start,
                start + done,
                start + Math.min(windows, done + each),
                work.path("minimizers" + slices.size()),
                new AtomicLong()));
      }
    }
    try (Phase phase = work.monitor().begin(0, "hash-windows", whole.length())) {
      work.monitor()
          .workers()
          .run(threads, slices.size(), () -> number -> hash(slices.get(number), phase));
    }
  }

  private void hash(Slice slice, Phase phase) throws IOException {
    SymbolSource text = SymbolSource.of(whole.text(), symbolBytes, block + hashed + 1);
    Minimizers minimizers = new Minimizers(hashed, block, tuning.hashBits());
    long[] stretches = new long[block + 1];
    try (OpenFile file = work.operation().storage().write(slice.file())) {
      NumberWriter out = new NumberWriter(file, Long.BYTES, Long.BYTES * block).open(0);
      for (long from = slice.from(); from < slice.to(); from += block) {
        long to = Math.min(slice.to(), from + block);
        int count = minimizers.scan(text, from, to, from > slice.sideStart(), stretches);
        out.write(stretches, 0, count);
        slice.stretches().addAndGet(count);
        phase.advance(to - from);
      }
      out.finish();
    }
  }

  private void matchHashes(int sides) throws IOException {
    long total = slices.stream().mapToLong(slice -> slice.stretches().get()).sum();
    long first =
        slices.stream()
            .filter(slice -> slice.side() == 0)
            .mapToLong(slice -> slice.stretches().get())
            .sum();
    // A small side is told from a large one by a small filter, which stays in the cache.
    long wanted =
        1
            + (sides == 1 ? total : Math.min(total, 16 * Math.min(first, total - first)))
                / HASHES_PER_SLOT;
    long room =
        Math.max(
            1,
            Math.min(SeenHashes.MAX_SLOTS, work.plan().filterBytes() / SeenHashes.BYTES_PER_SLOT));
    int rounds = (int) Math.min(MAX_ROUNDS, Bits.ceilDiv(wanted, 2 * room));
    SeenHashes seen = new SeenHashes((int) Math.min(wanted, room));

    try (Phase phase = work.monitor().begin(0, "match-hashes", 2L * rounds * total)) {
      for (int number = 0; number < rounds; number++) {
        Round round = new Round(seen, sides, number, rounds);
        seen.clear();
        scanAll(false, side -> (stretches, count) -> round.note(side, stretches, count), phase);
        scanAll(true, side -> (stretches, count) -> round.keep(side, stretches, count), phase);
      }
    }
  }

  private void scanAll(boolean changes, IntFunction<Batch> ofSide, Phase phase) throws IOException {
    Workers.Worker worker =
        number -> {
          Slice slice = slices.get(number);
          scan(slice, changes, ofSide.apply(slice.side()));
          phase.advance(slice.stretches().get());
        };
    work.monitor().workers().run(threads, slices.size(), () -> worker);
  }

  /** The matching of one share of the hashes. */
  private record Round(SeenHashes seen, int sides, int number, int rounds) {
    private boolean takes(long hash) {
      return (hash & 0x1fff) * rounds >>> 13 == number;
    }

    void note(int side, long[] stretches, int count) {
      seen.prefetch(stretches, count);
      for (int i = 0; i < count; i++) {
        long hash = Minimizers.hash(stretches[i]);
        for (int left = takes(hash) ? Minimizers.sightings(stretches[i]) : 0; left > 0; left--) {
          if (sides == 1) {
            seen.count(hash);
          } else {
            seen.add(side, hash);
          }
        }
      }
    }

    void keep(int side, long[] stretches, int count) {
      for (int i = 0; i < count; i++) {
        long hash = Minimizers.hash(stretches[i]);
        stretches[i] |= takes(hash) && seen.has(1 - side, hash) ? Minimizers.KEPT : 0;
      }
    }
  }

  private void scan(Slice slice, boolean changes, Batch visitor) throws IOException {
    long[] stretches = new long[Math.min(BATCH, block)];
    try (OpenFile file = work.operation().storage().write(slice.file())) {
      NumberReader in =
          new NumberReader(file, Long.BYTES, Long.BYTES * block).open(0, slice.stretches().get());
      NumberWriter out =
          new NumberWriter(file, Long.BYTES, changes ? Long.BYTES * block : 0).open(0);
      for (int count; (count = in.read(stretches, 0, stretches.length)) > 0; ) {
        work.monitor().checkRunning();
        visitor.visit(stretches, count);
        out.write(stretches, 0, changes ? count : 0);
      }
      out.finish();
    }
  }

  /** Visits the symbols of the kept windows, ascending, with spans that overlap merged. */
  private void forEachKept(Span visitor) throws IOException {
    KeptSpans spans = new KeptSpans(visitor);
    for (Slice slice : slices) {
      spans.position = slice.from();
      scan(slice, false, spans);
    }
    spans.end();
  }

  private final class KeptSpans implements Batch {
    private final Span visitor;
    private long position;
    private long from;
    private long to;

    KeptSpans(Span visitor) {
      this.visitor = visitor;
    }

    @Override
    public void visit(long[] stretches, int count) throws IOException {
      for (int i = 0; i < count; position += Minimizers.windows(stretches[i++])) {
        if ((stretches[i] & Minimizers.KEPT) != 0 && Minimizers.windows(stretches[i]) > 0) {
          if (position >= to) {
            end();
            from = position;
          }
          to = Math.min(whole.length(), position + Minimizers.windows(stretches[i]) - 1 + window);
        }
      }
    }

    void end() throws IOException {
      if (from < to) {
        visitor.visit(from, to);
      }
    }
  }

  /**
   * Packs some spans, cut at gaps and at the borders of their documents, as documents of their own.
   */
  private Haystack copy(IOConsumer<Span> spans) throws IOException {
    HaystackWriter kept = new HaystackWriter(work, "kept");
    Tape source =
        work.read(whole.text(), whole.length() * symbolBytes)
            .open(Math.min(work.plan().bufferBytes(), 32 << 10));
    DocumentTable.Cursor document = whole.table().cursor();
    GapCursor gap = new GapCursor();
    spans.accept(
        (from, to) -> {
          for (long start = from;
              start < to;
              start = gap.start < document.end() ? gap.end : document.end() + 1) {
            document.seek(start);
            gap.seek(start);
            long length = Math.min(Math.min(to, gap.start), document.end()) - start;
            if (length >= window) {
              source.seek(start * symbolBytes);
              source.copy(kept.documents().begin(), length * symbolBytes);
              kept.commitStretch(start, start < whole.border());
            }
          }
        });
    return kept.finish();
  }

  /** The first gap that ends after a position. Positions must rise. */
  private final class GapCursor {
    private final @Nullable Tape list = gaps == null ? null : gaps.open(ByteScanner.HEAD_BYTES);
    private long start;
    private long end;

    void seek(long position) throws IOException {
      while (end <= position) {
        start = next();
        end = next();
      }
    }

    private long next() throws IOException {
      return list != null && list.hasMore() ? list.readNumber() : Long.MAX_VALUE;
    }
  }
}
