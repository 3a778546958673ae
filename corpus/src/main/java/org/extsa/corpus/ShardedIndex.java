package org.extsa.corpus;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.extsa.Options;
import org.extsa.RefusedException;
import org.extsa.SymbolType;
import org.extsa.internal.corpus.shard.OpenShard;
import org.extsa.internal.corpus.shard.Shard;
import org.extsa.internal.corpus.shard.ShardList;
import org.extsa.internal.io.Resources;
import org.extsa.internal.io.mapped.MappingBudget;
import org.extsa.internal.io.storage.DiskStorage;
import org.extsa.internal.io.storage.Storage;

/**
 * Searches a folder of shards as one packed text: counts, positions and document numbers are those
 * that {@link Corpus} gives for all the documents. Threads may share it.
 *
 * <p>A query costs one search in each shard. The first 256 shards stay open, with three files each;
 * any others are opened for each query.
 */
public final class ShardedIndex implements Closeable {
  private static final int KEPT_OPEN = 256;

  private final Storage storage = DiskStorage.INSTANCE;
  private final Path folder;
  private final ShardList list;
  private final Options options;
  private final MappingBudget budget;
  private final List<OpenShard> kept = new ArrayList<>();

  /** The first position of each shard, and then the length. */
  private final long[] starts;

  private interface Query<T> {
    T ask(OpenShard shard) throws IOException;
  }

  ShardedIndex(Path folder, Options options, MappingBudget budget, int keptOpen)
      throws IOException {
    this.folder = folder;
    this.list = ShardList.of(storage, folder);
    if (options.symbols().orElse(list.symbols()) != list.symbols()) {
      throw new RefusedException(
          RefusedException.Kind.INDEX_STALE, folder, "is of " + list.symbols() + " symbols");
    }
    this.options = options.toBuilder().symbols(list.symbols()).build();
    this.budget = budget;
    this.starts = new long[list.shards().size() + 1];
    try (Resources held = new Resources()) {
      for (int shard = 0; shard < shards(); shard++) {
        starts[shard + 1] = starts[shard] + list.shards().get(shard).length();
        if (shard < keptOpen) {
          kept.add(held.add(openShard(shard)));
        }
      }
      held.handOver();
    }
  }

  /** Opens an index, leaving it to the operating system which of its pages stay in memory. */
  public static ShardedIndex open(Path folder) throws IOException {
    return new ShardedIndex(folder, Options.defaults(), MappingBudget.unlimited(), KEPT_OPEN);
  }

  /** Opens an index within the options' memory, of which the shards together map up to half. */
  public static ShardedIndex open(Path folder, Options options) throws IOException {
    return new ShardedIndex(folder, options, new MappingBudget(options.memory() / 2), KEPT_OPEN);
  }

  /** Returns the type of the symbols. */
  public SymbolType symbols() {
    return list.symbols();
  }

  /** Returns the number of shards. */
  public int shards() {
    return list.shards().size();
  }

  /** Returns the number of documents. */
  public long documents() {
    return list.documents();
  }

  /** Returns the number of symbols, with a separator after each document. */
  public long length() {
    return starts[shards()];
  }

  /** Counts a pattern in the documents. */
  public long count(byte[] pattern) throws IOException {
    return locate(pattern, 0, hit -> {});
  }

  /** Reports the first {@code limit} hits, ascending, and returns the number of all. */
  public long locate(byte[] pattern, long limit, Consumer<Corpus.Hit> hits) throws IOException {
    if (limit < 0) {
      throw new IllegalArgumentException("limit must not be negative, but is " + limit);
    }
    long found = 0;
    long documents = 0;
    for (int shard = 0; shard < shards(); shard++) {
      long left = Math.max(0, limit - found);
      Consumer<Corpus.Hit> shifted = shifted(hits, starts[shard], documents);
      found += ask(shard, open -> open.locate(pattern, left, shifted));
      documents += list.shards().get(shard).documents();
    }
    return found;
  }

  private static Consumer<Corpus.Hit> shifted(Consumer<Corpus.Hit> hits, long by, long documents) {
    return hit ->
        hits.accept(
            new Corpus.Hit(
                hit.position() + by, hit.document() + documents, hit.start() + by, hit.end() + by));
  }

  /** Returns the bytes of {@code count} symbols. */
  public byte[] read(long position, int count) throws IOException {
    Objects.checkFromIndexSize(position, count, length());
    ByteBuffer bytes = ByteBuffer.allocate(Math.multiplyExact(count, symbols().bytes()));
    int found = Arrays.binarySearch(starts, position);
    for (int shard = found >= 0 ? found : -found - 2; bytes.hasRemaining(); shard++) {
      long from = Math.max(position, starts[shard]) - starts[shard];
      long to = Math.min(position + count, starts[shard + 1]) - starts[shard];
      byte[] part = ask(shard, open -> open.read(from, (int) (to - from)));
      bytes.put(part);
    }
    return bytes.array();
  }

  private <T> T ask(int shard, Query<T> query) throws IOException {
    if (shard < kept.size()) {
      return query.ask(kept.get(shard));
    }
    try (OpenShard open = openShard(shard)) {
      return query.ask(open);
    }
  }

  private OpenShard openShard(int shard) throws IOException {
    Shard listed = list.shards().get(shard);
    return new OpenShard(
        storage, folder.resolve(listed.folder()), listed, options, budget, shards());
  }

  /** Waits for the reads in progress, and unmaps the files. */
  @Override
  public void close() throws IOException {
    try (Resources all = new Resources()) {
      kept.forEach(all::add);
    }
  }
}
