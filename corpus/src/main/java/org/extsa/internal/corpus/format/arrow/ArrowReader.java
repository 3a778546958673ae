package org.extsa.internal.corpus.format.arrow;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.arrow.flatbuf.DictionaryBatch;
import org.extsa.internal.corpus.format.Damage;
import org.extsa.internal.corpus.format.DocumentFile;
import org.extsa.internal.corpus.format.FormatReader;
import org.extsa.internal.corpus.format.SchemaFields;
import org.extsa.internal.corpus.format.TableSurvey;
import org.extsa.internal.corpus.records.DocumentSink;
import org.extsa.internal.corpus.records.FieldPath;
import org.extsa.internal.corpus.records.Marking;
import org.extsa.internal.io.Sizes;
import org.extsa.internal.io.bytes.Region;
import org.jspecify.annotations.Nullable;

/**
 * Reads the columns of text row by row. If the file is to be written again, it also goes through
 * all others, so that damage shows before the sort.
 */
final class ArrowReader extends FormatReader {
  /**
   * A batch is held as it is stored, as it is decoded, with its documents replaced, and without its
   * dropped rows.
   */
  private static final int MEMORY_PER_WRITTEN_BYTE = 5;

  private static final int MEMORY_PER_READ_BYTE = 3;
  private static final long MAX_BATCH_BYTES = Integer.MAX_VALUE - (1 << 20);

  private final DocumentFile file;
  private final Messages messages;
  private final List<Column> columns;
  private final List<Column> texts;

  /** The columns of text, and then any of ids. */
  private final List<Column> wanted;

  private final boolean rewrites;
  private final boolean tokens;

  /** The memory for the values of dictionaries. */
  private final long held;

  /** For each wanted column, the top-level vector that holds it. */
  private List<Vector> vectors = List.of();

  private long rows;
  private int row;
  private long documents;
  private long documentBytes;
  private long mostDocumentBytes;

  static FormatReader open(DocumentFile file, DocumentSink sink) throws IOException {
    try {
      return new ArrowReader(file, sink, file.whole());
    } catch (IOException | RuntimeException e) {
      throw Damage.of("Arrow", e);
    }
  }

  private ArrowReader(DocumentFile file, DocumentSink sink, Region whole) throws IOException {
    super(file.content(), sink);
    this.unit = "row";
    this.file = file;
    this.rewrites = sink.notes() != null;
    this.messages = new Messages(whole);
    this.columns = Column.allOf(messages.readSchema());
    this.tokens = file.readsTokenLists();
    SchemaFields<Column> fields = Column.fieldsOf(columns);
    this.texts = fields.documents(file);
    this.wanted = new ArrayList<>(texts);
    String idField = file.idField(sink);
    if (idField != null) {
      wanted.add(fields.ids(file, idField, column -> false));
    }
    Marking marking = sink.needs().marking();
    for (int column = 0; marking != null && column < columns.size(); column++) {
      file.requireNoField(marking, columns.get(column).path().toString());
    }
    boolean drops = rewrites && marking == null;
    this.held = plan(drops);
    if (drops) {
      messages.pandas().requireOwnRange(file);
      Dictionaries dictionaries = new Dictionaries(columns, key -> false);
      dictionaries.requireKeys(file);
      dictionaries.takeAll(messages.again());
    }
    if (rewrites) {
      whole.copyTo(notePiece(whole.size()), file.bufferBytes());
    }
  }

  /** Dictionaries are read only if they may lose values. */
  private long plan(boolean withDictionaries) throws IOException {
    Messages ahead = messages.again();
    Map<Long, Long> sizes = new HashMap<>();
    long largest = 0;
    long values = 0;
    for (StoredBatch batch; (batch = ahead.nextBatch()) != null; ) {
      DictionaryBatch dictionary = batch.dictionary();
      if (dictionary == null || withDictionaries) {
        largest = Math.max(largest, batch.bytes());
        batch.codec().requireWritable(file.path());
      }
      if (dictionary != null && withDictionaries) {
        sizes.merge(
            dictionary.id(), batch.rows(), (old, more) -> dictionary.isDelta() ? old + more : more);
        values = Math.max(values, sizes.values().stream().mapToLong(size -> size).sum());
      }
    }
    long memory = Math.multiplyExact(values, TableSurvey.MEMORY_PER_VALUE);
    require(largest, memory);
    return memory;
  }

