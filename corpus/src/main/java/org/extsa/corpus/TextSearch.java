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
import org.extsa.internal.corpus.search.Followers;
import org.extsa.internal.corpus.search.MaximalSpans;
import org.extsa.internal.corpus.search.Parts;
import org.extsa.internal.corpus.search.ShardCheck;
import org.extsa.internal.corpus.search.Strands;
import org.extsa.internal.gateway.IndexCheck;
import org.extsa.internal.gateway.OpenIndex;
import org.extsa.internal.io.storage.DiskStorage;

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
  private final Parts parts;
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

  private TextSearch(Parts parts, long memory, boolean bothStrands) {
    this.parts = parts;
    this.memory = memory;
    this.bothStrands = bothStrands;
  }

  /**
   * Opens a folder of shards, or a text with {@code TEXT.sa}, or else with {@code TEXT.fm}.
   *
   * @throws RefusedException if the index is missing, or does not belong to the text as it is now
   */
  public static TextSearch open(Path text, Options options) throws IOException {
    return new TextSearch(
        Parts.forSearching(DiskStorage.INSTANCE, options, text), options.memory(), false);
  }

  /** Opens a text with this suffix array or FM-index. With an FM-index, the text may be gone. */
  public static TextSearch open(Path text, Path index, Options options) throws IOException {
    return new TextSearch(
        Parts.of(DiskStorage.INSTANCE, options, text, index), options.memory(), false);
  }

  /**
   * Checks every file of a folder of shards, or of a text, as {@link Verifier#verify(Path)} does.
   *
   * @throws IOException if the check could not be made; a damaged or stale file is a verdict
   */
  public static Verdict verify(Path text, Options options) throws IOException {
    return DiskStorage.INSTANCE.isFolder(text)
        ? IndexCheck.verdict(
            DiskStorage.INSTANCE, options, text, operation -> ShardCheck.run(operation, text))
        : new Verifier(options).verify(text);
  }

  /** Returns the text that is searched. Closing either closes both. */
  public StoredText text() {
    return new StoredText(parts);
  }

  /**
   * Returns a view in which every query also looks for the reverse complement. One that equals its
   * pattern is not counted again. The queries throw {@link IllegalArgumentException} unless a
   * pattern is IUPAC's letters for bases. Closing either closes both.
   */
  public TextSearch onBothStrands() {
    return new TextSearch(parts, memory, true);
  }

  private List<byte[]> sought(byte[] pattern) {
    byte[] spelled = parts.spelled(pattern, 1);
    return bothStrands ? Strands.of(spelled, parts.symbols()) : List.of(spelled);
  }

  /** Counts a pattern's hits. */
  public long count(byte[] pattern) throws IOException {
    return locate(pattern, 0, hit -> {});
  }

  /** Counts the documents that hold a pattern. It visits every hit. */
  public long countDocuments(byte[] pattern) throws IOException {
    AtomicLong documents = new AtomicLong();
    AtomicLong last = new AtomicLong(-1);
    locate(
        pattern,
        Long.MAX_VALUE,
        hit -> documents.addAndGet(last.getAndSet(hit.document()) == hit.document() ? 0 : 1));
    return documents.get();
  }

  /** Reports the first {@code limit} hits, ascending, and returns the number of all. */
  public long locate(byte[] pattern, long limit, Consumer<Hit> hits) throws IOException {
    return parts.locate(sought(pattern), limit, hits::accept);
  }

  /**
   * Reports the {@code limit} symbols that most often follow a pattern, most frequent first and
   * else ascending. Each distinct symbol costs a search, however many hits it has. Nothing follows
   * at a document's end, and every symbol follows the empty pattern.
   *
   * @return the sum of the counts of all symbols
   */
  public long next(byte[] pattern, long limit, Consumer<Follower> followers) throws IOException {
    OpenIndex.requireLimit(limit);
    return new Followers(parts, parts.spelled(pattern, 0), bothStrands, memory / 4)
        .report(limit, (symbol, count) -> followers.accept(new Follower(symbol, count)));
  }

  /** Returns a pattern's longest suffix that occurs, which may be empty. */
  public byte[] longestSuffix(byte[] pattern) throws IOException {
    int bytes = spansOf(pattern).longestSuffix() * parts.symbols().bytes();
    return Arrays.copyOfRange(pattern, pattern.length - bytes, pattern.length);
  }

  /**
   * Reports each span of a query that occurs, has {@code minLength} symbols or more, and lies in no
   * longer such span. They come ascending, and may overlap. In a view of both strands, a span
   * occurs if it or its reverse complement does.
   */
  public void matches(byte[] query, int minLength, Consumer<Match> matches) throws IOException {
    locateMatches(query, minLength, 0, matches, hit -> {});
  }

  /**
   * Reports the spans of {@link #matches}, and after each its first {@code limit} hits, ascending.
   * Up to four copies of a span are held beside the query.
   */
  public void locateMatches(
      byte[] query, int minLength, long limit, Consumer<Match> matches, Consumer<Hit> hits)
      throws IOException {
    OpenIndex.requireLimit(limit);
    if (minLength < 1) {
      throw new IllegalArgumentException("minLength must be positive, but is " + minLength);
    }
    spansOf(query).report(minLength, limit, matches, hits::accept);
  }

  private MaximalSpans spansOf(byte[] query) {
    return new MaximalSpans(parts, parts.spelled(query, 0), bothStrands);
  }

  /** Waits for the reads in progress, and unmaps the files. */
  @Override
  public void close() throws IOException {
    parts.close();
  }
}
