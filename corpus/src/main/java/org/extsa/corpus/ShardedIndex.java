package org.extsa.corpus;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.extsa.Options;
import org.extsa.SymbolType;
import org.extsa.internal.corpus.search.Parts;
import org.extsa.internal.io.mapped.MappingBudget;
import org.extsa.internal.io.storage.DiskStorage;

/**
 * Searches a folder of shards as one packed text: counts, positions and document numbers are those
 * that {@link Corpus} gives for all the documents. Threads may share it.
 *
 * <p>A query costs one search in each shard. The first 256 shards stay open, with three files each;
 * any others are opened for each query.
 *
 * @deprecated {@link TextSearch} opens a folder of shards too, and answers more queries.
 */
@Deprecated
public final class ShardedIndex implements Closeable {
  private final Parts parts;

  ShardedIndex(Path folder, Options options, MappingBudget budget, int keptOpen)
      throws IOException {
    this.parts = Parts.ofShards(DiskStorage.INSTANCE, options, folder, budget, keptOpen);
  }

  /** Opens an index, leaving it to the operating system which of its pages stay in memory. */
  public static ShardedIndex open(Path folder) throws IOException {
    return new ShardedIndex(folder, Options.defaults(), MappingBudget.unlimited(), Parts.KEPT_OPEN);
  }

  /** Opens an index within the options' memory, of which the shards together map up to half. */
  public static ShardedIndex open(Path folder, Options options) throws IOException {
    return new ShardedIndex(
        folder, options, new MappingBudget(options.memory() / 2), Parts.KEPT_OPEN);
  }

  /** Returns the type of the symbols. */
  public SymbolType symbols() {
    return parts.symbols();
  }

  /** Returns the number of shards. */
  public int shards() {
    return parts.count();
  }

  /** Returns the number of documents. */
  public long documents() {
    return parts.documents();
  }

  /** Returns the number of symbols, with a separator after each document. */
  public long length() {
    return parts.length();
  }

  /** Counts a pattern in the documents. */
  public long count(byte[] pattern) throws IOException {
    return locate(pattern, 0, hit -> {});
  }

  /** Reports the first {@code limit} hits, ascending, and returns the number of all. */
  public long locate(byte[] pattern, long limit, Consumer<Corpus.Hit> hits) throws IOException {
    return parts.locate(
        List.of(parts.spelled(pattern, 1)), limit, hit -> hits.accept(Corpus.narrowed(hit)));
  }

  /** Returns the bytes of {@code count} symbols. */
  public byte[] read(long position, int count) throws IOException {
    return parts.read(position, count);
  }

  /** Waits for the reads in progress, and unmaps the files. */
  @Override
  public void close() throws IOException {
    parts.close();
  }
}
