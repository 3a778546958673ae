package org.extsa.internal.corpus.format.parquet;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.UUID;
import org.apache.parquet.format.SchemaElement;
import org.extsa.internal.corpus.format.DocumentFile;
import org.extsa.internal.corpus.format.SchemaFields;
import org.extsa.internal.corpus.records.DocumentSink;
import org.extsa.internal.corpus.records.RecordId;
import org.extsa.internal.io.bytes.BoundedBytes;

/** A column of strings, integers or UUIDs, read as the ids of its rows. */
record IdColumn(Leaf leaf) {
  static IdColumn select(DocumentFile file, String field, Footer footer) throws IOException {
    List<Leaf> single = footer.leaves().stream().filter(leaf -> leaf.repetition() == 0).toList();
    return new IdColumn(
        new SchemaFields<>(single, Leaf::path, Leaf::holdsStrings, Leaf::holdsIntegers)
            .ids(file, field, leaf -> isUuid(leaf.element())));
  }

  private static boolean isUuid(SchemaElement element) {
    return element.isSetLogicalType() && element.getLogicalType().isSetUUID();
  }

  /** Takes a row, and tells the sink its id unless that is null. */
  void readRow(ChunkReader reader, DocumentSink sink) throws IOException {
    reader.readRow(
        () -> {
          if (reader.hasValue()) {
            sink.id(take(reader));
          }
        });
  }

  private byte[] take(ChunkReader reader) throws IOException {
    if (leaf.holdsIntegers()) {
      long number = reader.readInteger();
      return RecordId.of(leaf.isUnsigned() ? Long.toUnsignedString(number) : Long.toString(number));
    } else if (isUuid(leaf.element())) {
      ByteBuffer bytes = ByteBuffer.wrap(reader.values().readBytes().getBytes());
      return RecordId.of(new UUID(bytes.getLong(), bytes.getLong()));
    }
    BoundedBytes id = new BoundedBytes(RecordId.MAX_BYTES);
    reader.copyBytes(id);
    return id.take();
  }
}
