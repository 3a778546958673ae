package org.extsa.internal.corpus.format.arrow;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.arrow.flatbuf.Date;
import org.apache.arrow.flatbuf.Decimal;
import org.apache.arrow.flatbuf.Endianness;
import org.apache.arrow.flatbuf.Field;
import org.apache.arrow.flatbuf.FixedSizeBinary;
import org.apache.arrow.flatbuf.FixedSizeList;
import org.apache.arrow.flatbuf.FloatingPoint;
import org.apache.arrow.flatbuf.Int;
import org.apache.arrow.flatbuf.Interval;
import org.apache.arrow.flatbuf.Schema;
import org.apache.arrow.flatbuf.Time;
import org.apache.arrow.flatbuf.Type;
import org.apache.arrow.flatbuf.Union;
import org.apache.arrow.flatbuf.UnionMode;
import org.extsa.internal.corpus.format.Damage;
import org.extsa.internal.corpus.format.SchemaFields;
import org.extsa.internal.corpus.records.FieldPath;
import org.extsa.internal.io.bytes.BrokenInputException;
import org.jspecify.annotations.Nullable;

/**
 * A field of the schema, as far as its buffers depend on it.
 *
 * @param width the bytes of a value or an offset, or the elements of a list of fixed size
 * @param strings whether it holds strings that can be cut
 * @param signed whether its integers have a sign, or null if it has none
 * @param typeIds the number by which a union names each child
 * @param dictionary what its integers point into, if they are indices
 */
