package org.extsa.internal.corpus.format.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.io.output.NullOutputStream;
import org.extsa.internal.corpus.format.BadRecordException;
import org.extsa.internal.corpus.format.DocumentFile;
import org.extsa.internal.corpus.format.FormatReader;
import org.extsa.internal.corpus.records.DocumentSink;
import org.extsa.internal.corpus.work.Spills;
import org.extsa.internal.io.BulkInput;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.io.bytes.FileOutput;
import org.jspecify.annotations.Nullable;

/**
 * Reads JSON objects. Jackson checks each and finds the fields, but would hold a string whole, so
 * it skips them all, and the documents are decoded from a copy of the record. The notes are the
 * bytes around the documents.
 */
abstract class ObjectReader extends FormatReader {
  private final DocumentFile source;
  private final JsonParsers parsers;
  private final FileOutput record;
  private final ByteScanner copy;
  private final FieldFinder finder;
  private final @Nullable IdFinder ids;

  ObjectReader(
      DocumentFile file,
      ByteScanner in,
      ByteScanner spare,
      Spills spills,
      DocumentSink sink,
      long maxRecordBytes) {
    super(in, sink);
    this.source = file;
    this.parsers = new JsonParsers(maxRecordBytes);
    this.record = spills.first();
    this.copy = spare;
    this.finder = new FieldFinder(parsers, file, sink.needs(), spills.second());
    String idField = file.idField(sink);
    this.ids = idField == null ? null : new IdFinder(idField, parsers, record, copy);
  }

  final FieldFinder finder() {
    return finder;
  }

  /** Returns the bytes of the next record, or null at the end. */
  abstract @Nullable InputStream openRecord() throws IOException;

  @Override
  public final boolean next() throws IOException {
    InputStream bytes = openRecord();
    if (bytes == null) {

      return false;
    }
    record.rewind(0);
    long strings;
    long end;
    try (JsonParser parser = parsers.open(copying(bytes))) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw new BadRecordException("is not a JSON object, as each record must be");
      }
      strings = finder.find(parser);
      end = parser.currentTokenLocation().getByteOffset() + 1;
      if (parser.nextToken() != null) {
        throw new BadRecordException("has more than one JSON value");
      }
    } catch (JsonProcessingException e) {
      throw new BadRecordException(JsonParsers.describe(e));
    }
    byte[] id = ids == null ? null : ids.find(end);
    if (id != null) {
      sink.id(id);
    }
    split(strings, end);
    return true;
  }

  /** A list of tokens is never rewritten, so all of its record stays in the notes. */
  private void split(long strings, long end) throws IOException {
    boolean lists = source.readsTokenLists();
    copy.open(record.open(0, end));
    long at = 0;
    for (long number = 0; number < strings; number++) {
      long start = finder.nextOffset();
      if (start >= 0) {
        copy.copy(lists ? NullOutputStream.INSTANCE : notePiece(start - at), start - at);
        at =
            start
                + (lists
                    ? TokenLists.decode(copy, source, sink.begin())
                    : JsonStrings.decode(copy, sink.begin()));
        sink.path(finder.path());
        sink.commit();
      }
    }
    if (lists) {
      at = sink.notes() == null ? end : 0;
      copy.open(record.open(at, end));
    }
    copy.copy(notePiece(end - at), end - at);
    sink.endRecord(line);
  }

  private InputStream copying(InputStream bytes) {
    return new BulkInput() {
      @Override
      public int read(byte[] target, int offset, int length) throws IOException {
        int count = bytes.read(target, offset, length);
        record.write(target, offset, Math.max(0, count));
        parsers.checkRecordBytes(record.position());
        return count;
      }
    };
  }
}
