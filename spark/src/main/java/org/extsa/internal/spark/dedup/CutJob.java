package org.extsa.internal.spark.dedup;

import java.io.Serializable;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.extsa.corpus.Action;
import org.extsa.corpus.MarkLayout;
import org.extsa.corpus.ShortDocuments;
import org.extsa.internal.corpus.records.FieldPath;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * The driver's side of a dedup or an overlap. It takes a {@link Census}, and plans the rest lazily:
 * the {@link KeyRound}, the stretches that each {@link StretchSender} gives to the {@link
 * SortTask}s, and the answers that each {@link RowCutter} applies. The rows never move.
 */
@SuppressWarnings("serial") // Its lambdas are serialized only for Spark's own tasks.
public final class CutJob {
  private static final DataType RANGES =
      DataTypes.createArrayType(DataTypes.createArrayType(DataTypes.LongType));

  private final List<Side> sides;
  private final Rules rules;
  private final Census census;
  private final JavaRDD<RowPartition> parts;
  private final JavaRDD<byte[]> answers;

  /** Rows, and the columns that hold their documents. */
  public record Side(Dataset<?> rows, List<String> columns) {}

  private interface Finish extends Serializable {
    Iterator<Row> of(RowCutter cutter);
  }

  public CutJob(List<Side> sides, Rules rules) {
    this.sides = sides;
    this.rules = rules;
    List<DocumentColumns> columns =
        sides.stream()
            .map(side -> DocumentColumns.of(side.rows().schema(), side.columns(), rules))
            .toList();
    if (rules.action() == Action.MARK) {
      marked();
    }
    List<JavaRDD<Row>> each = sides.stream().map(side -> PlainRows.of(side.rows())).toList();
    JavaRDD<Row> rows = each.stream().reduce(JavaRDD::union).orElseThrow();
    int firstSide = each.get(0).getNumPartitions();
    this.census = Census.take(partsOf(rows, firstSide, columns, rules, null), firstSide, rules);
    this.parts = partsOf(rows, firstSide, columns, rules, census);
    this.answers = answersTo(parts, rules, census);
  }

  /** A partition is one object, which is never serialized. */
  private static JavaRDD<RowPartition> partsOf(
      JavaRDD<Row> rows,
      int firstSide,
      List<DocumentColumns> columns,
      Rules rules,
      @Nullable Census census) {
    return rows.mapPartitionsWithIndex(
        (number, own) ->
            List.of(
                    new RowPartition(
                        number,
                        own,
                        columns.get(number < firstSide ? 0 : 1),
                        rules,
                        census == null
                            ? OptionalLong.empty()
                            : OptionalLong.of(census.checksums()[number])))
                .iterator(),
        false);
  }

  private static JavaRDD<byte[]> answersTo(
      JavaRDD<RowPartition> parts, Rules rules, Census census) {
    JavaRDD<Tuple2<Long, byte[]>> stretches =
        parts.zipPartitions(
            KeyRound.run(parts, rules, census),
            (own, keys) -> new StretchSender(own.next(), keys, rules, census));
    JavaRDD<Tuple2<Long, byte[]>> letters =
        Post.deliverByRank(stretches, census.sorters())
            .mapPartitions(sent -> new SortTask(sent, rules, census));
    if (rules.shortDocuments() == ShortDocuments.WHOLE) {
      JavaRDD<Tuple2<Long, byte[]>> shortOnes =
          parts.flatMap(part -> ShortOnes.send(part, rules, census));
      letters =
          letters
              .union(shortOnes)
              .union(
                  parts.zipPartitions(
                      Post.deliver(shortOnes, census.partitions()),
                      (own, sought) -> new ShortOnes(new Inbox(sought), rules).search(own.next())));
    }
    return Post.deliverByRank(letters, census.partitions());
  }

  /** Returns what is left of the first side. */
  public Dataset<Row> remains() {
    boolean byPath = marksByPath();
    return finish(
        0,
        cutter -> cutter.remains(byPath),
        rules.action() == Action.MARK ? marked() : sides.get(0).rows().schema());
  }

  public Dataset<Row> coverage() {
    StructType schema = sides.get(1).rows().schema();
    return finish(
        1,
        RowCutter::coverage,
        with(
            with(
                with(schema, "extsa_length", DataTypes.LongType),
                "extsa_found",
                DataTypes.LongType),
            "extsa_searched",
            DataTypes.BooleanType));
  }

  private boolean marksByPath() {
    return FieldPath.allowSeveral(sides.get(0).columns());
  }

  private StructType marked() {
    return with(
        sides.get(0).rows().schema(),
        rules.markField(),
        !marksByPath()
            ? RANGES
            : rules.markLayout() == MarkLayout.MAP
                ? DataTypes.createMapType(DataTypes.StringType, RANGES)
                : DataTypes.createArrayType(
                    new StructType().add("path", DataTypes.StringType).add("ranges", RANGES)));
  }

  private static StructType with(StructType schema, String name, DataType type) {
    if (Stream.of(schema.fieldNames()).anyMatch(name::equalsIgnoreCase)) {
      throw new IllegalArgumentException("the dataset already has a column " + name);
    }
    return schema.add(name, type);
  }

  private Dataset<Row> finish(int side, Finish finish, StructType schema) {
    Rules told = rules;
    Census known = census;
    JavaRDD<Row> rows =
        parts.zipPartitions(
            answers,
            (own, letters) -> {
              RowPartition part = own.next();
              return known.sideOf(part.number) == side
                  ? finish.of(new RowCutter(part, new Inbox(letters), told))
                  : Collections.<Row>emptyIterator();
            });
    return PlainRows.toDataset(sides.get(0).rows().sparkSession(), rows, schema);
  }
}