  private void require(long batchBytes, long dictionaries) throws IOException {
    if (batchBytes > MAX_BATCH_BYTES) {
      throw file.refusal("has a batch of over 2 GiB; write it with fewer rows in each");
    }
    file.requireMemory(
        "its batch of "
            + Sizes.format(batchBytes)
            + (dictionaries > 0 ? ", with the dictionaries," : ""),
        dictionaries + batchBytes * (rewrites ? MEMORY_PER_WRITTEN_BYTE : MEMORY_PER_READ_BYTE));
  }

  private @Nullable StoredBatch nextRecords() throws IOException {
    StoredBatch batch;
    do {
      batch = messages.nextBatch();
    } while (batch != null && batch.dictionary() != null);
    return batch;
  }

  @Override
  public boolean next() throws IOException {
    try {
      while (row == rows) {
        if (!openBatch()) {
          return false;
        }
      }
      for (int text = 0; text < texts.size(); text++) {
        documents = 0;
        FieldPath path = texts.get(text).path();
        int[] indices = new int[path.steps().size()];
        if (tokens) {
          vectors
              .get(text)
              .forEachList(
                  texts.get(text), row, indices, (lists, slot) -> readTokens(lists, slot, indices));
        } else {
          vectors
              .get(text)
              .forEachString(
                  texts.get(text),
                  row,
                  indices,
                  (strings, slot) -> readDocument(strings.string(slot), path, indices));
        }
        note(documents);
      }
      if (wanted.size() > texts.size()) {
        Column ids = wanted.get(texts.size());
        vectors
            .get(texts.size())
            .forEachString(
                ids,
                row,
                new int[ids.path().steps().size()],
                (values, slot) -> sink.id(values.id(slot)));
      }
    } catch (IOException | RuntimeException e) {
      throw Damage.of("Arrow", e);
    }
    row++;
    sink.endRecord(line++);
    return true;
  }

  private void readDocument(ByteBuffer string, FieldPath path, int[] indices) throws IOException {
    sink.begin()
        .write(string.array(), string.arrayOffset() + string.position(), string.remaining());
    if (sink.needs().paths()) {
      sink.path(path.spell(indices));
    }
    sink.commit();
    documents++;
    documentBytes += string.remaining();
    mostDocumentBytes = Math.max(mostDocumentBytes, documentBytes);
  }

  private void readTokens(Vector lists, int slot, int[] indices) throws IOException {
    Vector ids = lists.children().get(0);
    int end = lists.firstElement(slot + 1);
    Damage.require(lists.firstElement(slot) <= end && end <= ids.length());
    OutputStream document = sink.begin();
    for (int element = lists.firstElement(slot); element < end; element++) {
      if (ids.isNull(element)) {
        throw file.refusal("row " + line + FieldPath.NULL_TOKEN);
      }
      file.writeToken(document, ids.integer(element), ids.isSigned());
    }
    if (sink.needs().paths()) {
      sink.path(lists.column().path().spell(indices));
    }
    sink.commit();
  }

  private boolean openBatch() throws IOException {
    vectors = List.of();
    StoredBatch batch = nextRecords();
    if (batch == null) {
      // Views may share their bytes, and are written apart.
      require(rewrites ? mostDocumentBytes : 0, held);
      return false;
    }
    List<Vector> read =
        batch.read(columns, column -> rewrites || wanted.stream().anyMatch(column::holds));
    if (rewrites) {
      BitSet all = new BitSet();
      all.set(0, (int) batch.rows());
      read.forEach(vector -> Selection.of(vector, all));
    }
    vectors =
        wanted.stream()
            .map(
                text ->
                    read.stream()
                        .filter(vector -> vector.column().holds(text))
                        .findFirst()
                        .orElseThrow())
            .toList();
    rows = batch.rows();
    row = 0;
    documentBytes = 0;
    return true;
  }
}
