package org.extsa.corpus.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.IntVector;
import org.apache.arrow.vector.LargeVarCharVector;
import org.apache.arrow.vector.VarCharVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.complex.ListVector;
import org.apache.arrow.vector.complex.StructVector;
import org.apache.arrow.vector.dictionary.Dictionary;
import org.apache.arrow.vector.dictionary.DictionaryProvider.MapDictionaryProvider;
import org.apache.arrow.vector.ipc.ArrowFileReader;
import org.apache.arrow.vector.ipc.ArrowFileWriter;
import org.apache.arrow.vector.ipc.ArrowReader;
import org.apache.arrow.vector.ipc.ArrowStreamReader;
import org.apache.arrow.vector.ipc.ArrowStreamWriter;
import org.apache.arrow.vector.ipc.ArrowWriter;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.DictionaryEncoding;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.arrow.vector.types.pojo.FieldType;
import org.apache.arrow.vector.types.pojo.Schema;
import org.apache.commons.io.function.IOFunction;
import org.jspecify.annotations.Nullable;

/** An Arrow file or stream, through Arrow's own vectors. */
record ArrowTable(@Override String extension) implements Table {
  private static final DictionaryEncoding NOTES = new DictionaryEncoding(5, false, null);

  private static Field field(String name, ArrowType type, Field... children) {
    return new Field(name, FieldType.nullable(type), List.of(children));
  }

  @Override
  public void write(List<Row> rows, Path file, Random random) throws IOException {
    Field turn = field("item", new ArrowType.Struct(), field("content", new ArrowType.LargeUtf8()));
    Schema schema =
        new Schema(
            List.of(
                field("id", new ArrowType.Int(32, true)),
                field("text", new ArrowType.Utf8()),
                field("turns", new ArrowType.List(), turn),
                new Field("note", new FieldType(true, NOTES.getIndexType(), NOTES), List.of())));
    try (RootAllocator memory = new RootAllocator();
        VectorSchemaRoot root = VectorSchemaRoot.create(schema, memory);
        VarCharVector notes = new VarCharVector("notes", memory);
        FileChannel channel =
            FileChannel.open(
                file,
                StandardOpenOption.CREATE,
                StandardOpenOption.WRITE,
                StandardOpenOption.TRUNCATE_EXISTING);
        ArrowWriter writer =
            extension.equals("arrow")
                ? new ArrowFileWriter(
                    root, new MapDictionaryProvider(new Dictionary(notes, NOTES)), channel)
                : new ArrowStreamWriter(
                    root, new MapDictionaryProvider(new Dictionary(notes, NOTES)), channel)) {
      // The batches share a dictionary, or each of a stream replaces it.
      boolean shared = extension.equals("arrow") || random.nextBoolean();
      for (int from = 0, to; from < rows.size(); from = to) {
        to = Math.min(rows.size(), from + random.nextInt(20));
        List<String> values =
            (shared ? rows : rows.subList(from, to))
                .stream().map(row -> Row.noteOf(row.id())).distinct().toList();
        notes.allocateNew();
        IntStream.range(0, values.size())
            .forEach(i -> notes.setSafe(i, values.get(i).getBytes(UTF_8)));
        notes.setValueCount(values.size());
        fill(root, rows.subList(from, to), values);
        writer.writeBatch();
      }
    }
  }

  private static void fill(VectorSchemaRoot root, List<Row> rows, List<String> notes) {
    root.allocateNew();
    ListVector turns = (ListVector) root.getVector("turns");
    StructVector turn = (StructVector) turns.getDataVector();
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      ((IntVector) root.getVector("id")).setSafe(i, row.id());
      ((IntVector) root.getVector("note")).setSafe(i, notes.indexOf(Row.noteOf(row.id())));
      if (row.text() != null) {
        ((VarCharVector) root.getVector("text")).setSafe(i, row.text().getBytes(UTF_8));
      }
      int at = turns.startNewValue(i);
      for (String content : row.turns()) {
        turn.setIndexDefined(at);
        ((LargeVarCharVector) turn.getChild("content")).setSafe(at++, content.getBytes(UTF_8));
      }
      turns.endValue(i, row.turns().size());
    }
    root.setRowCount(rows.size());
  }

  private <T> T reading(Path file, IOFunction<ArrowReader, T> use) throws IOException {
    try (RootAllocator memory = new RootAllocator();
        FileChannel channel = FileChannel.open(file);
        ArrowReader reader =
            extension.equals("arrow")
                ? new ArrowFileReader(channel, memory)
                : new ArrowStreamReader(channel, memory)) {
      return use.apply(reader);
    }
  }

  /** Returns the values of each row, by column. */
  List<List<Object>> values(Path file) throws IOException {
    return reading(
        file,
        reader -> {
          List<List<Object>> rows = new ArrayList<>();
          while (reader.loadNextBatch()) {
            VectorSchemaRoot root = reader.getVectorSchemaRoot();
            IntStream.range(0, root.getRowCount())
                .forEach(
                    row ->
                        rows.add(
                            root.getFieldVectors().stream()
                                .map(
                                    vector ->
                                        decoded(vector.getField(), vector.getObject(row), reader))
                                .toList()));
          }
          return rows;
        });
  }

  /** Looks up an index, or a list of them. */
  private static @Nullable Object decoded(Field field, @Nullable Object value, ArrowReader reader) {
    if (value instanceof Number index && field.getDictionary() != null) {
      return reader.lookup(field.getDictionary().getId()).getVector().getObject(index.intValue());
    } else if (value instanceof List<?> list
        && field.getChildren().stream().anyMatch(child -> child.getDictionary() != null)) {
      return list.stream()
          .map(element -> decoded(field.getChildren().get(0), element, reader))
          .toList();
    }
    return value;
  }

  /** Returns the values that a column's dictionary has at the end. */
  List<String> dictionary(Path file, String column) throws IOException {
    return reading(
        file,
        reader -> {
          while (reader.loadNextBatch()) {
            // Each batch may come with more.
          }
          FieldVector values =
              reader
                  .lookup(
                      reader
                          .getVectorSchemaRoot()
                          .getSchema()
                          .findField(column)
                          .getDictionary()
                          .getId())
                  .getVector();
          return IntStream.range(0, values.getValueCount())
              .mapToObj(i -> values.getObject(i).toString())
              .toList();
        });
  }

  Schema schema(Path file) throws IOException {
    return reading(file, reader -> reader.getVectorSchemaRoot().getSchema());
  }

  @Override
  public List<Row> read(Path file) throws IOException {
    List<List<Object>> rows = values(file);
    rows.forEach(row -> assertThat(row.get(3)).hasToString(Row.noteOf((Integer) row.get(0))));
    return rows.stream()
        .map(
            row ->
                new Row(
                    (Integer) row.get(0),
                    Objects.toString(row.get(1), null),
                    ((List<?>) row.get(2))
                        .stream()
                            .map(turn -> ((Map<?, ?>) turn).get("content").toString())
                            .toList()))
        .toList();
  }
}
