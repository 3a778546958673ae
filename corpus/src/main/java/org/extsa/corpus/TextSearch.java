package org.extsa.corpus;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.extsa.Options;
import org.extsa.RefusedException;
import org.extsa.SymbolType;
import org.extsa.Verdict;
import org.extsa.Verifier;
import org.extsa.internal.io.storage.DiskStorage;
import org.extsa.internal.search.Followers;
import org.extsa.internal.search.IndexFiles;
import org.extsa.internal.search.MaximalSpans;
import org.extsa.internal.search.Occurrence.Sink;
import org.extsa.internal.search.OpenIndex;
import org.extsa.internal.search.Strands;

/**
 * Answers queries on a plain text, a packed one, or a folder of shards. No answer crosses the
 * border of a document. Threads may share it.
 *
 * <p>A pattern is the bytes of whole symbols; see {@link SymbolType#encode}. In a text that was
 * packed as capitals, its ASCII letters count as capitals. Hits may overlap, and positions count
 * symbols. Up to half of the options' memory is mapped, and each running query takes up to a
 * quarter.
 */
public final class TextSearch implements Closeable {
  private final OpenIndex index;
  private final long memory;
  private final boolean bothStrands;

  /**
   * A hit, and the document that it lies in, from 0, which spans {@code start..end-1}.
   *
   * @param reverse whether it is one of the pattern's reverse complement
   */
  public record Hit(long position, long document, long start, long end, boolean reverse) {
    /** Returns the position within the document. */
    public long offset() {
      return position - start;
    }
  }

  /** A symbol, and how often it follows a pattern. */
  public record Follower(long symbol, long count) {}

  /** The symbols {@code start..end-1} of a query, and how often the text holds them. */
  public record Match(int start, int end, long count) {}

  private TextSearch(OpenIndex index, long memory, boolean bothStrands) {
    this.index = index;
    this.memory = memory;
    this.bothStrands = bothStrands;
  }

  /**
   * Opens a folder of shards, or a text with the first of {@code TEXT.sa}, {@code TEXT.fm} and
   * {@code TEXT.table.bin} that exists.
   *
   * @throws RefusedException if the index is missing, or does not belong to the text as it is now
   */
  public static TextSearch open(Path text, Options options) throws IOException {
    return new TextSearch(
        OpenIndex.open(DiskStorage.INSTANCE, options, text), options.memory(), false);
  }

  /**
   * Opens a text with the index that is named.
   *
   * @param text it may be gone if the index is an FM-index
   * @param index any tool's suffix array, or an FM-index
   * @throws RefusedException if the index is missing, or does not belong to the text as it is now
   */
  public static TextSearch open(Path text, Path index, Options options) throws IOException {
    IndexFiles files = IndexFiles.of(DiskStorage.INSTANCE, options, text, index);
    return new TextSearch(
        OpenIndex.of(DiskStorage.INSTANCE, options, files), options.memory(), false);
  }

  /**
   * Checks every file of a folder of shards or of a text; see {@link Verifier#verify(Path)}.
   *
   * @throws IOException if the check could not be made; a damaged or stale file is a verdict
   */
  public static Verdict verify(Path text, Options options) throws IOException {
    return new Verifier(options).verify(text);
  }

  /** Returns the text that is searched. Closing either closes both. */
  public StoredText text() {
    return new StoredText(index);
  }

  /**
   * Returns a view in which every query also looks for the reverse complement. One that equals its
   * pattern is not counted again. The queries throw {@link IllegalArgumentException} unless a
   * pattern is IUPAC's letters for bases. Closing either closes both.
   */
  public TextSearch onBothStrands() {
    return new TextSearch(index, memory, true);
  }

  private List<byte[]> sought(byte[] pattern) {
    byte[] spelled = index.spelled(pattern, 1);
    return bothStrands ? Strands.of(spelled, index.symbols()) : List.of(spelled);
  }

  /**
   * Counts a pattern's hits.
   *
   * @param pattern the bytes of one or more whole symbols
   * @return the number of hits, 0 if there are none
   * @throws IllegalArgumentException if the pattern is empty or ends within a symbol
   */
  public long count(byte[] pattern) throws IOException {
    return locate(pattern, 0, hit -> {});
  }

