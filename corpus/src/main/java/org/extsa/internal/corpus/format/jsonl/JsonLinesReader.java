package org.extsa.internal.corpus.format.jsonl;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.extsa.internal.corpus.format.BadRecordException;
import org.extsa.internal.corpus.format.DocumentFile;
import org.extsa.internal.corpus.format.DocumentSink;
import org.extsa.internal.corpus.format.FormatReader;
import org.extsa.internal.io.BulkInput;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.io.bytes.FileOutput;

/**
 * Reads a JSON object a line. Jackson checks the line and finds the field, but would hold a string
 * whole, so it skips them all, and the document is decoded from a copy of the line.
 */
final class JsonLinesReader extends FormatReader {
  private static final int FIELDS_SHOWN = 12;
  private static final int CHARACTERS_SHOWN = 40;

  private final JsonParsers parsers;
  private final FileOutput record;
  private final ByteScanner copy;
  private final String field;
  private final List<String> fields = new ArrayList<>();

  JsonLinesReader(DocumentFile file, DocumentSink sink, JsonParsers parsers) throws IOException {
    super(file.text(true), sink);
    this.parsers = parsers;
    this.record = file.buffers().record();
    this.copy = file.buffers().spare();
    this.field = file.documents().field();
  }

  @Override
  public boolean next() throws IOException {
    if (skipBlanks() < 0) {
      return false;
    }
    record.rewind(0);
    long textStart;
    long end;
    try (JsonParser parser = parsers.open(new Line())) {
      textStart = findField(parser);
      end = parser.currentTokenLocation().getByteOffset() + 1;
      if (parser.nextToken() != null) {
        throw new BadRecordException("has more than one JSON value");
      }
    } catch (JsonProcessingException e) {
      throw new BadRecordException(JsonParsers.describe(e));
    }
    long textEnd =
        textStart + JsonStrings.decode(copy.open(record.open(textStart, end)), sink.begin());
    sink.commit(line, new DocumentSink.Wrapping(record, textStart, textEnd, end));
    return true;
  }

  /** Reads the object, and returns the offset of the document's first byte. */
  private long findField(JsonParser parser) throws IOException {
    if (parser.nextToken() != JsonToken.START_OBJECT) {
      throw new BadRecordException("is not a JSON object; JSON Lines has one on each line");
    }
    fields.clear();
    JsonToken found = null;
    long start = 0;
    while (parsers.next(parser) == JsonToken.FIELD_NAME) {
      String name = parser.currentName();
      JsonToken value = parser.nextToken();
      if (name.equals(field)) {
        if (found != null) {
          throw new BadRecordException("has the field " + quoted(field) + " twice");
        }
        found = value;
        start = parser.currentTokenLocation().getByteOffset() + 1;
      }
      if (fields.size() <= FIELDS_SHOWN) {
        fields.add(name);
      }
      parsers.skipChildren(parser);
    }
    if (found != JsonToken.VALUE_STRING) {
      String fault =
          found == null
              ? "has no field " + quoted(field)
              : "its " + quoted(field) + " is no string";
      throw new BadRecordException(fault + "; " + listFields());
    }
    return start;
  }

  private String listFields() {
    String more = fields.size() > FIELDS_SHOWN ? " and more" : "";
    return fields.isEmpty()
        ? "it has no fields"
        : fields.stream()
            .limit(FIELDS_SHOWN)
            .map(JsonLinesReader::quoted)
            .collect(Collectors.joining(", ", "its fields are ", more));
  }

  private static String quoted(String name) {
    return '"'
        + (name.length() > CHARACTERS_SHOWN ? name.substring(0, CHARACTERS_SHOWN) + "..." : name)
        + '"';
  }

  /** The rest of the line, which is copied to the record as it is read. */
  private final class Line extends BulkInput {
    /** The bytes that are known to come before the line's end. */
    private int known;

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
      if (known == 0 && (in.lookAhead(1) == 0 || (known = in.countUntil('\n', '\n')) == 0)) {
        return -1;
      }
      int count = in.read(target, offset, Math.min(length, known));
      known -= count;
      record.write(target, offset, count);
      parsers.checkRecordBytes(record.position());
      return count;
    }
  }
}
