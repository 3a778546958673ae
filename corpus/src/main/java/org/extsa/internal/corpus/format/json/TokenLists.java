package org.extsa.internal.corpus.format.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.extsa.internal.corpus.format.BadRecordException;
import org.extsa.internal.corpus.format.DocumentFile;
import org.extsa.internal.corpus.records.FieldPath;
import org.extsa.internal.io.bytes.ByteScanner;

/** Arrays of integers, each of which is a document of tokens. */
final class TokenLists {
  private static final int TOKENS_PEEKED = 1 << 20;
  private static final int MOST_DIGITS = 18;

  private TokenLists() {}

  /** Says whether the first value in a wanted field is such an array. */
  static boolean comeFirst(DocumentFile file) throws IOException {
    List<String> wanted = FieldPath.wanted(file.documents());
    JsonParsers parsers = new JsonParsers(JsonParsers.MAX_RECORD_BYTES);
    try (JsonParser parser = parsers.open(file.utf8(true))) {
      JsonToken token;
      for (int left = TOKENS_PEEKED; left > 0 && (token = parsers.next(parser)) != null; left--) {
        JsonStreamContext place = parser.getParsingContext();
        if (token == JsonToken.VALUE_STRING && wanted.contains(pathOf(place))) {
          return false;
        } else if (token == JsonToken.VALUE_NUMBER_INT
            && place.inArray()
            && place.getCurrentIndex() == 0
            && wanted.contains(pathOf(place.getParent()))) {
          return true;
        }
      }
    } catch (JsonProcessingException | BadRecordException reportedLater) {
      // Reading will come upon it again.
    }
    return false;
  }

  /** An array of records is no part of a path. */
  private static String pathOf(JsonStreamContext place) {
    String outer = place.inRoot() ? "" : pathOf(place.getParent());
    return place.inObject()
        ? outer + (outer.isEmpty() ? "" : ".") + place.getCurrentName()
        : outer.isEmpty() ? "" : outer + FieldPath.EACH;
  }

  /** Takes the rest of an array, and returns its elements if all are integers, and else -1. */
  static long count(JsonParsers parsers, JsonParser parser) throws IOException {
    long count = 0;
    for (JsonToken token;
        (token = parser.nextToken()) != JsonToken.END_ARRAY;
        parsers.skipChildren(parser)) {
      count = count >= 0 && token == JsonToken.VALUE_NUMBER_INT ? count + 1 : -1;
    }
    return count;
  }

  /**
   * Writes the symbols of an array that has been counted, from after its bracket. Returns the bytes
   * taken.
   */
  static long decode(ByteScanner in, DocumentFile file, OutputStream document) throws IOException {
    long token = 0;
    int sign = 1;
    int digits = 0;
    for (long taken = 1; ; taken++) {
      int next = in.read();
      if (next >= '0' && next <= '9') {
        if (++digits > MOST_DIGITS) {
          throw file.refusal("has a token of over " + MOST_DIGITS + " digits");
        }
        token = 10 * token + next - '0';
      } else if (digits > 0) {
        file.writeToken(document, sign * token, true);
        token = 0;
        sign = 1;
        digits = 0;
      } else if (next == '-') {
        sign = -1;
      }
      if (next == ']' || next < 0) {
        return taken;
      }
    }
  }
}