  /**
   * Counts the hits of each of many patterns, on all threads.
   *
   * @param patterns the bytes of one or more whole symbols each
   * @return the counts, in the patterns' order
   * @throws IllegalArgumentException if a pattern is empty or ends within a symbol
   */
  public long[] countEach(List<byte[]> patterns) throws IOException {
    return index.count(patterns.stream().map(this::sought).toList());
  }

  /**
   * Counts the documents that hold a pattern. It visits every hit.
   *
   * @param pattern the bytes of one or more whole symbols
   * @return 0 or 1 for a text that is not packed
   * @throws IllegalArgumentException if the pattern is empty or ends within a symbol
   */
  public long countDocuments(byte[] pattern) throws IOException {
    AtomicLong documents = new AtomicLong();
    AtomicLong last = new AtomicLong(-1);
    locate(
        pattern,
        Long.MAX_VALUE,
        hit -> documents.addAndGet(last.getAndSet(hit.document()) == hit.document() ? 0 : 1));
    return documents.get();
  }

  /**
   * Reports the first {@code limit} hits, ascending, and returns the number of all.
   *
   * @param pattern the bytes of one or more whole symbols
   * @param limit the most that are reported, from 0
   * @param hits called on this thread
   * @throws IllegalArgumentException if the pattern is empty or ends within a symbol, or the limit
   *     is negative
   */
  public long locate(byte[] pattern, long limit, Consumer<Hit> hits) throws IOException {
    return index.locate(sought(pattern), limit, sinkOf(hits));
  }

  private static Sink sinkOf(Consumer<Hit> hits) {
    return hit ->
        hits.accept(new Hit(hit.position(), hit.document(), hit.start(), hit.end(), hit.reverse()));
  }

  /**
   * Reports the {@code limit} symbols that most often follow a pattern, most frequent first and
   * else ascending. Each distinct symbol costs a search, however many hits it has. Nothing follows
   * at a document's end, and every symbol follows the empty pattern.
   *
   * @param pattern the bytes of whole symbols, or none
   * @param limit the most that are reported, from 0
   * @return the sum of the counts of all symbols
   * @throws IllegalArgumentException if the pattern ends within a symbol, or the limit is negative
   */
  public long next(byte[] pattern, long limit, Consumer<Follower> followers) throws IOException {
    OpenIndex.requireLimit(limit);
    return new Followers(index, index.spelled(pattern, 0), bothStrands, memory / 4)
        .report(limit, (symbol, count) -> followers.accept(new Follower(symbol, count)));
  }

  /**
   * Returns a pattern's longest suffix that occurs, which may be empty.
   *
   * @param pattern the bytes of whole symbols, or none
   * @throws IllegalArgumentException if the pattern ends within a symbol
   */
  public byte[] longestSuffix(byte[] pattern) throws IOException {
    int bytes = spansOf(pattern).longestSuffix() * index.symbols().bytes();
    return Arrays.copyOfRange(pattern, pattern.length - bytes, pattern.length);
  }

  /**
   * Reports each span of a query that occurs, has {@code minLength} symbols or more, and lies in no
   * longer such span. They come ascending, and may overlap. In a view of both strands, a span
   * occurs if it or its reverse complement does.
   *
   * @param query the bytes of whole symbols, or none
   * @param minLength from 1
   * @throws IllegalArgumentException if the query ends within a symbol, or {@code minLength} is
   *     less than 1
   */
  public void matches(byte[] query, int minLength, Consumer<Match> matches) throws IOException {
    locateMatches(query, minLength, 0, matches, hit -> {});
  }

  /**
   * Reports the spans of {@link #matches}, and after each its first {@code limit} hits, ascending.
   * Up to four copies of a span are held beside the query.
   *
   * @param limit the most hits of each span, from 0
   * @throws IllegalArgumentException as {@link #matches} does, and if the limit is negative
   */
  public void locateMatches(
      byte[] query, int minLength, long limit, Consumer<Match> matches, Consumer<Hit> hits)
      throws IOException {
    OpenIndex.requireLimit(limit);
    if (minLength < 1) {
      throw new IllegalArgumentException("minLength must be positive, but is " + minLength);
    }
    spansOf(query)
        .report(
            minLength,
            limit,
            span -> matches.accept(new Match(span.start(), span.end(), span.count())),
            sinkOf(hits));
  }

  private MaximalSpans spansOf(byte[] query) {
    return new MaximalSpans(index, index.spelled(query, 0), bothStrands);
  }

  /** Waits for the reads in progress, and unmaps the files. */
  @Override
  public void close() throws IOException {
    index.close();
  }
}
