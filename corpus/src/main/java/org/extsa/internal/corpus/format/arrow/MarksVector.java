package org.extsa.internal.corpus.format.arrow;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.io.EndianUtils;
import org.extsa.internal.corpus.records.Marking;
import org.extsa.internal.corpus.records.Marks;
import org.extsa.internal.corpus.records.RowBatch;

/** Makes the column of a {@link ChangedSchema} for the kept rows of a batch. */
final class MarksVector {
  private static final byte[] NO_NULLS = new byte[0];

  private final IntStream.Builder documentsOfRows = IntStream.builder();
  private final IntStream.Builder pathLengths = IntStream.builder();
  private final IntStream.Builder rangesOfLists = IntStream.builder();
  private final ByteArrayOutputStream paths = new ByteArrayOutputStream();
  private final ByteArrayOutputStream numbers = new ByteArrayOutputStream();

  private MarksVector() {}

  static Vector of(RowBatch rows, Marking marking) throws IOException {
    MarksVector vector = new MarksVector();
    rows.rewind();
    for (int row = 0; row < rows.kept().length(); row++) {
      Marks marks = rows.nextRow(0).marks();
      if (marking.byPath()) {
        vector.addByPath(marks);
      } else {
        vector.rangesOfLists.add(marks.nextDocument() ? vector.addRanges(marks) : 0);
      }
    }
    return marking.byPath() ? vector.maps() : vector.lists();
  }

  private void addByPath(Marks marks) throws IOException {
    int documents = 0;
    for (; marks.nextDocument(); documents++) {
      byte[] path = marks.path().getBytes(UTF_8);
      paths.write(path);
      pathLengths.add(path.length);
      rangesOfLists.add(addRanges(marks));
    }
    documentsOfRows.add(documents);
  }

  private int addRanges(Marks marks) throws IOException {
    int count = 0;
    for (; marks.nextRange(); count++) {
      EndianUtils.writeSwappedLong(numbers, marks.start());
      EndianUtils.writeSwappedLong(numbers, marks.end());
    }
    return count;
  }

  private Vector lists() {
    int count = numbers.size() / Long.BYTES;
    Vector values =
        Vector.added(Column.Kind.FIXED, count, List.of(NO_NULLS, numbers.toByteArray()));
    return list(rangesOfLists.build(), list(IntStream.generate(() -> 2).limit(count / 2), values));
  }

  private Vector maps() {
    int[] lengths = pathLengths.build().toArray();
    Vector keys =
        Vector.added(
            Column.Kind.BYTES,
            lengths.length,
            List.of(NO_NULLS, Vector.offsets(lengths, Integer.BYTES), paths.toByteArray()));
    return list(
        documentsOfRows.build(),
        Vector.added(Column.Kind.STRUCT, lengths.length, List.of(NO_NULLS), keys, lists()));
  }

  private static Vector list(IntStream sizes, Vector elements) {
    int[] lengths = sizes.toArray();
    return Vector.added(
        Column.Kind.LIST,
        lengths.length,
        List.of(NO_NULLS, Vector.offsets(lengths, Integer.BYTES)),
        elements);
  }
}
