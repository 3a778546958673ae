package org.extsa.internal.spark;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StringType;
import org.extsa.SymbolType;
import org.jspecify.annotations.Nullable;
import scala.collection.Seq;
import scala.jdk.javaapi.CollectionConverters;

/**
 * Turns a column of documents or patterns into the bytes of their symbols. What the tasks' lambdas
 * call is public, since those are serialized.
 */
public final class Columns {
  public static final Set<DataType> TOKEN_TYPES =
      Set.of(DataTypes.ByteType, DataTypes.ShortType, DataTypes.IntegerType, DataTypes.LongType);

  private Columns() {}

  static Column bytesOf(Dataset<?> rows, String name, SymbolType symbols) {
    Column column = functions.col(name);
    DataType type = rows.select(column).schema().fields()[0].dataType();
    if (type.equals(DataTypes.BinaryType)
        || (type instanceof StringType && symbols == SymbolType.U8)) {
      return column.cast(DataTypes.BinaryType);
    } else if (type instanceof ArrayType array && TOKEN_TYPES.contains(array.elementType())) {
      UDF1<@Nullable Seq<Number>, byte @Nullable []> encoder =
          tokens -> tokens == null ? null : encode(CollectionConverters.asJava(tokens), symbols);
      return functions.udf(encoder, DataTypes.BinaryType).apply(column);
    }
    throw new IllegalArgumentException(
        "column %s is %s; %s symbols need %sbinary values or arrays of integers"
            .formatted(
                name, type.simpleString(), symbols, symbols == SymbolType.U8 ? "strings, " : ""));
  }

  public static byte[] checked(byte @Nullable [] document, String column, SymbolType symbols) {
    if (document == null) {
      throw new IllegalArgumentException("column " + column + " has a null; filter such rows out");
    } else if (document.length % symbols.bytes() != 0) {
      throw new IllegalArgumentException(
          "column %s has a value of %d bytes, which is not whole %s symbols"
              .formatted(column, document.length, symbols));
    }
    return document;
  }

  public static byte[] encode(List<Number> tokens, SymbolType symbols) {
    return symbols.encode(
        tokens.stream()
            .mapToLong(token -> Objects.requireNonNull(token, "a token is null").longValue())
            .toArray());
  }
}
