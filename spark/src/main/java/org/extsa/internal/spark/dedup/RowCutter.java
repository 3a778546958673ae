package org.extsa.internal.spark.dedup;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOFunction;
import org.apache.commons.io.function.Uncheck;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.extsa.corpus.Action;
import org.extsa.corpus.MarkLayout;
import org.extsa.corpus.ShortDocuments;
import org.jspecify.annotations.Nullable;
import scala.jdk.javaapi.CollectionConverters;

/** Applies a partition's answers to its rows. */
final class RowCutter {
  private final RowPartition part;
  private final Rules rules;
  private final Inbox inbox;
  private final ShortOnes shortOnes;

  /** The symbols of the row's documents, and those of them that are cut or found. */
  private long length;

  private long cut;
  private boolean searched;

  RowCutter(RowPartition part, Inbox inbox, Rules rules) throws IOException {
    this.part = part;
    this.rules = rules;
    this.inbox = inbox;
    this.shortOnes = new ShortOnes(inbox, rules);
  }

  /** Returns what the action leaves. */
  Iterator<Row> remains(boolean marksByPath) {
    return treated(
        row -> rules.action() == Action.MARK ? marked(row, marksByPath) : shortened(row));
  }

  /**
   * Returns the rows of a test set, with their symbols, those that were found, and whether all were
   * sought.
   */
  Iterator<Row> coverage() {

    return treated(
        row -> {
          part.columns.replace(
              row,
              (leaf, indices, value) -> {
                cutsOf(leaf, value, false);
                return value;
              });
          return with(row, length, cut, searched);
        });
  }

  private @Nullable Row shortened(Row row) throws IOException {
    Row left =
        part.columns.replace(
            row,
            (leaf, indices, value) -> {
              int[] cuts = cutsOf(leaf, value, true);
              return cuts.length == 0 || rules.action() == Action.DROP
                  ? value
                  : without(value, cuts);
            });
    return part.cutter.stays(length, cut) ? left : null;
  }

  @SuppressWarnings("ArrayAsKeyOfSetOrMap") // The paths differ, and none is looked up.
  private Row marked(Row row, boolean byPath) throws IOException {
    Map<byte[], Object> lists = new LinkedHashMap<>();
    part.columns.replace(
        row,
        (leaf, indices, value) -> {
          int[] cuts = cutsOf(leaf, value, true);
          lists.put(
              leaf.path().spell(indices).getBytes(UTF_8),
              IntStream.range(0, cuts.length / 2)
                  .mapToObj(i -> new long[] {cuts[2 * i], cuts[2 * i + 1]})
                  .toArray());
          return value;
        });
    if (byPath && rules.markLayout() == MarkLayout.LIST) {
      return with(
          row,
          (Object)
              lists.entrySet().stream()
                  .map(list -> RowFactory.create(list.getKey(), list.getValue()))
                  .toArray());
    }
    return with(
        row,
        byPath
            ? CollectionConverters.asScala(lists)
            : lists.values().stream().findFirst().orElse(new Object[0]));
  }

  private static Row with(Row row, Object... more) {
    Object[] values = DocumentColumns.valuesOf(row, more.length);
    System.arraycopy(more, 0, values, row.length(), more.length);
    return RowFactory.create(values);
  }

  /** Returns the starts and ends of the next document's cuts, in turns. */
  private int[] cutsOf(DocumentColumns.Leaf leaf, Object value, boolean shaped) throws IOException {
    RowPartition.Document document = part.take(leaf, value);
    int symbols = document.bytes().length / rules.symbolBytes();
    BitSet covered = new BitSet();
    inbox.cover(document, rules.window(), covered);
    shortOnes.cover(document, covered);
    length += symbols;
    searched &=
        document.length() >= (rules.shortDocuments() == ShortDocuments.WHOLE ? 1 : rules.window());
    int[] cuts = part.cutter.cuts(document.bytes(), leaf.holdsTokens(), covered, shaped);
    for (int i = 0; i < cuts.length; i += 2) {
      cut += cuts[i + 1] - cuts[i];
    }
    return cuts;
  }

  private Object without(Object document, int[] cuts) {
    if (document instanceof byte[] bytes) {
      ByteArrayOutputStream left = new ByteArrayOutputStream();
      int width = rules.symbolBytes();
      forEachPiece(
          cuts,
          bytes.length / width,
          (from, to) -> left.write(bytes, from * width, (to - from) * width));
      return left.toByteArray();
    }
    List<?> tokens = DocumentColumns.elementsOf(document);
    List<Object> left = new ArrayList<>();
    forEachPiece(cuts, tokens.size(), (from, to) -> left.addAll(tokens.subList(from, to)));
    return CollectionConverters.asScala(left);
  }

  private static void forEachPiece(int[] cuts, int symbols, BiConsumer<Integer, Integer> pieces) {
    for (int i = 0; i <= cuts.length; i += 2) {
      pieces.accept(i == 0 ? 0 : cuts[i - 1], i == cuts.length ? symbols : cuts[i]);
    }
  }

  private Iterator<Row> treated(IOFunction<Row, @Nullable Row> treatment) {
    return Stream.generate(part::nextRow)
        .takeWhile(Objects::nonNull)
        .map(
            row -> {
              length = 0;
              cut = 0;
              searched = true;
              return Uncheck.apply(treatment, row);
            })
        .filter(Objects::nonNull)
        .iterator();
  }
}
