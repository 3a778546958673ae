package org.extsa.internal.gateway;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.LongConsumer;
import org.extsa.Options;
import org.extsa.SymbolType;
import org.extsa.internal.format.FileKind;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.format.PackedText;
import org.extsa.internal.index.fm.FmLayout;
import org.extsa.internal.index.fm.FmSearcher;
import org.extsa.internal.index.fm.Version1Searcher;
import org.extsa.internal.index.search.ArraySearcher;
import org.extsa.internal.index.search.HitSorter;
import org.extsa.internal.index.search.Searcher;
import org.extsa.internal.index.search.SharedReading;
import org.extsa.internal.io.Bisection;
import org.extsa.internal.io.DamagedFileException;
import org.extsa.internal.io.Resources;
import org.extsa.internal.io.mapped.MappedFile;
import org.extsa.internal.io.mapped.MappedFiles;
import org.extsa.internal.io.mapped.MappingBudget;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.operation.HeapPool;
import org.jspecify.annotations.Nullable;

/**
 * A text and its index, open for queries by many threads. Only a generalized array keeps hits
 * inside documents.
 */
public final class OpenIndex implements Closeable {
  /** The part of the memory that keeps the top of the search's tree. */
  private static final int MEMORY_PER_TOP_BYTE = 32;

  private final Storage storage;
  private final Options options;
  private final MappedFiles files;
  private final HeapPool.Share top;
  private final SharedReading shared;
  private final SymbolType symbols;
  private final Path name;
  private final long length;
  private final @Nullable MappedFile text;
  private final @Nullable PackedText terminated;
  private final @Nullable Searcher searcher;

  /** Told a symbol, and how often it follows. */
  @FunctionalInterface
  public interface Followers {
    void accept(long symbol, long count) throws IOException;
  }

  /** Told a hit, and which of the patterns it is one of. */
  @FunctionalInterface
  public interface Visitor {
    void accept(long position, int pattern) throws IOException;
  }

  /** Opens the files as one of {@code sharers} in the options' memory. */
  public OpenIndex(
      Storage storage, Options options, IndexFiles paired, MappingBudget budget, int sharers)
      throws IOException {
    this.storage = storage;
    this.options = options;
    this.symbols = paired.symbols();
    this.name = requireNonNull(paired.index() != null ? paired.index() : paired.text());
    try (Resources opened = new Resources()) {
      this.files = opened.add(new MappedFiles(storage, budget));
      this.top = opened.add(HeapPool.OPEN_INDEXES.take(options, topBytes(paired, sharers)));
      this.shared = new SharedReading(storage, options, files);
      this.text = paired.text() == null ? null : files.open(paired.text());
      this.length =
          text != null ? text.size() / symbols.bytes() : requireNonNull(paired.manifest()).length();
      this.terminated =
          paired.generalized()
              ? opened.add(PackedText.open(storage, requireNonNull(paired.text())))
              : null;
      MappedFile index = paired.index() == null ? null : files.open(paired.index());
      this.searcher = index == null ? null : files.guarded(() -> searcherOf(paired, index));
      opened.handOver();
    }
  }

  /** Only an array's search has a tree. */
  private long topBytes(IndexFiles paired, int sharers) {
    return paired.width() == 0
        ? 0
        : Math.min(ArraySearcher.MAX_TOP_BYTES, options.memory() / MEMORY_PER_TOP_BYTE / sharers);
  }

  private Searcher searcherOf(IndexFiles paired, MappedFile index) throws IOException {
    Manifest manifest = paired.manifest();
    if (manifest != null && manifest.kind().isFmIndex()) {
      return manifest.kind() == FileKind.FM_INDEX
          ? new FmSearcher(index, manifest)
          : new Version1Searcher(index, manifest);
    }
    return new ArraySearcher(
        requireNonNull(text), index, paired.width(), symbols.bytes(), top.bytes(), terminated);
  }

  public boolean isGeneralized() {
    return terminated != null;
  }

  public SymbolType symbols() {
    return symbols;
  }

  public long length() {
    return length;
  }

  private Searcher searcher() {
    return requireNonNull(searcher, "the text was opened without an index");
  }

  /** Throws unless a pattern has so many whole symbols or more. */
  public static void requireSymbols(byte[] pattern, SymbolType symbols, int least) {
    if (pattern.length < least || pattern.length % symbols.bytes() != 0) {
      throw new IllegalArgumentException(
          "a pattern is %s %s symbols, and this has %s bytes"
              .formatted(least == 0 ? "whole" : "one or more", symbols, pattern.length));
    }
  }

  public static void requireLimit(long limit) {
    if (limit < 0) {
      throw new IllegalArgumentException("limit must not be negative, but is " + limit);
    }
  }

  public Searcher.Ranks find(byte[] pattern) throws IOException {
    requireSymbols(pattern, symbols, 1);
    return files.guarded(
        () ->
            pattern.length / symbols.bytes() > length
                ? Searcher.Ranks.NONE
                : searcher().find(pattern));
  }

  public long count(byte[] pattern) throws IOException {
    return find(pattern).count();
  }

