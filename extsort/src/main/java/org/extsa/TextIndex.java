package org.extsa;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.LongConsumer;
import org.extsa.internal.index.search.Searcher;
import org.extsa.internal.io.mapped.MappingBudget;
import org.extsa.internal.io.storage.DiskStorage;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.search.IndexFiles;
import org.extsa.internal.search.OpenIndex;
import org.extsa.internal.search.Part;

/**
 * Searches a text through its suffix array or its FM-index. An FM-index needs neither of the other
 * two files. Threads may share an instance.
 *
 * <p>A pattern is the bytes of one or more symbols; see {@link SymbolType#encode}. It is matched
 * byte for byte, even in a text that was packed as capitals. Hits may overlap, and positions count
 * symbols. In a generalized array none reaches past its document. Up to half of the options' memory
 * is mapped, a 32nd (at most 8 MiB) speeds up searches, and each running {@link #locate} takes up
 * to a quarter. What is not mapped is read by system calls, which is slower.
 */
public final class TextIndex implements Closeable {
  private final Part index;

  /** The ranks {@code from..to-1} of a suffix array. */
  public record RankRange(long from, long to) {}

  private TextIndex(Path text, Path index, Options options, MappingBudget budget)
      throws IOException {
    Storage storage = DiskStorage.INSTANCE;
    IndexFiles files = IndexFiles.of(storage, options, text, index).withTableOf(null);
    this.index = new Part(storage, options, files, budget, 1);
  }

  /**
   * Opens an index, leaving it to the operating system which of its pages stay in memory.
   *
   * @param text it may be gone if the index is an FM-index
   * @param index any tool's suffix array, or an FM-index
   * @throws RefusedException if the index is missing, or does not belong to the text as it is now
   */
  public static TextIndex open(Path text, Path index) throws IOException {
    return new TextIndex(text, index, Options.defaults(), MappingBudget.unlimited());
  }

  /**
   * Opens an index within the options' memory.
   *
   * @throws RefusedException if the index is missing, or does not belong to the text as it is now
   */
  public static TextIndex open(Path text, Path index, Options options) throws IOException {
    return new TextIndex(text, index, options, OpenIndex.budgetOf(options));
  }

  /** Returns the number of symbols in the text. */
  public long length() {
    return index.length();
  }

  /** Returns the type of the text's symbols. */
  public SymbolType symbols() {
    return index.symbols();
  }

  /**
   * Counts a pattern: about log n probes in an array, or a few for each symbol in an FM-index.
   *
   * @param pattern the bytes of one or more whole symbols
   * @return the number of hits, 0 if there are none
   * @throws IllegalArgumentException if the pattern is empty or ends within a symbol
   */
  public long count(byte[] pattern) throws IOException {
    return index.find(pattern).count();
  }

  /**
   * Returns the ranks of the suffixes that start with a pattern, for use with a {@link
   * SuffixArray}. If there are none, both numbers are 0.
   *
   * @param pattern the bytes of one or more whole symbols
   * @throws IllegalArgumentException if the pattern is empty or ends within a symbol
   */
  public RankRange ranks(byte[] pattern) throws IOException {
    Searcher.Ranks found = index.find(pattern);
    return found.count() == 0 ? new RankRange(0, 0) : new RankRange(found.from(), found.to());
  }

  /**
   * Reports the first {@code limit} positions of a pattern, ascending, and returns the number of
   * all. It visits every hit; in an FM-index each costs up to 32 steps.
   *
   * @param pattern the bytes of one or more whole symbols
   * @param limit the most that are reported, from 0
   * @param positions called on this thread
   * @throws IllegalArgumentException if the pattern is empty or ends within a symbol, or the limit
   *     is negative
   */
  public long locate(byte[] pattern, long limit, LongConsumer positions) throws IOException {
    OpenIndex.requireLimit(limit);
    return index.locate(List.of(pattern), limit, hit -> positions.accept(hit.position()));
  }

  /**
   * Returns the bytes of {@code count} symbols of the text.
   *
   * @param position that of the first symbol, from 0
   * @throws IndexOutOfBoundsException if the symbols do not all lie in the text
   */
  public byte[] read(long position, int count) throws IOException {
    return index.text().read(position, count);
  }

  /** Waits for the reads in progress, and unmaps the files. */
  @Override
  public void close() throws IOException {
    index.close();
  }
}
