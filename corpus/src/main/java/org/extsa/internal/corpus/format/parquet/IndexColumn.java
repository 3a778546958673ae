package org.extsa.internal.corpus.format.parquet;

import java.io.IOException;
import java.util.List;
import java.util.stream.LongStream;
import org.apache.commons.io.output.CountingOutputStream;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.ColumnOrder;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Statistics;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.TypeDefinedOrder;
import org.extsa.internal.corpus.format.FormatWriter;
import org.extsa.internal.corpus.records.FieldPath;

/** The column for the labels that pandas gave as a range, as pyarrow would write it. */
record IndexColumn(String name) {
  private SchemaElement element() {
    return new SchemaElement(name)
        .setType(Type.INT64)
        .setRepetition_type(FieldRepetitionType.OPTIONAL);
  }

  void addTo(FileMetaData frame) {
    SchemaElement root = frame.getSchema().get(0);
    root.setNum_children(root.getNum_children() + 1);
    frame.addToSchema(element());
    if (frame.isSetColumn_orders()) {
      frame.addToColumn_orders(ColumnOrder.TYPE_ORDER(new TypeDefinedOrder()));
    }
  }

  ColumnMetaData write(
      LongStream labels,
      CompressionCodec codec,
      FormatWriter.Target target,
      CountingOutputStream out)
      throws IOException {
    ChunkWriter writer =
        new ChunkWriter(
            new Leaf(0, FieldPath.topLevel(name), element(), 0, 1, 0),
            new ColumnMetaData()
                .setType(Type.INT64)
                .setPath_in_schema(List.of(name))
                .setCodec(codec),
            false,
            target);
    labels.forEachOrdered(
        label -> {
          writer.column().write(label, 0, 1);
          writer.endRow();
        });
    return writer.finish(out, out.getByteCount()).setStatistics(new Statistics().setNull_count(0));
  }
}
