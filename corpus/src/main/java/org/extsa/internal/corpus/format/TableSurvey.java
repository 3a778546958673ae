package org.extsa.internal.corpus.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.jpountz.xxhash.XXHash64;
import net.jpountz.xxhash.XXHashFactory;
import org.apache.commons.io.function.IOConsumer;
import org.extsa.RefusedException;
import org.extsa.corpus.Documents;
import org.extsa.internal.corpus.records.FieldPath;
import org.extsa.internal.corpus.records.RowBatch;
import org.jspecify.annotations.Nullable;

/**
 * What all outputs must agree on, since readers open them together: which values of dictionaries
 * only dropped rows had, and which tables gain a column for their index. Once it is made, threads
 * may share it.
 */
public final class TableSurvey {
  /** The keys fill up to half of their array, and that takes up to an eighth of the memory. */
  public static final int MEMORY_PER_VALUE = 2 * 8 * Long.BYTES;

  private static final XXHash64 HASH = XXHashFactory.safeInstance().hash64();

  private final long mostKeys;
  private final Map<List<String>, String> indexes = new HashMap<>();
  private final BitSet stillUsed = new BitSet();

  /** Those of the dropped rows' values. They ascend after the first pass. */
  private long[] keys = new long[64];

  private int size;
  private long withoutRoom;
  private boolean secondPass;

  private TableSurvey(long memory) {
    this.mostKeys = Math.min(1 << 29, memory / MEMORY_PER_VALUE);
  }

  /** Goes through the inputs for the values of their dropped rows, and then for those that stay. */
  public static TableSurvey of(Documents documents, long memory, IOConsumer<TableSurvey> inputs)
      throws IOException {
    TableSurvey survey = new TableSurvey(memory);
    inputs.accept(survey);
    if (survey.withoutRoom > 0) {
      throw new RefusedException(
          RefusedException.Kind.MEMORY_TOO_SMALL,
          documents.paths().get(0),
          "taking the values of the dropped rows out of the dictionaries needs more memory",
          (survey.size + survey.withoutRoom) * MEMORY_PER_VALUE);
    }
    survey.sort();
    survey.secondPass = true;
    if (survey.size > 0) {
      inputs.accept(survey);
    }
    survey.keys = Arrays.copyOf(survey.keys, survey.size);
    return survey;
  }

  /** Returns what the keys of a column's values start from. */
  public static long seed(FieldPath column) {
    return key(0, ByteBuffer.wrap(column.toString().getBytes(UTF_8)));
  }

  /** Values with equal keys stay if one of them does, so no kept row can lose its value. */
  public static long key(long seed, ByteBuffer value) {
    return HASH.hash(
        value.array(), value.arrayOffset() + value.position(), value.remaining(), seed);
  }

  /** Returns the rows whose values this pass is to note. A row that is cut loses its documents. */
  public BitSet rowsOf(RowBatch rows, boolean ofDocuments) {
    BitSet wanted = (BitSet) (secondPass ? rows.kept() : rows.dropped()).clone();
    if (ofDocuments) {
      wanted.xor(rows.cut());
    }
    return wanted;
  }

  public void note(long key) {
    if (secondPass) {
      int found = Arrays.binarySearch(keys, 0, size, key);
      if (found >= 0) {
        stillUsed.set(found);
      }
    } else if (withoutRoom == 0 && (size < keys.length || makeRoom())) {
      keys[size++] = key;
    } else {
      withoutRoom++;
    }
  }

  private boolean makeRoom() {
    sort();
    if (size > mostKeys) {
      return false;
    } else if (size > keys.length / 2) {
      keys = Arrays.copyOf(keys, (int) Math.min(2L * keys.length, 2 * mostKeys));
    }
    return true;
  }

  /** Also leaves each key once. */
  private void sort() {
    Arrays.sort(keys, 0, size);
    int distinct = 0;
    for (int i = 0; i < size; i++) {
      if (distinct == 0 || keys[i] != keys[distinct - 1]) {
        keys[distinct++] = keys[i];
      }
    }
    size = distinct;
  }

  /** Says whether a dropped row had a value, and no kept row has. */
  public boolean isLost(long key) {
    int found = Arrays.binarySearch(keys, key);
    return found >= 0 && !stillUsed.get(found);
  }

  /** Gives all tables that have these columns one more. The first name counts. */
  public void noteIndex(List<String> columns, String name) {
    indexes.putIfAbsent(columns, name);
  }

  public @Nullable String indexOf(List<String> columns) {
    return indexes.get(columns);
  }
}
