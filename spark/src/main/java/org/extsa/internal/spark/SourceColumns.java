package org.extsa.internal.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.extsa.SymbolType;
import org.extsa.internal.corpus.gateway.ShardWriter;
import org.jspecify.annotations.Nullable;

/**
 * Lets each document travel with its source, as the bytes of a {@link Batch}: the document, its
 * file, its row, and any id.
 *
 * @param idColumn null if no ids are kept
 */
public record SourceColumns(@Nullable String idColumn) implements Serializable {
  private static final String METADATA = "_metadata";

  JavaRDD<byte[]> itemsOf(Dataset<?> rows, String column, SymbolType symbols) {
    Column id = idColumn == null ? functions.lit(null) : functions.col(idColumn);
    return rows.select(
            Columns.bytesOf(rows, column, symbols),
            metadata(rows, "file_path", functions.lit("")),
            metadata(rows, "row_index", functions.lit(-1L)),
            id.cast(DataTypes.StringType))
        .javaRDD()
        .map(row -> join(Columns.checked(row.<byte[]>getAs(0), column, symbols), row));
  }

  /** Spark knows the file only of rows that come straight from one, and the row only in Parquet. */
  private static Column metadata(Dataset<?> rows, String field, Column unknown) {
    Supplier<Column> known = () -> rows.metadataColumn(METADATA).getField(field);
    return resolves(rows, known) ? known.get() : unknown;
  }

  static boolean has(Dataset<?> rows, String column) {
    return resolves(rows, () -> functions.col(column));
  }

  private static boolean resolves(Dataset<?> rows, Supplier<Column> column) {
    try {
      rows.select(column.get()).schema();
      return true;
    } catch (Exception e) {
      // Scala does not declare what it throws.
      if (e instanceof AnalysisException) {
        return false;
      }
      throw e;
    }
  }

  /** It is public because a serialized lambda calls it. */
  public static byte[] join(byte[] document, Row row) {
    List<byte[]> parts = new ArrayList<>();
    parts.add(document);
    parts.add(row.getString(1).getBytes(UTF_8));
    parts.add(ByteBuffer.allocate(Long.BYTES).putLong(row.getLong(2) + 1).array());
    if (!row.isNullAt(3)) {
      parts.add(ShardWriter.idOf(row.getString(3)));
    }
    return new Batch(parts).toBytes();
  }

  /**
   * Returns the files of a batch's documents. A local one is named by its path, as {@code extsa
   * index} names it.
   */
  public static Iterator<String> pathsIn(byte[] batch) {
    return Batch.ofBytes(batch).items().stream()
        .map(item -> new String(Batch.ofBytes(item).items().get(1), UTF_8))
        .distinct()
        .map(file -> file.startsWith("file:") ? URI.create(file).getPath() : file)
        .iterator();
  }

  static void write(byte[] item, ShardWriter writer) throws IOException {
    List<byte[]> parts = Batch.ofBytes(item).items();
    writer.add(
        parts.get(0),
        new String(parts.get(1), UTF_8),
        ByteBuffer.wrap(parts.get(2)).getLong(),
        parts.size() > 3 ? parts.get(3) : null);
  }
}
