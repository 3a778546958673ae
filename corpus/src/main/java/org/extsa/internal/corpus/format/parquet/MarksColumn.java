package org.extsa.internal.corpus.format.parquet;

import static org.apache.parquet.format.FieldRepetitionType.OPTIONAL;
import static org.apache.parquet.format.FieldRepetitionType.REPEATED;
import static org.apache.parquet.format.FieldRepetitionType.REQUIRED;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.io.output.CountingOutputStream;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.ColumnOrder;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.ListType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.MapType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.StringType;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.TypeDefinedOrder;
import org.apache.parquet.io.api.Binary;
import org.extsa.internal.corpus.format.FormatWriter;
import org.extsa.internal.corpus.records.Marking;
import org.extsa.internal.corpus.records.Marks;
import org.extsa.internal.corpus.records.RowBatch;

/**
 * The column of the marks: lists of pairs, or paths with such lists. All but a map's keys may be
 * null, and none is.
 */
final class MarksColumn {

  private static final String SPARK_SCHEMA = "org.apache.spark.sql.parquet.row.metadata";

  /** A reader would take these for the whole schema. Without them it takes the file's own. */
  private static final Set<String> AVRO_SCHEMAS = Set.of("parquet.avro.schema", "avro.schema");

  private static final String SPARK_RANGES =
      "{\"type\":\"array\",\"elementType\":{\"type\":\"array\",\"elementType\":\"long\",\"containsNull\":true},\"containsNull\":true}";

  /**
   * The levels of definition from a list down to a number: two lists with their repeated groups,
   * and the number.
   */
  private static final int LIST_DEPTH = 5;

  private final Marking marking;
  private final List<SchemaElement> elements = new ArrayList<>();

  MarksColumn(Marking marking) {
    this.marking = marking;
    if (marking.isMap()) {
      add(marking.field(), OPTIONAL)
          .setNum_children(1)
          .setConverted_type(ConvertedType.MAP)
          .setLogicalType(LogicalType.MAP(new MapType()));
      add("key_value", REPEATED).setNum_children(2);
      addString("key", REQUIRED);
    } else if (marking.byPath()) {
      addList(marking.field());
      add("element", OPTIONAL).setNum_children(2);
      addString("path", OPTIONAL);
    }
    addList(marking.isMap() ? "value" : marking.byPath() ? "ranges" : marking.field());
    addList("element");
    add("element", OPTIONAL).setType(Type.INT64);
  }

  private void addList(String name) {
    add(name, OPTIONAL)
        .setNum_children(1)
        .setConverted_type(ConvertedType.LIST)
        .setLogicalType(LogicalType.LIST(new ListType()));
    add("list", REPEATED).setNum_children(1);
  }

  private void addString(String name, FieldRepetitionType repetition) {
    add(name, repetition)
        .setType(Type.BYTE_ARRAY)
        .setConverted_type(ConvertedType.UTF8)
        .setLogicalType(LogicalType.STRING(new StringType()));
  }

  private SchemaElement add(String name, FieldRepetitionType repetition) {
    SchemaElement element = new SchemaElement(name).setRepetition_type(repetition);
    elements.add(element);
    return element;
  }

  private List<Leaf> leaves() throws IOException {
    return Leaf.allOf(
        Stream.concat(Stream.of(new SchemaElement("").setNum_children(1)), elements.stream())
            .toList());
  }

  /** Adds the column to a file's schema, and to the one that Spark keeps in its metadata. */
  void addTo(FileMetaData frame) throws IOException {
    SchemaElement root = frame.getSchema().get(0);
    root.setNum_children(root.getNum_children() + 1);
    elements.forEach(frame::addToSchema);
    for (int left = frame.isSetColumn_orders() ? leaves().size() : 0; left > 0; left--) {
      frame.addToColumn_orders(ColumnOrder.TYPE_ORDER(new TypeDefinedOrder()));
    }
    if (frame.isSetKey_value_metadata()) {
      frame
          .getKey_value_metadata()
          .removeIf(
              pair ->
                  AVRO_SCHEMAS.contains(pair.getKey())
                      || (pair.getKey().equals(SPARK_SCHEMA)
                          && !String.valueOf(pair.getValue()).endsWith("}]}")));
      for (KeyValue pair : frame.getKey_value_metadata()) {
        if (pair.getKey().equals(SPARK_SCHEMA)) {
          pair.setValue(
              pair.getValue().substring(0, pair.getValue().length() - "]}".length())
                  + ","
                  + sparkField()
                  + "]}");
        }
      }
    }
  }

  private String sparkField() {
    String type = SPARK_RANGES;
    if (marking.isMap()) {
      type =
          "{\"type\":\"map\",\"keyType\":\"string\",\"valueType\":%s,\"valueContainsNull\":true}"
              .formatted(type);
    } else if (marking.byPath()) {
      type =
          "{\"type\":\"array\",\"elementType\":{\"type\":\"struct\",\"fields\":[%s,%s]},\"containsNull\":true}"
              .formatted(sparkField("path", "\"string\""), sparkField("ranges", type));
    }
    return sparkField(marking.field(), type);
  }

  private static String sparkField(String name, String type) {
    return "{\"name\":%s,\"type\":%s,\"nullable\":true,\"metadata\":{}}"
        .formatted(Marking.quote(name), type);
  }

  /** Writes the column's chunks for a row group. */
  List<ColumnMetaData> write(
      RowBatch rows, CompressionCodec codec, FormatWriter.Target target, CountingOutputStream out)
      throws IOException {
    List<ColumnMetaData> written = new ArrayList<>();
    for (Leaf leaf : leaves()) {
      List<String> path =
          elements.stream()
              .filter(element -> !element.isSetType() || element.equals(leaf.element()))
              .map(SchemaElement::getName)
              .limit(leaf.hasByteArrays() ? (marking.isMap() ? 3 : 4) : elements.size())
              .toList();
      ColumnMetaData column =
          new ColumnMetaData()
              .setType(leaf.element().getType())
              .setPath_in_schema(path)
              .setCodec(codec);
      ChunkWriter writer = new ChunkWriter(leaf, column, leaf.hasByteArrays(), target);
      rows.rewind();
      for (int row = 0; row < rows.kept().length(); row++) {
        writeRow(rows.nextRow(0).marks(), leaf, writer.column());
        writer.endRow();
      }
      written.add(writer.finish(out, out.getByteCount()));
    }
    return written;
  }

  private static void writeRow(Marks marks, Leaf leaf, ColumnWriter column) throws IOException {
    int repetition = 0;
    for (; marks.nextDocument(); repetition = 1) {
      if (leaf.hasByteArrays()) {
        column.write(Binary.fromString(marks.path()), repetition, leaf.definition());
      } else {
        writeRanges(marks, repetition, leaf, column);
      }
    }
    if (repetition == 0) {
      column.writeNull(0, 1);
    }
  }

  private static void writeRanges(Marks marks, int first, Leaf leaf, ColumnWriter column)
      throws IOException {
    boolean empty = true;
    for (; marks.nextRange(); empty = false) {
      column.write(marks.start(), empty ? first : leaf.repetition() - 1, leaf.definition());
      column.write(marks.end(), leaf.repetition(), leaf.definition());
    }
    if (empty) {
      column.writeNull(first, leaf.definition() - LIST_DEPTH + 1);
    }
  }
}
