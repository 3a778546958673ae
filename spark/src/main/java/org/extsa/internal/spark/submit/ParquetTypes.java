package org.extsa.internal.spark.submit;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.util.Base64;
import java.util.Set;
import java.util.TreeSet;
import org.apache.arrow.vector.ipc.ReadChannel;
import org.apache.arrow.vector.ipc.message.MessageSerializer;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.extsa.internal.corpus.records.FieldPath;
import org.extsa.internal.io.Causes;

/** Which columns Spark writes as it has read them. */
final class ParquetTypes {
  private static final String WAY_OUT =
      "; clean it with 'extsa dedup' or 'extsa overlap', which keep every type";

  private ParquetTypes() {}

  /**
   * Returns the types of a file's instants, as Spark's setting names them, and refuses any column
   * that would change.
   */
  static Set<String> instantsOf(String path, FileMetaData footer) throws IOException {
    String lost = lostArrowColumn(footer);
    if (!lost.isEmpty()) {
      throw Causes.in(
          path, "Spark would lose the unit or the order of the column " + lost + WAY_OUT);
    }
    Set<String> instants = new TreeSet<>();
    for (ColumnDescriptor column : footer.getSchema().getColumns()) {
      PrimitiveType type = column.getPrimitiveType();
      LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
      if (type.getPrimitiveTypeName() == PrimitiveTypeName.INT96) {
        instants.add("INT96");
      } else if (meaning instanceof TimestampLogicalTypeAnnotation time
          && time.isAdjustedToUTC()
          && time.getUnit() != LogicalTypeAnnotation.TimeUnit.NANOS) {
        instants.add("TIMESTAMP_" + time.getUnit());
      } else if (!isKept(type)) {
        throw Causes.in(
            path,
            "Spark would change the type %s of the column %s%s"
                .formatted(
                    meaning == null ? type.getPrimitiveTypeName() : meaning,
                    FieldPath.quoted(String.join(".", column.getPath())),
                    WAY_OUT));
      }
    }
    return instants;
  }

  private static boolean isKept(PrimitiveType type) {
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    return meaning == null
        ? type.getPrimitiveTypeName() != PrimitiveTypeName.FIXED_LEN_BYTE_ARRAY
        : meaning.equals(LogicalTypeAnnotation.stringType())
            || meaning.equals(LogicalTypeAnnotation.dateType())
            || meaning.equals(
                LogicalTypeAnnotation.timestampType(false, LogicalTypeAnnotation.TimeUnit.MICROS))
            || meaning instanceof DecimalLogicalTypeAnnotation
            || (meaning instanceof IntLogicalTypeAnnotation integer && integer.isSigned());
  }

  /** Returns the quoted name of a duration or of ordered categories, or else nothing. */
  static String lostArrowColumn(FileMetaData footer) throws IOException {
    String stored = footer.getKeyValueMetaData().get("ARROW:schema");
    if (stored == null) {
      return "";
    }
    InputStream message = new ByteArrayInputStream(Base64.getMimeDecoder().decode(stored));
    return MessageSerializer.deserializeSchema(new ReadChannel(Channels.newChannel(message)))
        .getFields()
        .stream()
        .filter(ParquetTypes::isLost)
        .map(field -> FieldPath.quoted(field.getName()))
        .findFirst()
        .orElse("");
  }

  private static boolean isLost(Field field) {
    return field.getType() instanceof ArrowType.Duration
        || (field.getDictionary() != null && field.getDictionary().isOrdered())
        || field.getChildren().stream().anyMatch(ParquetTypes::isLost);
  }
}
