package org.extsa.internal.spark.dedup;

import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * Takes a dataset to rows of Java objects and back. Strings travel as bytes, since a Java string
 * would damage any that is not UTF-8.
 */
final class PlainRows {
  private PlainRows() {}

  static JavaRDD<Row> of(Dataset<?> rows) {
    StructType plain = plainSchema(rows.schema());
    return convert(rows.toDF(plain.fieldNames()), plain).javaRDD();
  }

  static Dataset<Row> toDataset(SparkSession spark, JavaRDD<Row> rows, StructType schema) {
    return convert(spark.createDataFrame(rows, plainSchema(schema)), schema);
  }

  /** Its columns are named by their numbers, since a user's names may repeat or need quoting. */
  private static StructType plainSchema(StructType schema) {
    StructField[] fields = schema.fields();
    return new StructType(
        IntStream.range(0, fields.length)
            .mapToObj(
                i ->
                    DataTypes.createStructField(
                        "c" + i, plain(fields[i].dataType()), fields[i].nullable()))
            .toArray(StructField[]::new));
  }

  private static DataType plain(DataType type) {
    if (type instanceof StructType struct) {
      return plainSchema(struct);
    } else if (type instanceof ArrayType array) {
      return new ArrayType(plain(array.elementType()), array.containsNull());
    } else if (type instanceof MapType map) {
      return new MapType(plain(map.keyType()), plain(map.valueType()), map.valueContainsNull());
    }
    return type instanceof StringType ? DataTypes.BinaryType : type;
  }

  private static Dataset<Row> convert(Dataset<Row> rows, StructType schema) {
    StructField[] from = rows.schema().fields();
    StructField[] to = schema.fields();
    return rows.select(
        IntStream.range(0, to.length)
            .mapToObj(
                i -> {
                  Column column = rows.col(from[i].name());
                  return (from[i].dataType().equals(to[i].dataType())
                          ? column
                          : column.cast(to[i].dataType()))
                      .as(to[i].name(), to[i].metadata());
                })
            .toArray(Column[]::new));
  }
}
