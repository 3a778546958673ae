package org.extsa.internal.search;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.extsa.Options;
import org.extsa.RefusedException;
import org.extsa.SymbolType;
import org.extsa.internal.format.PackedText;
import org.extsa.internal.format.Sources;
import org.extsa.internal.index.search.HitSorter;
import org.extsa.internal.io.Bisection;
import org.extsa.internal.io.Resources;
import org.extsa.internal.io.bytes.AsciiCapitals;
import org.extsa.internal.io.mapped.MappingBudget;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.publish.ScratchFolder;
import org.extsa.internal.shards.Shard;
import org.extsa.internal.shards.ShardList;

/**
 * An index that is open for queries by many threads: the shards of a folder as if they were one
 * packed text, or any other text as one part. A query asks each part. As many stay open as there is
 * room for, and any others are {@link SpareParts}.
 */
public final class OpenIndex implements Closeable {
  /** The parts that stay open may take so much, and this part of the memory. */
  private static final int LEAST_PARTS_BYTES = 2 << 20;

  private static final int MEMORY_PER_PART_BYTE = 20;

  private final Storage storage;
  private final Options options;
  private final Path name;
  private final SymbolType symbols;
  private final boolean upper;
  private final SpareParts spare;
  private final List<Part> kept = new ArrayList<>();
  private final Resources held;

  /** The first position of each part, and then the length. */
  private final long[] starts;

  /** The same for documents. */
  private final long[] firstDocuments;

  interface Opener {
    Part open(int part) throws IOException;
  }

  interface Query<T> {
    T answer(Part part) throws IOException;
  }

  private OpenIndex(
      Storage storage, Options options, Path name, ShardList list, Opener opener, int keptOpen)
      throws IOException {
    List<Shard> shards = list.shards();
    this.storage = storage;
    this.options = options;
    this.name = name;
    this.symbols = list.symbols();
    this.upper = list.upper();
    this.spare = new SpareParts(opener);
    this.starts = new long[shards.size() + 1];
    this.firstDocuments = new long[starts.length];
    try (Resources opened = new Resources()) {
      long room = LEAST_PARTS_BYTES + options.memory() / MEMORY_PER_PART_BYTE;
      for (int part = 0; part < shards.size(); part++) {
        starts[part + 1] = starts[part] + shards.get(part).length();
        firstDocuments[part + 1] = firstDocuments[part] + shards.get(part).documents();
        if (part < keptOpen && room >= 0) {
          kept.add(opened.add(opener.open(part)));
          room -= kept.get(part).heapBytes();
        }
      }
      opened.add(spare);
      this.held = opened.handOver();
    }
  }

  /** Opens a folder of shards, or a text with its {@link IndexFiles#usualIndex usual index}. */
  public static OpenIndex open(Storage storage, Options options, Path text) throws IOException {
    return storage.isFolder(text)
        ? ofShards(storage, options, text, SpareParts::keptOpen)
        : of(storage, options, IndexFiles.usual(storage, options, text));
  }

  /** The same, but a text that is there needs no index. */
  public static OpenIndex forReading(Storage storage, Options options, Path text)
      throws IOException {
    return storage.exists(text) && !storage.isFolder(text)
        ? of(storage, options, IndexFiles.ofText(storage, options, text))
        : open(storage, options, text);
  }

  public static OpenIndex of(Storage storage, Options options, IndexFiles files)
      throws IOException {
    return of(storage, options, files, budgetOf(options));
  }

  public static OpenIndex of(
      Storage storage, Options options, IndexFiles files, MappingBudget budget) throws IOException {
    boolean upper = files.isUpperForTheTool(storage);
    Part only = new Part(storage, options, files, budget, 1);
    Shard whole = new Shard("", only.documents(), only.length(), "");
    PackedText packed = only.packed();
    return new OpenIndex(
        storage,
        options,
        files.name(),
        new ShardList(
            files.symbols(),
            List.of(whole),
            packed == null ? upper : PackedText.isUpper(packed.manifest()),
            "",
            Map.of()),
        part -> only,
        1);
  }

  /** Opens shards. {@code keptOpen} is told their number, and says how many may stay open. */
  public static OpenIndex ofShards(
      Storage storage, Options given, Path folder, IntUnaryOperator keptOpen) throws IOException {
    ShardList list = ShardList.of(storage, folder);
    if (given.symbols().orElse(list.symbols()) != list.symbols()) {
      throw new RefusedException(
          RefusedException.Kind.INDEX_STALE, folder, "is of " + list.symbols() + " symbols");
    }
    Options options = given.toBuilder().symbols(list.symbols()).build();
    MappingBudget budget = budgetOf(options);
    List<Shard> shards = list.shards();
    Opener opener =
        part -> {
          Shard shard = shards.get(part);
          return Part.ofShard(
              storage, folder.resolve(shard.folder()), shard, options, budget, shards.size());
        };
    return new OpenIndex(
        storage, options, folder, list, opener, keptOpen.applyAsInt(shards.size()));
  }

