package org.extsa.corpus.tables;

import static java.nio.charset.StandardCharsets.UTF_8;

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
import org.apache.arrow.vector.IntVector;
import org.apache.arrow.vector.LargeVarCharVector;
import org.apache.arrow.vector.VarCharVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.complex.ListVector;
import org.apache.arrow.vector.complex.StructVector;
import org.apache.arrow.vector.ipc.ArrowFileReader;
import org.apache.arrow.vector.ipc.ArrowFileWriter;
import org.apache.arrow.vector.ipc.ArrowReader;
import org.apache.arrow.vector.ipc.ArrowStreamReader;
import org.apache.arrow.vector.ipc.ArrowStreamWriter;
import org.apache.arrow.vector.ipc.ArrowWriter;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.arrow.vector.types.pojo.FieldType;
import org.apache.arrow.vector.types.pojo.Schema;

/** An Arrow file or stream, through Arrow's own vectors. */
record ArrowTable(@Override String extension) implements Table {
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
                field("turns", new ArrowType.List(), turn)));
    try (RootAllocator memory = new RootAllocator();
        VectorSchemaRoot root = VectorSchemaRoot.create(schema, memory);
        FileChannel channel =
            FileChannel.open(
                file,
                StandardOpenOption.CREATE,
                StandardOpenOption.WRITE,
                StandardOpenOption.TRUNCATE_EXISTING);
        ArrowWriter writer =
            extension.equals("arrow")
                ? new ArrowFileWriter(root, null, channel)
                : new ArrowStreamWriter(root, null, channel)) {
      for (int from = 0, to; from < rows.size(); from = to) {
        to = Math.min(rows.size(), from + random.nextInt(20));
        fill(root, rows.subList(from, to));
        writer.writeBatch();
      }
    }
  }

  private static void fill(VectorSchemaRoot root, List<Row> rows) {
    root.allocateNew();
    ListVector turns = (ListVector) root.getVector("turns");
    StructVector turn = (StructVector) turns.getDataVector();
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      ((IntVector) root.getVector("id")).setSafe(i, row.id());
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

  /** Returns the values of each row, by column. */
  List<List<Object>> values(Path file) throws IOException {
    List<List<Object>> rows = new ArrayList<>();
    try (RootAllocator memory = new RootAllocator();
        FileChannel channel = FileChannel.open(file);
        ArrowReader reader =
            extension.equals("arrow")
                ? new ArrowFileReader(channel, memory)
                : new ArrowStreamReader(channel, memory)) {
      while (reader.loadNextBatch()) {
        VectorSchemaRoot root = reader.getVectorSchemaRoot();
        IntStream.range(0, root.getRowCount())
            .forEach(
                row ->
                    rows.add(
                        root.getFieldVectors().stream()
                            .map(vector -> vector.getObject(row))
                            .toList()));
      }
    }
    return rows;
  }

  @Override
  public List<Row> read(Path file) throws IOException {
    return values(file).stream()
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
