package org.extsa.internal.corpus.search;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.io.function.IOFunction;
import org.extsa.Options;
import org.extsa.RefusedException;
import org.extsa.SymbolType;
import org.extsa.corpus.Source;
import org.extsa.corpus.TextSearch.Hit;
import org.extsa.internal.corpus.packed.Shard;
import org.extsa.internal.corpus.packed.ShardList;
import org.extsa.internal.gateway.IndexFiles;
import org.extsa.internal.gateway.OpenIndex;
import org.extsa.internal.io.Resources;
import org.extsa.internal.io.bytes.AsciiCapitals;
import org.extsa.internal.io.mapped.MappingBudget;
import org.extsa.internal.io.storage.Storage;
import org.jspecify.annotations.Nullable;

/**
 * One text, or the shards of an index as if they were one packed text. A query asks each shard. The
 * first 256 stay open, and any others are opened whenever they are asked.
 */
public final class Parts implements Closeable {
  public static final int KEPT_OPEN = 256;

  private final SymbolType symbols;
  private final boolean upper;
  private final List<Part> kept;
  private final IOFunction<Integer, Part> opener;

  /** The first position of each part, and then the length. */
  private final long[] starts;

  /** The same for documents. */
  private final long[] firstDocuments;

  private Parts(
      SymbolType symbols,
      boolean upper,
      List<Part> kept,
      IOFunction<Integer, Part> opener,
      long[] starts,
      long[] firstDocuments) {
    this.symbols = symbols;
    this.upper = upper;
    this.kept = kept;
    this.opener = opener;
    this.starts = starts;
    this.firstDocuments = firstDocuments;
  }

  private static MappingBudget budgetOf(Options options) {
    return new MappingBudget(options.memory() / 2);
  }

  private static Parts of(Storage storage, Options options, @Nullable Path text, IndexFiles files)
      throws IOException {
    return of(new Part(storage, options, text, files, budgetOf(options), 1));
  }

  public static Parts of(
      Storage storage, Options options, Path text, Path index, MappingBudget budget)
      throws IOException {
    return of(
        new Part(storage, options, text, IndexFiles.of(storage, options, text, index), budget, 1));
  }

  private static Parts of(Part only) {
    return new Parts(
        only.symbols(),
        only.isUpper(),
        List.of(only),
        part -> only,
        new long[] {0, only.length()},
        new long[] {0, only.documents()});
  }

  public static Parts of(Storage storage, Options options, Path text, Path index)
      throws IOException {
    return of(storage, options, text, IndexFiles.of(storage, options, text, index));
  }

  public static Parts ofFmIndex(Storage storage, Options options, Path index) throws IOException {
    return of(storage, options, null, IndexFiles.ofFmIndex(storage, options, index));
  }

  /** Opens a folder of shards, or a text with its usual index. */
  public static Parts forSearching(Storage storage, Options options, Path text) throws IOException {
    return storage.isFolder(text)
        ? ofShards(storage, options, text, budgetOf(options), KEPT_OPEN)
        : of(storage, options, text, IndexFiles.usualIndex(storage, text));
  }

  /** The same, but a text that is there needs no index. */
  public static Parts forReading(Storage storage, Options options, Path text) throws IOException {
    return storage.exists(text) && !storage.isFolder(text)
        ? of(storage, options, text, IndexFiles.ofText(storage, options, text))
        : forSearching(storage, options, text);
  }

  public static Parts ofShards(
      Storage storage, Options given, Path folder, MappingBudget budget, int keptOpen)
      throws IOException {
    ShardList list = ShardList.of(storage, folder);
    if (given.symbols().orElse(list.symbols()) != list.symbols()) {
      throw new RefusedException(
          RefusedException.Kind.INDEX_STALE, folder, "is of " + list.symbols() + " symbols");
    }
    Options options = given.toBuilder().symbols(list.symbols()).build();
    List<Shard> shards = list.shards();
    IOFunction<Integer, Part> opener =
        part ->
            Part.ofShard(
                storage,
                folder.resolve(shards.get(part).folder()),
                shards.get(part),
                options,
                budget,
                shards.size());
    long[] starts = new long[shards.size() + 1];
    long[] firstDocuments = new long[starts.length];
    List<Part> kept = new ArrayList<>();
    try (Resources held = new Resources()) {
      for (int part = 0; part < shards.size(); part++) {
        starts[part + 1] = starts[part] + shards.get(part).length();
        firstDocuments[part + 1] = firstDocuments[part] + shards.get(part).documents();
        if (part < keptOpen) {
          kept.add(held.add(opener.apply(part)));
        }
      }
      held.handOver();
    }
    return new Parts(list.symbols(), list.upper(), kept, opener, starts, firstDocuments);
  }