  /** Returns the symbols of a pattern's longest prefix that occurs. */
  public int longestPrefix(byte[] pattern) throws IOException {
    return pattern.length == 0
        ? 0
        : files.guarded(() -> searcher().longestPrefix(pattern, symbols.bytes()));
  }

  /** Returns the symbols of a pattern's longest suffix that occurs. */
  public int longestSuffix(byte[] pattern) throws IOException {
    return files.guarded(() -> searcher().longestSuffix(pattern, symbols.bytes()));
  }

  /** Reports the first {@code limit} positions, and returns the number of all. */
  public long locate(byte[] pattern, long limit, LongConsumer consumer) throws IOException {
    return locate(List.of(pattern), limit, (position, which) -> consumer.accept(position));
  }

  /**
   * Reports the first {@code limit} hits of a few patterns, ascending, and returns the number of
   * all.
   */
  public long locate(List<byte[]> patterns, long limit, Visitor visitor) throws IOException {
    List<Searcher.Ranks> ranks = new ArrayList<>();
    long count = 0;
    for (byte[] pattern : patterns) {
      ranks.add(find(pattern));
      count += ranks.get(ranks.size() - 1).count();
    }
    int kinds = patterns.size();
    HitSorter.Source source =
        (first, target, offset, wanted) -> readHits(ranks, first, target, offset, wanted);
    new HitSorter(storage, options, source, count, length * kinds)
        .ascending(limit, name, hit -> visitor.accept(hit / kinds, (int) (hit % kinds)));
    return count;
  }

  /** A hit is its position times the number of patterns, plus its pattern. */
  private void readHits(
      List<Searcher.Ranks> ranks, long first, long[] target, int offset, int count)
      throws IOException {
    long skipped = first;
    int done = 0;
    for (int pattern = 0; pattern < ranks.size(); pattern++) {
      Searcher.Ranks own = ranks.get(pattern);
      int taken = (int) Math.max(0, Math.min(count - done, own.count() - skipped));
      long rank = own.from() + skipped;
      int at = offset + done;
      shared.run(
          taken,
          searcher instanceof ArraySearcher ? 0 : FmLayout.POSITION_STEP / 2,
          (from, to) -> searcher().positions(rank + from, target, at + from, to - from));
      for (int i = at; i < at + taken; i++) {
        target[i] = target[i] * ranks.size() + pattern;
      }
      done += taken;
      skipped = Math.max(0, skipped - own.count());
    }
  }

  /** Says whether the position of any hit passes a test. It stops at the first that does. */
  public boolean anyHit(byte[] pattern, Bisection.Test test) throws IOException {
    Searcher.Ranks ranks = find(pattern);
    for (long rank = ranks.from(); rank < ranks.to(); rank++) {
      HitSorter.pollCancellation(options);
      if (test.holds(position(rank))) {
        return true;
      }
    }
    return false;
  }

  private long position(long rank) throws IOException {
    return files.guarded(() -> searcher().position(rank));
  }

  /**
   * Reports the symbols that follow a pattern, which may be empty: ascending from {@code least},
   * and {@code most} of them at most. Each costs one search, however often it follows.
   */
  public void follow(byte[] pattern, long least, int most, Followers followers) throws IOException {
    Searcher.Ranks all = pattern.length == 0 ? new Searcher.Ranks(0, length) : find(pattern);
    int depth = pattern.length / symbols.bytes();
    long rank =
        1 + Bisection.last(all.from() - 1, all.to() - 1, tried -> symbolAt(tried, depth) < least);
    byte[] longer = Arrays.copyOf(pattern, pattern.length + symbols.bytes());
    for (int done = 0; done < most && rank < all.to(); done++) {
      HitSorter.pollCancellation(options);
      long symbol = Math.max(0, symbolAt(rank, depth));
      System.arraycopy(symbols.encode(symbol), 0, longer, pattern.length, symbols.bytes());
      Searcher.Ranks own = find(longer);
      if (own.from() != rank || own.count() == 0) {
        throw new DamagedFileException(name, "is not in the order of its text's suffixes");
      }
      followers.accept(symbol, own.count());
      rank = own.to();
    }
  }

  /** Returns a symbol of a suffix, or -1 beyond its end. */
  private long symbolAt(long rank, int depth) throws IOException {
    long position = position(rank) + depth;
    return position < length && !files.guarded(() -> searcher().isTerminator(position))
        ? symbols.decode(read(position, 1))[0]
        : -1;
  }

  public byte[] read(long position, int count) throws IOException {
    Objects.checkFromIndexSize(position, count, length);
    int width = symbols.bytes();
    byte[] bytes = new byte[Math.multiplyExact(count, width)];
    MappedFile plain = text;
    if (plain != null) {
      shared.run(count, 0, (from, to) -> plain.read(position * width, bytes, 0, bytes.length));
    } else {
      FmSearcher index = (FmSearcher) searcher();
      shared.run(
          count, 1, (from, to) -> index.extract(position + from, bytes, from * width, to - from));
    }
    return bytes;
  }

  @Override
  public void close() throws IOException {
    try (terminated;
        top) {
      files.close();
    }
  }
}
