package org.extsa.internal.search;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.extsa.Options;
import org.extsa.RefusedException;
import org.extsa.SymbolType;
import org.extsa.internal.format.PackedText;
import org.extsa.internal.format.Sources;
import org.extsa.internal.io.Bisection;
import org.extsa.internal.io.Resources;
import org.extsa.internal.io.bytes.AsciiCapitals;
import org.extsa.internal.io.mapped.MappingBudget;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.shards.Shard;
import org.extsa.internal.shards.ShardList;

/**
 * An index that is open for queries by many threads: the shards of a folder as if they were one
 * packed text, or any other text as one part. A query asks each part. The first 256 stay open, and
 * any others are opened whenever they are asked.
 */
public final class OpenIndex implements Closeable {
  private static final int KEPT_OPEN = 256;

  private final SymbolType symbols;
  private final boolean upper;
  private final Opener opener;
  private final List<Part> kept = new ArrayList<>();
  private final Resources held;

  /** The first position of each part, and then the length. */
  private final long[] starts;

  /** The same for documents. */
  private final long[] firstDocuments;

  private interface Opener {
    Part open(int part) throws IOException;
  }

  interface Query<T> {
    T answer(Part part) throws IOException;
  }

  private OpenIndex(
      SymbolType symbols, boolean upper, List<Shard> shards, Opener opener, int keptOpen)
      throws IOException {
    this.symbols = symbols;
    this.upper = upper;
    this.opener = opener;
    this.starts = new long[shards.size() + 1];
    this.firstDocuments = new long[starts.length];
    try (Resources opened = new Resources()) {
      for (int part = 0; part < shards.size(); part++) {
        starts[part + 1] = starts[part] + shards.get(part).length();
        firstDocuments[part + 1] = firstDocuments[part] + shards.get(part).documents();
        if (part < keptOpen) {
          kept.add(opened.add(opener.open(part)));
        }
      }
      this.held = opened.handOver();
    }
  }

  /** Opens a folder of shards, or a text with its {@link IndexFiles#usualIndex usual index}. */
  public static OpenIndex open(Storage storage, Options options, Path text) throws IOException {
    return storage.isFolder(text)
        ? ofShards(storage, options, text, KEPT_OPEN)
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
        files.symbols(),
        packed == null ? upper : PackedText.isUpper(packed.manifest()),
        List.of(whole),
        part -> only,
        1);
  }

  public static OpenIndex ofShards(Storage storage, Options given, Path folder, int keptOpen)
      throws IOException {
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
    return new OpenIndex(list.symbols(), list.upper(), shards, opener, keptOpen);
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
    try (Part open = opener.open(part)) {
      return query.answer(open);
    }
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
      return ask(0, only -> only.read(position, count));
    }
    ByteBuffer bytes = ByteBuffer.allocate(Math.multiplyExact(count, symbols.bytes()));
    for (int part = Bisection.holding(starts, parts(), position); bytes.hasRemaining(); part++) {
      long from = Math.max(position, starts[part]) - starts[part];
      long to = Math.min(position + count, starts[part + 1]) - starts[part];
      byte[] piece = ask(part, open -> open.read(from, (int) (to - from)));
      bytes.put(piece);
    }
    return bytes.array();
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