record Column(
    FieldPath path,
    Kind kind,
    int width,
    boolean strings,
    @Nullable Boolean signed,
    List<Column> children,
    List<Integer> typeIds,
    @Nullable Dictionary dictionary) {
  private static final int MAX_DEPTH = 100;
  static final int VIEW_BYTES = 16;

  record Dictionary(long id, Column values) {}

  /** The layouts, with their number of buffers. A view has more, as its batch says. */
  enum Kind {
    NULL(0),
    BITS(2),
    FIXED(2),
    BYTES(3),
    VIEW(2),
    LIST(2),
    LIST_VIEW(3),
    FIXED_LIST(1),
    STRUCT(1),
    SPARSE_UNION(1),
    DENSE_UNION(2),
    RUNS(0);

    final int buffers;

    Kind(int buffers) {
      this.buffers = buffers;
    }
  }

  static List<Column> allOf(Schema schema) throws IOException {
    if (schema.endianness() != Endianness.Little) {
      throw new BrokenInputException("is big-endian Arrow; write it again on a usual machine");
    }
    List<Column> columns = new ArrayList<>();
    for (int i = 0; i < schema.fieldsLength(); i++) {
      columns.add(of(schema.fields(i), FieldPath.topLevel(nameOf(schema.fields(i))), true));
    }
    return columns;
  }

  private static String nameOf(Field field) {
    return Objects.requireNonNullElse(field.name(), "");
  }

  /**
   * Strings are reached only through structs and lists, and not if they have a meaning of their
   * own.
   */
  private static Column of(Field field, FieldPath path, boolean reached) throws IOException {
    Damage.require(path.steps().size() < MAX_DEPTH);
    if (field.dictionary() != null) {
      Int index = field.dictionary().indexType();
      return new Column(
          path,
          Kind.FIXED,
          index == null ? Integer.BYTES : index.bitWidth() / Byte.SIZE,
          false,
          null,
          List.of(),
          List.of(),
          new Dictionary(field.dictionary().id(), ofValues(field, path, false)));
    }
    return ofValues(field, path, reached);
  }

  private static Column ofValues(Field field, FieldPath path, boolean reached) throws IOException {
    byte type = field.typeType();
    Kind kind = kindOf(field);
    Damage.require(type != Type.Int || List.of(1, 2, 4, 8).contains(widthOf(field)));
    boolean open = reached && !isExtension(field);
    boolean passes =
        type == Type.Struct_
            || type == Type.List
            || type == Type.LargeList
            || type == Type.FixedSizeList;
    List<Column> children = new ArrayList<>();
    for (int i = 0; i < field.childrenLength(); i++) {
      children.add(
          of(
              field.children(i),
              path.then(kind == Kind.STRUCT ? nameOf(field.children(i)) : FieldPath.EACH),
              open && passes));
    }
    return new Column(
        path,
        kind,
        widthOf(field),
        open && (kind == Kind.BYTES || kind == Kind.VIEW || kind == Kind.NULL),
        open && type == Type.Int ? ((Int) field.type(new Int())).isSigned() : null,
        children,
        typeIdsOf(field),
        null);
  }

  private static List<Integer> typeIdsOf(Field field) {
    Union union = field.typeType() == Type.Union ? (Union) field.type(new Union()) : null;
    return IntStream.range(0, union == null ? 0 : field.childrenLength())
        .mapToObj(
            child -> requireNonNull(union).typeIdsLength() == 0 ? child : union.typeIds(child))
        .toList();
  }

  boolean hasDictionaries() {
    return flattened().anyMatch(column -> column.dictionary != null);
  }

  private static boolean isExtension(Field field) {
    return IntStream.range(0, field.customMetadataLength())
        .anyMatch(i -> "ARROW:extension:name".equals(field.customMetadata(i).key()));
  }

  private static Kind kindOf(Field field) throws IOException {
    return switch (field.typeType()) {
      case Type.Null -> Kind.NULL;
      case Type.Bool -> Kind.BITS;
      case Type.Int,
          Type.FloatingPoint,
          Type.Decimal,
          Type.Date,
          Type.Time,
          Type.Timestamp,
          Type.Interval,
          Type.Duration,
          Type.FixedSizeBinary ->
          Kind.FIXED;
      case Type.Binary, Type.Utf8, Type.LargeBinary, Type.LargeUtf8 -> Kind.BYTES;
      case Type.BinaryView, Type.Utf8View -> Kind.VIEW;
      case Type.List, Type.LargeList, Type.Map -> Kind.LIST;
      case Type.ListView, Type.LargeListView -> Kind.LIST_VIEW;
      case Type.FixedSizeList -> Kind.FIXED_LIST;
      case Type.Struct_ -> Kind.STRUCT;
      case Type.Union ->
          ((Union) field.type(new Union())).mode() == UnionMode.Dense
              ? Kind.DENSE_UNION
              : Kind.SPARSE_UNION;
      case Type.RunEndEncoded -> Kind.RUNS;
      default -> throw new BrokenInputException("has an Arrow type that is newer than extsa");
    };
  }

  static int widthOf(Field field) {
    return switch (field.typeType()) {
      case Type.Int -> ((Int) field.type(new Int())).bitWidth() / Byte.SIZE;
      case Type.FloatingPoint -> 2 << ((FloatingPoint) field.type(new FloatingPoint())).precision();
      case Type.Decimal -> ((Decimal) field.type(new Decimal())).bitWidth() / Byte.SIZE;
      case Type.Date -> 4 << ((Date) field.type(new Date())).unit();
      case Type.Time -> ((Time) field.type(new Time())).bitWidth() / Byte.SIZE;
      case Type.Interval -> 4 << ((Interval) field.type(new Interval())).unit();
      case Type.FixedSizeBinary ->
          ((FixedSizeBinary) field.type(new FixedSizeBinary())).byteWidth();
      case Type.FixedSizeList -> ((FixedSizeList) field.type(new FixedSizeList())).listSize();
      case Type.Timestamp,
          Type.Duration,
          Type.LargeBinary,
          Type.LargeUtf8,
          Type.LargeList,
          Type.LargeListView ->
          Long.BYTES;
      case Type.BinaryView, Type.Utf8View -> VIEW_BYTES;
      default -> Integer.BYTES;
    };
  }

  /** Returns this and all below it, each before its children. */
  Stream<Column> flattened() {
    return Stream.concat(Stream.of(this), children.stream().flatMap(Column::flattened));
  }

  static List<Column> allBelow(List<Column> columns) {
    return columns.stream().flatMap(Column::flattened).toList();
  }

  static SchemaFields<Column> fieldsOf(List<Column> columns) {
    return new SchemaFields<>(
        allBelow(columns), Column::path, Column::strings, column -> column.signed != null);
  }

  static List<String> namesOf(List<Column> columns) {
    return columns.stream().map(column -> column.path.toString()).toList();
  }

  /** Says whether a column is this or lies below it. */
  boolean holds(Column other) {
    return flattened().anyMatch(other::equals);
  }
}
