package org.extsa.internal.spark.dedup;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.extsa.SymbolType;
import org.extsa.corpus.Action;
import org.extsa.corpus.Removal;
import org.extsa.corpus.ShortDocuments;
import org.extsa.internal.corpus.cut.Cuts;
import org.extsa.internal.corpus.cut.ShapedCuts;
import org.extsa.internal.corpus.format.Region;
import org.extsa.internal.corpus.format.Remains;
import org.extsa.internal.corpus.match.Hit;
import org.extsa.internal.corpus.match.Hits;
import org.extsa.internal.corpus.text.CharacterBorders;
import org.extsa.internal.corpus.text.Characters;
import org.extsa.internal.corpus.text.FoldedCursor;
import org.extsa.internal.corpus.text.Folding;
import org.extsa.internal.io.bytes.ByteScanner;
import org.jspecify.annotations.Nullable;
import scala.jdk.javaapi.CollectionConverters;

/** Applies a partition's answers to its rows. */
final class RowCutter {
  private final Part part;
  private final Rules rules;
  private final Inbox inbox;
  private final ShortOnes shortOnes;
  private final Removal shaping;

  /** The symbols of the row's documents, and those of them that are cut or found. */
  private long length;

  private long cut;
  private boolean searched;

  private interface Treatment {
    @Nullable Row apply(Row row) throws IOException;
  }

  RowCutter(Part part, Inbox inbox, Rules rules) {
    this.part = part;
    this.rules = rules;
    this.inbox = inbox;
    this.shortOnes = new ShortOnes(inbox, rules);
    this.shaping =
        Removal.ofWindows(rules.window())
            .withBorders(rules.borders())
            .withMinRemainder(rules.minRemainder());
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
    Removal unshaped = Removal.ofWindows(rules.window());
    return treated(
        row -> {
          part.columns.replace(
              row,
              (leaf, indices, value) -> {
                cutsOf(leaf, value, unshaped);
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
              int[] cuts = cutsOf(leaf, value, shaping);
              return cuts.length == 0 || rules.action() == Action.DROP
                  ? value
                  : without(value, cuts);
            });
    boolean stays =
        rules.action() == Action.DROP
            ? cut == 0 || (double) cut / length < rules.threshold()
            : Remains.stays(length - cut, cut);
    return stays ? left : null;
  }

  @SuppressWarnings("ArrayAsKeyOfSetOrMap") // The paths differ, and none is looked up.
  private Row marked(Row row, boolean byPath) throws IOException {
    Map<byte[], Object> lists = new LinkedHashMap<>();
    part.columns.replace(
        row,
        (leaf, indices, value) -> {
          int[] cuts = cutsOf(leaf, value, shaping);
          lists.put(
              leaf.path().spell(indices).getBytes(UTF_8),
              IntStream.range(0, cuts.length / 2)
                  .mapToObj(i -> new long[] {cuts[2 * i], cuts[2 * i + 1]})
                  .toArray());
          return value;
        });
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
  private int[] cutsOf(DocumentColumns.Leaf leaf, Object value, Removal removal)
      throws IOException {
    Part.Document document = part.take(leaf, value);
    int symbols = document.bytes().length / rules.symbolBytes();
    BitSet covered = new BitSet();
    inbox.cover(document, rules.window(), covered);
    shortOnes.cover(document, covered);
    length += symbols;
    searched &=
        document.length() >= (rules.shortDocuments() == ShortDocuments.WHOLE ? 1 : rules.window());
    if (covered.isEmpty()) {
      return new int[0];
    }
    Region text = Region.of(Arrays.copyOf(document.bytes(), document.bytes().length + 1));
    Cuts cuts = new Cuts(hitsOf(covered));
    cuts.open(document.length(), charactersOf(leaf, text));
    ShapedCuts shaped = new ShapedCuts(cuts, text.open(ByteScanner.HEAD_BYTES), removal);
    IntStream.Builder ends = IntStream.builder();
    for (shaped.open(0, symbols); shaped.advance(); cut += shaped.end() - shaped.start()) {
      ends.add((int) shaped.start()).add((int) shaped.end());
    }
    return ends.build().toArray();
  }

  private static Hits hitsOf(BitSet covered) {
    return new Hits() {
      private int end;

      @Override
      public @Nullable Hit next() {
        int start = covered.nextSetBit(end);
        end = start < 0 ? end : covered.nextClearBit(start);
        return start < 0 ? null : Hit.of(start, end - start, 0);
      }
    };
  }

  /** The text has a byte after its end, as in a packed text. */
  private Characters charactersOf(DocumentColumns.Leaf leaf, Region text) throws IOException {
    Folding folding = part.folding();
    if (folding != null) {
      return new FoldedCursor(text.open(ByteScanner.HEAD_BYTES), folding, null);
    }
    return leaf.holdsTokens() || rules.symbols() != SymbolType.U8
        ? Characters.NONE
        : new CharacterBorders(text.file(), text.size(), 0);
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

  private Iterator<Row> treated(Treatment treatment) {
    return Stream.generate(part::nextRow)
        .takeWhile(Objects::nonNull)
        .map(
            row -> {
              length = 0;
              cut = 0;
              searched = true;
              try {
                return treatment.apply(row);
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            })
        .filter(Objects::nonNull)
        .iterator();
  }
}
