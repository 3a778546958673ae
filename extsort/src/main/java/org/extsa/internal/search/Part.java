package org.extsa.internal.search;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import org.extsa.Options;
import org.extsa.SymbolType;
import org.extsa.internal.format.DocumentTable;
import org.extsa.internal.format.FileKind;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.format.PackedText;
import org.extsa.internal.format.Sources;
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
import org.extsa.internal.shards.Shard;
import org.jspecify.annotations.Nullable;

/**
 * A text or a shard with its index, open for queries by many threads, in its own positions. Without
 * a table it is one document.
 *
 * <p>Only a pattern that holds the separator can cross a border. Mostly no document holds that
 * symbol, and such a pattern has no hits. Otherwise its hits are looked up in the table.
 */
public final class Part implements Closeable {
  /** The part of the memory that keeps the first steps of searches. */
  private static final int MEMORY_PER_TOP_BYTE = 32;

  /** The manifests, paths and handles of an open part. */
  private static final int OWN_BYTES = 6 << 10;

  private static final int STEPS_PER_SEARCH = 16;
  private static final int SEARCHED_TOGETHER = 1 << 10;

  private final Storage storage;
  private final Options options;
  private final IndexFiles paired;
  private final Resources held;
  private final MappedFiles files;
  private final SharedReading shared;
  private final long length;
  private final @Nullable MappedFile text;
  private final @Nullable PackedText packed;
  private final @Nullable Searcher searcher;
  private volatile @Nullable Boolean separatorIsFree;
  private @Nullable Sources sources;

  /** Opens the files as one of so many {@code sharers} in the options' memory. */
  public Part(
      Storage storage, Options options, IndexFiles paired, MappingBudget budget, int sharers)
      throws IOException {
    this.storage = storage;
    this.options = options;
    this.paired = paired;
    try (Resources opened = new Resources()) {
      this.packed = paired.openTable(storage, opened);
      long treeBytes =
          paired.index() == null ? 0 : options.memory() / MEMORY_PER_TOP_BYTE / sharers;
      HeapPool.Share top =
          opened.add(
              HeapPool.OPEN_INDEXES.take(
                  options, Math.min(ArraySearcher.MAX_TOP_BYTES, treeBytes)));
      // These close first, and so wait for the queries that use the table.
      this.files = opened.add(new MappedFiles(storage, budget));
      this.shared = new SharedReading(storage, options, files);
      this.text = paired.text() == null ? null : files.open(paired.text());
      this.length =
          text != null
              ? text.size() / symbols().bytes()
              : requireNonNull(paired.manifest()).length();
      MappedFile index = paired.index() == null ? null : files.open(paired.index());
      this.searcher = index == null ? null : files.guarded(() -> searcherOf(index, top.bytes()));
      this.held = opened.handOver();
    }
  }

  private Searcher searcherOf(MappedFile index, long topBytes) throws IOException {
    Manifest manifest = paired.manifest();
    if (manifest != null && manifest.kind().isFmIndex()) {
      return manifest.kind() == FileKind.FM_INDEX
          ? new FmSearcher(index, manifest, topBytes)
          : new Version1Searcher(index, manifest);
    }
    return new ArraySearcher(
        requireNonNull(text),
        index,
        paired.width(),
        symbols().bytes(),
        topBytes,
        paired.generalized() ? packed : null);
  }

  /** Opens the files in a folder, and refuses them unless they are those of {@code listed}. */
  public static Part ofShard(
      Storage storage,
      Path folder,
      Shard listed,
      Options options,
      MappingBudget budget,
      int sharers)
      throws IOException {
    IndexFiles files = IndexFiles.usual(storage, options, folder.resolve(Shard.TEXT));
    if (files.manifest() == null) {
      throw new DamagedFileException(Manifests.pathOf(files.name()), "is missing or damaged");
    }
    try (Resources opened = new Resources()) {
      Part part = opened.add(new Part(storage, options, files, budget, sharers));
      listed.requireTable(folder, part.packed == null ? null : part.packed.manifest());
      opened.handOver();
      return part;
    }
  }

  public SymbolType symbols() {
    return paired.symbols();
  }

  public long length() {
    return length;
  }

  /** Returns the heap that this takes while it is open, beside what its searches keep. */
  long heapBytes() {
    return OWN_BYTES + files.tableBytes();
  }

  @Nullable PackedText packed() {
    return packed;
  }

  long documents() {
    return packed == null ? 1 : packed.table().documents();
  }

  long start(long document) throws IOException {
    return packed == null ? 0 : packed.table().start(document);
  }

  long end(long document) throws IOException {
    return packed == null ? length : packed.table().start(document + 1) - 1;
  }

  boolean hasSources() {
    return packed != null && packed.hasSources();
  }

  synchronized Sources sources() throws IOException {
    if (sources == null) {
      sources =
          held.add(
              Sources.open(storage, requireNonNull(paired.tableOwner()), requireNonNull(packed)));
    }
    return sources;
  }

  public PartText text() {
    return new PartText(shared, text, searcher, length, symbols().bytes());
  }

  private Searcher searcher() {
    return requireNonNull(searcher, "the text was opened without an index");
  }

  /** Returns the suffixes that start with a pattern, wherever their documents end. */
  public Searcher.Ranks find(byte[] pattern) throws IOException {
    OpenIndex.requireSymbols(pattern, symbols(), 1);
    return files.guarded(
        () -> symbolsIn(pattern) > length ? Searcher.Ranks.NONE : searcher().find(pattern));
  }