  public static MappingBudget budgetOf(Options options) {
    return new MappingBudget(options.memory() / 2);
  }

  /** Throws unless a pattern has so many whole symbols or more. */
  static void requireSymbols(byte[] pattern, SymbolType symbols, int least) {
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

  <T> T ask(int part, Query<T> query) throws IOException {
    if (part < kept.size()) {
      return query.answer(kept.get(part));
    }
    return spare.ask(part, query);
  }

  ScratchFolder openScratch() throws IOException {
    return ScratchFolder.openBeside(new Operation(HitSorter.withScratch(options), storage), name);
  }

  Storage storage() {
    return storage;
  }

  public SymbolType symbols() {
    return symbols;
  }

  /** Checks a pattern of at least so many symbols, and returns it as the text would hold it. */
  public byte[] spelled(byte[] pattern, int least) {
    requireSymbols(pattern, symbols, least);
    return upper ? AsciiCapitals.of(pattern) : pattern;
  }

  int parts() {
    return starts.length - 1;
  }

  public long length() {
    return starts[parts()];
  }

  public long documents() {
    return firstDocuments[parts()];
  }

  public boolean isPacked() {
    return kept.stream().allMatch(part -> part.packed() != null);
  }

  public boolean hasSources() {
    return kept.stream().allMatch(Part::hasSources);
  }

  private int partOf(long document) {
    return Bisection.holding(firstDocuments, parts(), Objects.checkIndex(document, documents()));
  }

  public long start(long document) throws IOException {
    int part = partOf(document);
    return starts[part] + ask(part, open -> open.start(document - firstDocuments[part]));
  }

  public long end(long document) throws IOException {
    int part = partOf(document);
    return starts[part] + ask(part, open -> open.end(document - firstDocuments[part]));
  }

  public Optional<Sources.Place> source(long document) throws IOException {
    int part = partOf(document);
    return ask(
        part,
        open ->
            open.hasSources()
                ? Optional.of(open.sources().of(document - firstDocuments[part]))
                : Optional.empty());
  }

  public byte[] read(long position, int count) throws IOException {
    Objects.checkFromIndexSize(position, count, length());
    if (parts() == 1) {
      return ask(0, only -> only.text().read(position, count));
    }
    ByteBuffer bytes = ByteBuffer.allocate(Math.multiplyExact(count, symbols.bytes()));
    for (int part = Bisection.holding(starts, parts(), position); bytes.hasRemaining(); part++) {
      long from = Math.max(position, starts[part]) - starts[part];
      long to = Math.min(position + count, starts[part + 1]) - starts[part];
      byte[] piece = ask(part, open -> open.text().read(from, (int) (to - from)));
      bytes.put(piece);
    }
    return bytes.array();
  }

  /** Writes the symbols {@code from..to-1}, and holds up to so many bytes meanwhile. */
  public void copy(long from, long to, long memory, OutputStream out) throws IOException {
    Objects.checkFromToIndex(from, to, length());
    for (int part = 0; part < parts(); part++) {
      long first = Math.max(from, starts[part]) - starts[part];
      long end = Math.min(to, starts[part + 1]) - starts[part];
      if (first < end) {
        ask(
            part,
            open -> {
              open.text().copy(first, end, memory, out);
              return end;
            });
      }
    }
  }

  /** Counts the hits of each pattern, or of both its strands, on all threads. */
  public long[] count(List<List<byte[]>> patterns) throws IOException {
    long[] counts = new long[patterns.size()];
    for (int part = 0; part < parts(); part++) {
      ask(part, open -> open.addCounts(patterns, counts));
    }
    return counts;
  }

  /** Returns the memory of one query. */
  public long queryBytes() {
    return options.memory() / 4;
  }

  /**
   * Reports the first {@code limit} hits of a pattern or both its strands, and returns the number
   * of all.
   */
  public long locate(List<byte[]> patterns, long limit, Occurrence.Sink sink) throws IOException {
    requireLimit(limit);
    long found = 0;
    for (int part = 0; part < parts(); part++) {
      long left = Math.max(0, limit - found);
      long by = starts[part];
      long earlier = firstDocuments[part];
      found +=
          ask(
              part,
              open -> open.locate(patterns, left, hit -> sink.accept(hit.after(by, earlier))));
    }
    return found;
  }

  int longestPrefix(byte[] pattern) throws IOException {
    return longest(pattern, part -> part.longestPrefix(pattern));
  }

  int longestSuffix(byte[] pattern) throws IOException {
    return longest(pattern, part -> part.longestSuffix(pattern));
  }

  private int longest(byte[] pattern, Query<Integer> query) throws IOException {
    int longest = 0;
    for (int part = 0; part < parts() && longest < pattern.length / symbols.bytes(); part++) {
      longest = Math.max(longest, ask(part, query));
    }
    return longest;
  }

  @Override
  public synchronized void close() throws IOException {
    held.close();
  }
}
