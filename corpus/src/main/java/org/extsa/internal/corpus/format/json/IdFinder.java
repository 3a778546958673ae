package org.extsa.internal.corpus.format.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.List;
import org.extsa.internal.corpus.format.BadRecordException;
import org.extsa.internal.corpus.records.FieldPath;
import org.extsa.internal.corpus.records.RecordId;
import org.extsa.internal.io.bytes.BoundedBytes;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.io.bytes.FileOutput;
import org.jspecify.annotations.Nullable;

/** Finds the id in the copy of a record that has been found well-formed. */
record IdFinder(String field, JsonParsers parsers, FileOutput record, ByteScanner copy) {
  /** Returns the id as text, or null if the record has none. */
  byte @Nullable [] find(long end) throws IOException {
    List<String> steps = FieldPath.parse(field).steps();
    byte[] exact = find(List.of(field), end);
    return exact != null || steps.size() == 1 ? exact : find(steps, end);
  }

  private byte @Nullable [] find(List<String> steps, long end) throws IOException {
    try (JsonParser parser = parsers.open(record.open(0, end))) {
      JsonToken token = parser.nextToken();
      for (String step : steps) {
        if (token != JsonToken.START_OBJECT || !seek(parser, step)) {
          return null;
        }
        token = parser.nextToken();
      }
      if (token.isStructStart()) {
        throw new BadRecordException(
            "its id " + FieldPath.quoted(field) + " is no string and no number");
      } else if (token != JsonToken.VALUE_STRING) {
        return token == JsonToken.VALUE_NULL ? null : RecordId.of(parser.getText());
      }
      BoundedBytes id = new BoundedBytes(RecordId.MAX_BYTES);
      JsonStrings.decode(
          copy.open(record.open(parser.currentTokenLocation().getByteOffset() + 1, end)), id);
      return id.take();
    }
  }

  private boolean seek(JsonParser parser, String name) throws IOException {
    while (parsers.next(parser) == JsonToken.FIELD_NAME) {
      if (parser.currentName().equals(name)) {
        return true;
      }
      parser.nextToken();
      parsers.skipChildren(parser);
    }
    return false;
  }
}