  /** Adds the hits of each pattern, or of both its strands, to its count. Returns the counts. */
  long[] addCounts(List<List<byte[]>> patterns, long[] counts) throws IOException {
    shared.run(
        counts.length,
        STEPS_PER_SEARCH,
        (from, to) -> {
          for (int first = from; first < to; first += SEARCHED_TOGETHER) {
            addInside(patterns, first, Math.min(to, first + SEARCHED_TOGETHER), counts);
          }
        });
    // Each of these may take a query's whole memory.
    for (int i = 0; i < counts.length; i++) {
      if (mayCross(patterns.get(i).get(0))) {
        counts[i] += locate(patterns.get(i), 0, Occurrence.Sink.NONE);
      }
    }
    return counts;
  }

  /** Counts those of the patterns {@code from..to-1} that cannot cross a border. */
  private void addInside(List<List<byte[]>> patterns, int from, int to, long[] counts) {
    List<byte[]> sought = new ArrayList<>();
    int[] owners = new int[2 * (to - from)];
    for (int i = from; i < to; i++) {
      if (symbolsIn(patterns.get(i).get(0)) <= length && !mayCross(patterns.get(i).get(0))) {
        for (byte[] strand : patterns.get(i)) {
          owners[sought.size()] = i;
          sought.add(strand);
        }
      }
    }
    List<Searcher.Ranks> found = searcher().findEach(sought);
    for (int i = 0; i < found.size(); i++) {
      counts[owners[i]] += found.get(i).count();
    }
  }

  private int symbolsIn(byte[] pattern) {
    return pattern.length / symbols().bytes();
  }

  private long position(long rank) throws IOException {
    HitSorter.pollCancellation(options);
    return files.guarded(() -> searcher().position(rank));
  }

  /** Returns a symbol of a suffix, or -1 beyond its end. */
  long symbolAt(long rank, int depth) throws IOException {
    long position = position(rank) + depth;
    return position < length && !files.guarded(() -> searcher().isTerminator(position))
        ? symbols().decode(text().read(position, 1))[0]
        : -1;
  }

  DamagedFileException disordered() {
    return new DamagedFileException(paired.name(), "is not in the order of its text's suffixes");
  }

  /** Says whether a hit of a pattern could cross a border. */
  boolean mayCross(byte[] pattern) {
    return packed != null && packed.holdsSeparator(pattern);
  }

  /** Says whether no document holds the separator, so that all such hits do. */
  boolean separatorIsFree() throws IOException {
    Boolean free = separatorIsFree;
    if (free == null) {
      long found = find(symbols().encode(requireNonNull(packed).separator())).count();
      free = found == (paired.generalized() ? 0 : documents());
      separatorIsFree = free;
    }
    return free;
  }

  /**
   * Reports the first {@code limit} hits of a pattern, or of both its strands, that lie inside
   * documents. Returns the number of all.
   */
  public long locate(List<byte[]> patterns, long limit, Occurrence.Sink sink) throws IOException {

    boolean mayCross = mayCross(patterns.get(0));
    if (mayCross && separatorIsFree()) {
      return 0;
    }
    List<Searcher.Ranks> ranks = new ArrayList<>();
    for (byte[] pattern : patterns) {
      ranks.add(find(pattern));
    }
    RankedHits hits = new RankedHits(searcher(), shared, ranks);
    if (limit == 0 && !mayCross) {
      return hits.count();
    }
    DocumentTable.Cursor cursor = packed == null ? null : packed.table().cursor();
    int kinds = patterns.size();
    AtomicLong inside = new AtomicLong();
    new HitSorter(storage, options, hits, hits.count(), length * kinds)
        .ascending(
            mayCross ? Long.MAX_VALUE : limit,
            paired.name(),
            coded -> {
              Occurrence hit = hitAt(coded / kinds, coded % kinds > 0, cursor);
              if (hit.holds(symbolsIn(patterns.get(0))) && inside.getAndIncrement() < limit) {
                sink.accept(hit);
              }
            });
    return mayCross ? inside.get() : hits.count();
  }

  private Occurrence hitAt(long position, boolean reverse, DocumentTable.@Nullable Cursor cursor)
      throws IOException {
    if (cursor == null) {
      return new Occurrence(position, 0, 0, length, reverse);
    }
    cursor.seek(position);
    return new Occurrence(position, cursor.document(), cursor.start(), cursor.end(), reverse);
  }

  /** Returns the symbols of a pattern's longest prefix that a document holds. */
  int longestPrefix(byte[] pattern) throws IOException {
    int width = symbols().bytes();
    return longestInside(
        files.guarded(() -> searcher().longestPrefix(pattern, width)),
        count -> Arrays.copyOf(pattern, count * width));
  }

  int longestSuffix(byte[] pattern) throws IOException {
    int width = symbols().bytes();
    return longestInside(
        files.guarded(() -> searcher().longestSuffix(pattern, width)),
        count -> Arrays.copyOfRange(pattern, pattern.length - count * width, pattern.length));
  }

  /** Shortens a piece that the whole text holds until a document does. */
  private int longestInside(int inText, IntFunction<byte[]> piece) throws IOException {
    return packed == null
        ? inText
        : (int) Bisection.last(0, inText, count -> liesInside(piece.apply((int) count)));
  }

  private boolean liesInside(byte[] occurring) throws IOException {
    if (!mayCross(occurring)) {
      return true;
    }
    Searcher.Ranks ranks = separatorIsFree() ? Searcher.Ranks.NONE : find(occurring);
    DocumentTable.Cursor cursor = requireNonNull(packed).table().cursor();
    for (long rank = ranks.from(); rank < ranks.to(); rank++) {
      if (hitAt(position(rank), false, cursor).holds(symbolsIn(occurring))) {
        return true;
      }
    }
    return false;
  }

  @Override
  public synchronized void close() throws IOException {
    held.close();
  }
}
