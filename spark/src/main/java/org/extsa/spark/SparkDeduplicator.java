package org.extsa.spark;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.extsa.Options;
import org.extsa.SymbolType;
import org.extsa.corpus.Keep;
import org.extsa.corpus.Removal;
import org.extsa.internal.spark.dedup.CutJob;
import org.extsa.internal.spark.dedup.Rules;

/**
 * Removes repeated passages, or what a test set shares, across all partitions of a dataset. The
 * result is exactly that of {@code Deduplicator} for the same documents in the order of the rows.
 * An instance is immutable.
 *
 * <p>A call reads the rows once and returns a lazy result, which reads them three times more. They
 * must come in the same order each time, or the job fails; so save or checkpoint a dataset that is
 * costly or shuffled. A {@link Removal} may not name files, and may not mask.
 */
public final class SparkDeduplicator {
  private final List<String> columns;
  private final List<String> againstColumns;
  private final SymbolType symbols;
  private final long memory;

  /**
   * The results of an overlap, which share their work. Not meant to be implemented outside this
   * library.
   */
  public interface Overlap {
    /** Returns what is left of the documents. */
    Dataset<Row> rows();

    /**
     * Returns the rows of the test set with three more columns: {@code extsa_length}, the symbols
     * of their documents; {@code extsa_found}, those that were found; and {@code extsa_searched},
     * which is false if a document was too short.
     */
    Dataset<Row> coverage();
  }

  /** Makes one for the column {@code text}. */
  public SparkDeduplicator() {
    this(List.of("text"), List.of(), SymbolType.U8, 256L << 20);
  }

  private SparkDeduplicator(
      List<String> columns, List<String> againstColumns, SymbolType symbols, long memory) {
    this.columns = columns;
    this.againstColumns = againstColumns;
    this.symbols = symbols;
    this.memory = memory;
  }

  /**
   * Sets the columns that hold the documents: strings, binary values or arrays of token ids. Each
   * may be a path, as in {@code Documents.withFields}. A null stays as it is.
   *
   * @throws IllegalArgumentException if there are no names
   */
  public SparkDeduplicator withColumns(List<String> names) {
    return new SparkDeduplicator(distinct(names), againstColumns, symbols, memory);
  }

  /**
   * Sets those of a test set. Default: the same.
   *
   * @throws IllegalArgumentException if there are no names
   */
  public SparkDeduplicator withAgainstColumns(List<String> names) {
    return new SparkDeduplicator(columns, distinct(names), symbols, memory);
  }

  private static List<String> distinct(List<String> names) {
    if (names.isEmpty()) {
      throw new IllegalArgumentException("there must be a column to read");
    }
    return List.copyOf(new LinkedHashSet<>(names));
  }

  /** Sets the symbols. Default: bytes. */
  public SparkDeduplicator withSymbols(SymbolType type) {
    return new SparkDeduplicator(columns, againstColumns, Objects.requireNonNull(type), memory);
  }

  /**
   * Sets each task's working memory, as {@link SparkIndex#withMemory} does. Default: 256 MiB.
   *
   * @throws IllegalArgumentException unless the memory is positive
   */
  public SparkDeduplicator withMemory(long bytes) {
    return new SparkDeduplicator(
        columns, againstColumns, symbols, Options.builder().memory(bytes).build().memory());
  }

  /**
   * Returns the rows, in their order and partitions, without the windows that occur earlier too, or
   * with {@link Keep#NONE} anywhere else.
   *
   * @throws IllegalArgumentException if a column is missing or of another type, or rows cannot
   *     express an option
   */
  public Dataset<Row> dedup(Dataset<?> documents, Keep keep, Removal removal) {
    return new CutJob(
            List.of(new CutJob.Side(documents, columns)),
            Rules.of(removal, false, Objects.requireNonNull(keep), symbols, memory, Long.SIZE))
        .remains();
  }

  /**
   * Finds the windows that {@code against} has too. It throws as {@link #dedup} does, and also if a
   * test document is shorter than a window and {@link Removal#withShortDocuments} is not set.
   */
  public Overlap overlap(Dataset<?> documents, Dataset<?> against, Removal removal) {
    CutJob job =
        new CutJob(
            List.of(
                new CutJob.Side(documents, columns),
                new CutJob.Side(against, againstColumns.isEmpty() ? columns : againstColumns)),
            Rules.of(removal, true, Keep.NONE, symbols, memory, Long.SIZE));
    return new Overlap() {
      @Override
      public Dataset<Row> rows() {
        return job.remains();
      }

      @Override
      public Dataset<Row> coverage() {
        return job.coverage();
      }
    };
  }
}
