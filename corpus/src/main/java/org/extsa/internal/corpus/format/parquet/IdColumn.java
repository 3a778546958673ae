package org.extsa.internal.corpus.format.parquet;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.UUID;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.extsa.internal.corpus.records.DocumentSink;
import org.extsa.internal.corpus.records.FieldPath;
import org.extsa.internal.corpus.records.RecordId;
import org.extsa.internal.io.bytes.BoundedBytes;

/** A column of strings, integers or UUIDs, read as the ids of its rows. */
record IdColumn(Leaf leaf) {
  static IdColumn select(String field, List<Leaf> leaves) throws IOException {
    return new IdColumn(
        FieldPath.selectId(
            field,
            leaves,
            Leaf::path,
            leaf ->
                leaf.repetition() == 0
                    && (leaf.holdsStrings()
                        || isInteger(leaf.element())
                        || isUuid(leaf.element()))));
  }

  private static boolean isInteger(SchemaElement element) {
    return (element.getType() == Type.INT32 || element.getType() == Type.INT64)
        && (element.isSetLogicalType()
            ? element.getLogicalType().isSetINTEGER()
            : !element.isSetConverted_type()
                || element.getConverted_type().name().contains("INT_"));
  }

  private static boolean isUuid(SchemaElement element) {
    return element.isSetLogicalType() && element.getLogicalType().isSetUUID();
  }

  private boolean isUnsigned() {
    SchemaElement element = leaf.element();
    return element.isSetLogicalType()
        ? element.getLogicalType().isSetINTEGER()
            && !element.getLogicalType().getINTEGER().isIsSigned()
        : element.isSetConverted_type() && element.getConverted_type().name().startsWith("UINT_");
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
    if (leaf.element().getType() == Type.INT32) {
      int number = reader.values().readInteger();
      return RecordId.of(isUnsigned() ? Integer.toUnsignedLong(number) : (long) number);
    } else if (leaf.element().getType() == Type.INT64) {
      long number = reader.values().readLong();
      return RecordId.of(isUnsigned() ? Long.toUnsignedString(number) : Long.toString(number));
    } else if (isUuid(leaf.element())) {
      ByteBuffer bytes = ByteBuffer.wrap(reader.values().readBytes().getBytes());
      return RecordId.of(new UUID(bytes.getLong(), bytes.getLong()));
    }
    BoundedBytes id = new BoundedBytes(RecordId.MAX_BYTES);
    reader.copyBytes(id);
    return id.take();
  }
}
