package org.extsa.internal.corpus.format.arrow;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.google.flatbuffers.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.arrow.flatbuf.Footer;
import org.apache.arrow.flatbuf.MessageHeader;
import org.apache.arrow.flatbuf.Schema;
import org.apache.commons.io.EndianUtils;
import org.apache.commons.io.output.CountingOutputStream;
import org.extsa.internal.corpus.format.Damage;
import org.extsa.internal.corpus.format.FormatWriter;
import org.extsa.internal.corpus.records.Marking;
import org.extsa.internal.corpus.records.Remains;
import org.extsa.internal.corpus.records.RowBatch;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.io.bytes.Filled;

/**
 * Writes a file or a stream as its input was. The schema, the dictionaries and each batch without a
 * cut are copied. So is the footer, in which only the places of the messages change.
 */
final class ArrowWriter implements FormatWriter {
  private final Target target;
  private final CountingOutputStream out;

  private ArrowWriter(Target target) {
    this.target = target;
    this.out = new CountingOutputStream(target.out());
  }

  static FormatWriter of(Target target) {
    return new ArrowWriter(target);
  }

  @Override
  public void append(Remains remains) throws IOException {
    try {
      rewrite(remains);
    } catch (IndexOutOfBoundsException | IllegalArgumentException | NegativeArraySizeException e) {
      // Only the writer looks at the metadata.
      throw Damage.of("Arrow", e);
    }
  }

  private void rewrite(Remains remains) throws IOException {
    int bufferBytes = ByteScanner.bufferBytes(target.memory());
    Messages messages = new Messages(remains.notes().takePiece());
    Schema schema = messages.readSchema();
    List<Column> columns = Column.allOf(schema);
    boolean copies =
        columns.stream().flatMap(Column::flattened).noneMatch(Column::points)
            || !remains.changesAny();
    boolean dropped = false;
    List<Column> texts = Column.select(target.documents(), columns);
    Footer footer = messages.footer();
    Marking marking = target.marking();
    if (marking == null) {
      messages.start().copyTo(out, bufferBytes);
    } else if (footer == null) {
      out.write(MarkedSchema.ofStream(messages.start(), marking));
    } else {
      Messages.writePadded(Messages.MAGIC.getBytes(US_ASCII), out);
      Messages.writeDescription(MarkedSchema.message(footer, marking), out);
    }
    Blocks blocks = footer == null ? null : new Blocks(footer);
    for (Messages.Stored stored; (stored = messages.next()) != null; ) {
      long start = out.getByteCount();
      long body = stored.body().size();
      boolean dictionary = stored.message().headerType() == MessageHeader.DictionaryBatch;
      StoredBatch batch = dictionary ? null : new StoredBatch(stored);
      RowBatch rows = new RowBatch(remains, batch == null ? 0 : batch.rows(), texts.size());
      if (batch == null
          || (marking == null
              && copies
              && !rows.isCut()
              && rows.kept().cardinality() == batch.rows())) {
        stored.whole().copyTo(out, bufferBytes);
      } else {
        // A batch of which nothing is kept may be one that was skipped as damaged.
        List<Vector> vectors =
            rows.kept().isEmpty()
                ? new ArrayList<>(columns.stream().map(Vector::empty).toList())
                : batch.read(columns, column -> true);
        if (marking == null || rows.kept().cardinality() < batch.rows()) {
          cut(vectors, texts, rows);
        }
        if (marking != null) {
          vectors.add(MarksVector.of(rows, marking));
        }
        body = batch.write(rows.kept().cardinality(), vectors, out);
      }
      rows.finish();
      dropped |= batch != null && rows.kept().cardinality() < batch.rows();
      if (blocks != null) {
        blocks.place(dictionary, start, out.getByteCount() - start - body, body);
      }
    }
    Messages.writeDescription(new byte[0], out);
    if (dropped && labelsByRange(schema)) {
      target.warnings().count(PandasMetadata.LOST_INDEX);
    }
    if (footer != null) {
      byte[] bytes =
          marking == null ? footer.getByteBuffer().array() : MarkedSchema.footer(footer, marking);
      out.write(bytes);
      EndianUtils.writeSwappedInteger(out, bytes.length);
      out.write(Messages.MAGIC.getBytes(US_ASCII));
    }
  }

  private static boolean labelsByRange(Schema schema) {
    return IntStream.range(0, schema.customMetadataLength())
        .mapToObj(schema::customMetadata)
        .anyMatch(
            pair ->
                PandasMetadata.KEY.equals(pair.key())
                    && new PandasMetadata(String.valueOf(pair.value())).labelsByRange());
  }

  private static void cut(List<Vector> vectors, List<Column> texts, RowBatch rows)
      throws IOException {
    for (int column = 0; column < vectors.size(); column++) {
      Vector vector = vectors.get(column);
      for (int text = 0; text < texts.size(); text++) {
        if (vector.column().holds(texts.get(text))) {
          vector = withRemains(vector, texts.get(text), text, rows);
        }
      }
      vectors.set(column, Selection.of(vector, rows.kept()));
    }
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