  private <T> T ask(int part, IOFunction<Part, T> query) throws IOException {
    if (part < kept.size()) {
      return query.apply(kept.get(part));
    }
    try (Part open = opener.apply(part)) {
      return query.apply(open);
    }
  }

  public SymbolType symbols() {
    return symbols;
  }

  /** Checks a pattern of at least so many symbols, and returns it as the text would hold it. */
  public byte[] spelled(byte[] pattern, int least) {
    OpenIndex.requireSymbols(pattern, symbols, least);
    return upper ? AsciiCapitals.of(pattern) : pattern;
  }

  public int count() {
    return starts.length - 1;
  }

  public long length() {
    return starts[count()];
  }

  public long documents() {
    return firstDocuments[count()];
  }

  public boolean isPacked() {
    return kept.stream().allMatch(Part::isPacked);
  }

  public boolean hasSources() {
    return kept.stream().allMatch(Part::hasSources);
  }

  private static int holding(long[] firsts, long number) {
    int found = Arrays.binarySearch(firsts, number);
    return found >= 0 ? found : -found - 2;
  }

  private int partOf(long document) {
    return holding(firstDocuments, Objects.checkIndex(document, documents()));
  }

  public long start(long document) throws IOException {
    int part = partOf(document);
    return starts[part] + ask(part, open -> open.start(document - firstDocuments[part]));
  }

  public long end(long document) throws IOException {
    int part = partOf(document);
    return starts[part] + ask(part, open -> open.end(document - firstDocuments[part]));
  }

  public Optional<Source> source(long document) throws IOException {
    int part = partOf(document);
    return ask(part, open -> open.source(document - firstDocuments[part]));
  }

  public byte[] read(long position, int count) throws IOException {
    Objects.checkFromIndexSize(position, count, length());
    if (kept.size() == 1 && count() == 1) {
      return kept.get(0).read(position, count);
    }
    ByteBuffer bytes = ByteBuffer.allocate(Math.multiplyExact(count, symbols.bytes()));
    for (int part = holding(starts, position); bytes.hasRemaining(); part++) {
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
  public long locate(List<byte[]> patterns, long limit, IOConsumer<Hit> sink) throws IOException {
    OpenIndex.requireLimit(limit);
    long found = 0;
    for (int part = 0; part < count(); part++) {
      long left = Math.max(0, limit - found);
      long by = starts[part];
      long earlier = firstDocuments[part];
      IOConsumer<Hit> shifted =
          hit ->
              sink.accept(
                  new Hit(
                      hit.position() + by,
                      hit.document() + earlier,
                      hit.start() + by,
                      hit.end() + by,
                      hit.reverse()));
      found += ask(part, open -> open.locate(patterns, left, shifted));
    }
    return found;
  }

  /** Reports what follows a pattern in each part; see {@link OpenIndex#follow}. */
  void follow(byte[] pattern, long least, int most, OpenIndex.Followers followers)
      throws IOException {
    for (int part = 0; part < count(); part++) {
      ask(
          part,
          open -> {
            open.follow(pattern, least, most, followers);
            return most;
          });
    }
  }

  int longestPrefix(byte[] pattern) throws IOException {
    return longest(pattern, part -> part.longestPrefix(pattern));
  }

  int longestSuffix(byte[] pattern) throws IOException {
    return longest(pattern, part -> part.longestSuffix(pattern));
  }

  private int longest(byte[] pattern, IOFunction<Part, Integer> query) throws IOException {
    int longest = 0;
    for (int part = 0; part < count() && longest < pattern.length / symbols.bytes(); part++) {
      longest = Math.max(longest, ask(part, query));
    }
    return longest;
  }

  @Override
  public void close() throws IOException {
    try (Resources all = new Resources()) {
      kept.forEach(all::add);
    }
  }
}
