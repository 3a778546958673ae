package org.extsa.internal.corpus.format.arrow;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.google.flatbuffers.Table;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.arrow.flatbuf.Footer;
import org.apache.commons.io.EndianUtils;
import org.apache.commons.io.output.CountingOutputStream;
import org.extsa.corpus.Documents;
import org.extsa.internal.corpus.format.Damage;
import org.extsa.internal.corpus.format.FormatWriter;
import org.extsa.internal.corpus.format.TableSurvey;
import org.extsa.internal.corpus.records.Marking;
import org.extsa.internal.corpus.records.Remains;
import org.extsa.internal.corpus.records.RowBatch;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.io.bytes.Filled;

/**
 * Writes a file or a stream as its input was. A batch may hold bytes of other batches' rows, in its
 * views and its padding, so each is made anew. The footer is copied, and only its schema and the
 * places of the messages change.
 */
final class ArrowWriter implements FormatWriter {
  private final Target target;
  private final CountingOutputStream out;

  ArrowWriter(Target target) {
    this.target = target;
    this.out = new CountingOutputStream(target.out());
  }

  @Override
  public void append(Remains remains) throws IOException {
    try {
      rewrite(remains, target.survey());
    } catch (IndexOutOfBoundsException | IllegalArgumentException | NegativeArraySizeException e) {
      // Only the writer looks at the metadata.
      throw Damage.of("Arrow", e);
    }
  }

  static void survey(Remains remains, Documents documents, TableSurvey survey) throws IOException {
    Messages messages = new Messages(remains.notes().takePiece());
    List<Column> columns = Column.allOf(messages.readSchema());
    messages.pandas().noteIndex(survey, Column.namesOf(columns));
    if (columns.stream().noneMatch(Column::hasDictionaries)) {
      return;
    }
    int texts = Column.fieldsOf(columns).documents(documents).size();
    Dictionaries dictionaries = new Dictionaries(columns, key -> false);
    for (StoredBatch batch; (batch = messages.nextBatch()) != null; ) {
      if (batch.dictionary() != null) {
        dictionaries.take(batch);
        continue;
      }
      BitSet rows = survey.rowsOf(new RowBatch(remains, batch.rows(), texts), false);
      if (!rows.isEmpty()) {
        for (Vector vector : batch.read(columns, Column::hasDictionaries)) {
          dictionaries.note(Selection.of(vector, rows), survey);
        }
      }
    }
  }

  private void rewrite(Remains remains, TableSurvey survey) throws IOException {
    int bufferBytes = ByteScanner.bufferBytes(target.memory());
    Messages messages = new Messages(remains.notes().takePiece());
    List<Column> columns = Column.allOf(messages.readSchema());
    List<Column> texts = Column.fieldsOf(columns).documents(target.documents());
    Footer footer = messages.footer();
    Marking marking = target.marking();
    PandasMetadata pandas = messages.pandas();
    String index = survey.indexOf(Column.namesOf(columns));
    Map<String, Integer> shrunk =
        marking != null
            ? Map.of()
            : new Dictionaries(columns, survey::isLost).takeAll(messages.again()).shrunk(columns);
    ChangedSchema.Change change =
        new ChangedSchema.Change(marking, index, pandas.changed(index, shrunk));
    if (change.isNone()) {
      messages.start().copyTo(out, bufferBytes);
    } else if (footer == null) {
      out.write(ChangedSchema.ofStream(messages.start(), change));
    } else {
      Messages.writePadded(Messages.MAGIC.getBytes(US_ASCII), out);
      Messages.writeDescription(ChangedSchema.message(footer, change), out);
    }
    Blocks blocks = footer == null ? null : new Blocks(footer);
    Dictionaries dictionaries = new Dictionaries(columns, survey::isLost);
    long rowsBefore = 0;
    for (StoredBatch batch; (batch = messages.nextBatch()) != null; ) {
      long start = out.getByteCount();
      long body = batch.stored().body().size();
      if (batch.dictionary() == null) {
        RowBatch rows = new RowBatch(remains, batch.rows(), texts.size());
        List<Vector> vectors = keptOf(batch, columns, texts, rows);
        vectors.forEach(dictionaries::renumber);
        if (marking != null) {
          vectors.add(MarksVector.of(rows, marking));
        }
        if (index != null) {
          vectors.add(labels(pandas.labels(rowsBefore, rows.kept()), rows.kept().cardinality()));
        }
        body = batch.write(rows.kept().cardinality(), vectors, out);
        rows.finish();
        rowsBefore += batch.rows();
      } else if (marking == null) {
        Vector values = dictionaries.take(batch);
        body = batch.write(values.length(), List.of(values), out);
      } else {
        batch.stored().whole().copyTo(out, bufferBytes);
      }
      if (blocks != null) {
        blocks.place(batch.dictionary() != null, start, out.getByteCount() - start - body, body);
      }
    }
    Messages.writeDescription(new byte[0], out);
    if (footer != null) {
      byte[] bytes =
          change.isNone() ? footer.getByteBuffer().array() : ChangedSchema.footer(footer, change);
      out.write(bytes);
      EndianUtils.writeSwappedInteger(out, bytes.length);
      out.write(Messages.MAGIC.getBytes(US_ASCII));
    }
  }

