package org.extsa.internal.corpus.format.arrow;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.LongPredicate;
import org.apache.arrow.flatbuf.DictionaryBatch;
import org.extsa.internal.corpus.format.DocumentFile;
import org.extsa.internal.corpus.format.TableSurvey;
import org.extsa.internal.corpus.records.FieldPath;

/**
 * The dictionaries that are in force as the messages go by, and where their values stand once the
 * lost ones are gone. Columns with one id share one. A delta adds to it, and any other replaces it.
 */
final class Dictionaries {
  private static final Set<Column.Kind> WITHOUT_KEYS =
      Set.of(
          Column.Kind.LIST_VIEW,
          Column.Kind.SPARSE_UNION,
          Column.Kind.DENSE_UNION,
          Column.Kind.RUNS);

  private final Map<Long, Entries> byId = new HashMap<>();
  private final LongPredicate lost;

  private static final class Entries {
    final Column values;
    long[] keys = {};
    int[] places = {};
    int size;
    int staying;
    int mostStaying;
    boolean shrunk;

    Entries(Column values) {
      this.values = values;
    }
  }

  Dictionaries(List<Column> columns, LongPredicate lost) {
    this.lost = lost;
    for (Column column : Column.allBelow(columns)) {
      Column.Dictionary dictionary = column.dictionary();
      if (dictionary != null) {
        byId.putIfAbsent(dictionary.id(), new Entries(dictionary.values()));
      }
    }
  }

  void requireKeys(DocumentFile file) throws IOException {
    for (Entries entries : byId.values()) {
      if (entries.values.hasDictionaries()
          || entries.values.flattened().map(Column::kind).anyMatch(WITHOUT_KEYS::contains)) {
        throw file.refusal(
            "its column "
                + FieldPath.quoted(entries.values.path().toString())
                + " has a dictionary of unions, runs, list views or dictionaries, in which the values of dropped rows would stay; write that column without a dictionary, or use the action mark");
      }
    }
  }

  /** Takes the dictionaries among the messages that are left. */
  Dictionaries takeAll(Messages messages) throws IOException {
    for (StoredBatch batch; (batch = messages.nextBatch()) != null; ) {
      if (batch.dictionary() != null) {
        take(batch);
      }
    }
    return this;
  }

  /** Takes a dictionary's message, and returns those of its values that stay. */
  Vector take(StoredBatch batch) throws IOException {
    DictionaryBatch header = requireNonNull(batch.dictionary());
    Entries entries = requireNonNull(byId.get(header.id()));
    Vector values = batch.read(List.of(entries.values), column -> true).get(0);
    if (!header.isDelta()) {
      entries.size = 0;
      entries.staying = 0;
    }
    int size = Math.addExact(entries.size, values.length());
    if (size > entries.keys.length) {
      entries.keys = Arrays.copyOf(entries.keys, Math.max(size, 2 * entries.size));
      entries.places = Arrays.copyOf(entries.places, entries.keys.length);
    }
    long seed = TableSurvey.seed(entries.values.path());
    BitSet staying = new BitSet();
    for (int slot = 0; slot < values.length(); slot++) {
      long key = key(seed, values, slot);
      staying.set(slot, !lost.test(key));
      entries.keys[entries.size] = key;
      entries.places[entries.size++] = staying.get(slot) ? entries.staying++ : -1;
    }
    entries.mostStaying = Math.max(entries.mostStaying, entries.staying);
    entries.shrunk |= entries.staying < entries.size;
    return Selection.of(values, staying);
  }

  private static long key(long seed, Vector values, int slot) {
    if (values.isNull(slot)) {
      return ~seed;
    } else if (values.children().isEmpty() && values.column().kind() != Column.Kind.STRUCT) {
      return TableSurvey.key(seed, values.bytes(slot));
    }
    long key = seed;
    for (Vector child : values.children()) {
      int end = Objects.checkIndex(values.firstElement(slot + 1), child.length() + 1);
      for (int element = values.firstElement(slot); element < end; element++) {
        key = key(key, child, element);
      }
    }
    return TableSurvey.key(key, ByteBuffer.allocate(0));
  }

  /** Returns the number of values of each top-level column whose dictionary has lost some. */
  Map<String, Integer> shrunk(List<Column> columns) {
    Map<String, Integer> counts = new HashMap<>();
    for (Column column : columns) {
      if (column.dictionary() != null && entriesOf(column).shrunk) {
        counts.put(column.path().toString(), entriesOf(column).mostStaying);
      }
    }
    return counts;
  }

  private Entries entriesOf(Column column) {
    return requireNonNull(byId.get(requireNonNull(column.dictionary()).id()));
  }

  /** Tells a survey the value of each index in a vector and below it. */
  void note(Vector vector, TableSurvey survey) {
    forEachIndex(vector, (entries, indices, slot, index) -> survey.note(entries.keys[index]));
  }

  /** Makes each index in a vector and below it point to its value's new place. */
  void renumber(Vector vector) {
    forEachIndex(
        vector, (entries, indices, slot, index) -> indices.setInteger(slot, entries.places[index]));
  }

  private interface IndexVisitor {
    void visit(Entries entries, Vector indices, int slot, int index);
  }

  /** Under a struct that is null, an index may point nowhere. */
  private void forEachIndex(Vector vector, IndexVisitor visitor) {
    vector.children().forEach(child -> forEachIndex(child, visitor));
    if (vector.column().dictionary() != null) {
      Entries entries = entriesOf(vector.column());
      for (int slot = 0; slot < vector.length(); slot++) {
        long index = vector.integer(slot);
        if (!vector.isNull(slot) && index >= 0 && index < entries.size) {
          visitor.visit(entries, vector, slot, (int) index);
        }
      }
    }
  }
}
