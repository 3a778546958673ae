package org.extsa.internal.spark.dedup;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.extsa.SymbolType;
import org.extsa.corpus.Borders;
import org.extsa.internal.corpus.records.FieldPath;
import org.extsa.internal.io.bytes.BrokenInputException;
import org.extsa.internal.spark.Columns;
import org.jspecify.annotations.Nullable;
import scala.collection.Seq;
import scala.jdk.javaapi.CollectionConverters;

/**
 * Where the documents stand in a row whose strings are {@link PlainRows bytes}. They count column
 * by column, as in a Parquet file.
 */
public record DocumentColumns(List<Leaf> leaves, SymbolType symbols) implements Serializable {
  private static final int EACH = -1;

  /**
   * A column of documents.
   *
   * @param way the numbers of fields, and {@link #EACH} for a list
   */
  public record Leaf(List<String> steps, List<Integer> way, DataType type) implements Serializable {
    FieldPath path() {
      return new FieldPath(steps);
    }

    boolean holdsTokens() {
      return type instanceof ArrayType array && Columns.TOKEN_TYPES.contains(array.elementType());
    }

    Leaf then(String step, int number, DataType inner) {
      return new Leaf(
          path().then(step).steps(),
          Stream.concat(way.stream(), Stream.of(number)).toList(),
          inner);
    }
  }

  /**
   * Returns a document's next value, or the same object. The indices are its place in each list.
   */
  interface Visitor {
    Object visit(Leaf leaf, int[] indices, Object document) throws IOException;
  }

  public static DocumentColumns of(StructType schema, List<String> names, Rules rules) {
    Predicate<Leaf> fits =
        leaf ->
            leaf.holdsTokens()
                || leaf.type().equals(DataTypes.BinaryType)
                || (leaf.type() instanceof StringType && rules.symbols() == SymbolType.U8);
    List<Leaf> leaves;
    try {
      leaves =
          FieldPath.select(
              names, below(new Leaf(List.of(), List.of(), schema)).toList(), Leaf::path, fits);
    } catch (BrokenInputException e) {
      throw new IllegalArgumentException("the dataset " + e.getMessage(), e);
    }
    if ((rules.symbols() != SymbolType.U8 || leaves.stream().anyMatch(Leaf::holdsTokens))
        && (!rules.ignored().isEmpty() || rules.borders() != Borders.CHAR)) {
      throw new IllegalArgumentException(
          "tokens have no words, lines, case, space, punctuation or form");
    }
    return new DocumentColumns(leaves, rules.symbols());
  }

  private static Stream<Leaf> below(Leaf node) {
    if (node.type() instanceof StructType struct) {
      StructField[] fields = struct.fields();
      return IntStream.range(0, fields.length)
          .boxed()
          .flatMap(i -> below(node.then(fields[i].name(), i, fields[i].dataType())));
    }
    return node.type() instanceof ArrayType array && !node.holdsTokens()
        ? below(node.then(FieldPath.EACH, EACH, array.elementType()))
        : Stream.of(node);
  }

  Row replace(Row row, Visitor visitor) throws IOException {
    Object changed = row;
    for (Leaf leaf : leaves) {
      changed = replace(changed, leaf, 0, new int[leaf.way().size()], 0, visitor);
    }
    return (Row) requireNonNull(changed);
  }

  private static @Nullable Object replace(
      @Nullable Object value, Leaf leaf, int depth, int[] indices, int lists, Visitor visitor)
      throws IOException {
    if (value == null) {
      return null;
    } else if (depth == leaf.way().size()) {
      return visitor.visit(leaf, indices, value);
    } else if (value instanceof Row row) {
      Object[] fields = valuesOf(row, 0);
      int field = leaf.way().get(depth);
      fields[field] = replace(fields[field], leaf, depth + 1, indices, lists, visitor);
      return RowFactory.create(fields);
    }
    List<@Nullable Object> elements = new ArrayList<>(elementsOf(value));
    for (int i = 0; i < elements.size(); i++) {
      indices[lists] = i;
      elements.set(i, replace(elements.get(i), leaf, depth + 1, indices, lists + 1, visitor));
    }
    return CollectionConverters.asScala(elements);
  }

  /** Returns a row's values, with room for more. */
  static Object[] valuesOf(Row row, int more) {
    Object[] values = new Object[row.length() + more];
    Arrays.setAll(values, i -> i < row.length() ? row.get(i) : null);
    return values;
  }

  static List<?> elementsOf(Object list) {
    return CollectionConverters.asJava((Seq<?>) list);
  }

  /** Returns the bytes of a document's symbols. */
  byte[] bytesOf(Leaf leaf, Object document) {
    return document instanceof byte[] bytes
        ? Columns.checked(bytes, leaf.path().toString(), symbols)
        : Columns.encode(elementsOf(document).stream().map(Number.class::cast).toList(), symbols);
  }
}