  private static Vector labels(LongStream labels, int count) {
    ByteBuffer numbers =
        ByteBuffer.allocate(Math.multiplyExact(count, Long.BYTES)).order(ByteOrder.LITTLE_ENDIAN);
    labels.forEachOrdered(numbers::putLong);
    return Vector.added(Column.Kind.FIXED, count, List.of(new byte[0], numbers.array()));
  }

  private static List<Vector> keptOf(
      StoredBatch batch, List<Column> columns, List<Column> texts, RowBatch rows)
      throws IOException {
    // A batch of which nothing is kept may be one that was skipped as damaged.
    List<Vector> vectors =
        rows.kept().isEmpty()
            ? new ArrayList<>(columns.stream().map(Vector::empty).toList())
            : batch.read(columns, column -> true);
    for (int column = 0; column < vectors.size(); column++) {
      Vector vector = vectors.get(column);
      for (int text = 0; rows.isCut() && text < texts.size(); text++) {
        if (vector.column().holds(texts.get(text))) {
          vector = withRemains(vector, texts.get(text), text, rows);
        }
      }
      vectors.set(column, Selection.of(vector, rows.kept()));
    }
    return vectors;
  }

  private static Vector withRemains(Vector vector, Column text, int number, RowBatch rows)
      throws IOException {
    int[] lengths = new int[vector.find(text).length()];
    forEachDocument(
        vector,
        text,
        number,
        rows,
        (remains, slot) -> lengths[slot] = (int) remains.nextDocument());
    Filled data = new Filled(IntStream.of(lengths).asLongStream().sum());
    forEachDocument(vector, text, number, rows, (remains, slot) -> remains.copyNextText(data));
    return vector.withStrings(text, lengths, data.bytes());
  }

  private interface DocumentVisitor {
    void visit(Remains remains, int slot) throws IOException;
  }

  private static void forEachDocument(
      Vector vector, Column text, int number, RowBatch rows, DocumentVisitor visitor)
      throws IOException {
    int[] indices = new int[text.path().steps().size()];
    rows.rewind();
    for (int row = 0; row < rows.kept().length(); row++) {
      Remains remains = rows.nextRow(number);
      vector.forEachString(text, row, indices, (strings, slot) -> visitor.visit(remains, slot));
    }
  }

  /** The footer's two lists of messages, for which its generated class has no setters. */
  private static final class Blocks extends Table {
    /** Where the footer's table of fields has each list. */
    private static final int DICTIONARIES = 8;

    private static final int BATCHES = 10;
    private static final int BLOCK_BYTES = 24;
    private int dictionaries;
    private int batches;

    Blocks(Footer footer) {
      __reset(footer.getByteBuffer().getInt(0), footer.getByteBuffer());
    }

    void place(boolean dictionary, long offset, long descriptionBytes, long bodyBytes) {
      int at =
          __vector(__offset(dictionary ? DICTIONARIES : BATCHES))
              + BLOCK_BYTES * (dictionary ? dictionaries++ : batches++);
      bb.putLong(at, offset)
          .putInt(at + Long.BYTES, (int) descriptionBytes)
          .putLong(at + 2 * Long.BYTES, bodyBytes);
    }
  }
}
