package org.extsa.internal.corpus.format.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.InputStream;
import org.extsa.internal.corpus.format.BadRecordException;
import org.extsa.internal.io.Sizes;

/** Jackson's parsers, and the limits that keep their memory and a record's scratch bounded. */
final class JsonParsers {
  static final long MAX_RECORD_BYTES = 2L << 30;

  private static final int MAX_NESTING = 1000;
  private static final int MAX_TOKEN_CHARACTERS = 50_000;

  /** A factory remembers up to 65,536 names of fields. Those longer than this are added up. */
  private static final int SHORT_NAME = 64;

  private static final int MAX_LONG_NAME_CHARACTERS = 1 << 20;

  private final long maxRecordBytes;
  private JsonFactory factory = newFactory();
  private long remembered;
  private long inRecord;

  JsonParsers(long maxRecordBytes) {
    this.maxRecordBytes = maxRecordBytes;
  }

  private static JsonFactory newFactory() {
    return JsonFactory.builder()
        .disable(JsonFactory.Feature.CHARSET_DETECTION)
        .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
        .disable(JsonFactory.Feature.FAIL_ON_SYMBOL_HASH_OVERFLOW)
        // Python writes NaN and Infinity.
        .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
        .streamReadConstraints(
            StreamReadConstraints.builder()
                .maxNestingDepth(MAX_NESTING)
                .maxNameLength(MAX_TOKEN_CHARACTERS)
                .maxNumberLength(MAX_TOKEN_CHARACTERS)
                // No string is ever held, but this bounds a number while it is read.
                .maxStringLength(2 * MAX_TOKEN_CHARACTERS)
                .build())
        .build();
  }

  JsonParser open(InputStream record) throws IOException {
    remembered += inRecord;
    inRecord = 0;
    if (remembered > MAX_LONG_NAME_CHARACTERS) {
      factory = newFactory();
      remembered = 0;
    }
    return factory.createParser(record);
  }

  JsonToken next(JsonParser parser) throws IOException {
    JsonToken token = parser.nextToken();
    if (token == JsonToken.FIELD_NAME && parser.currentName().length() > SHORT_NAME) {
      inRecord += parser.currentName().length();
      if (inRecord > MAX_LONG_NAME_CHARACTERS) {
        throw new BadRecordException(
            "its long field names add up to over " + MAX_LONG_NAME_CHARACTERS + " characters");
      }
    }
    return token;
  }

  void skipChildren(JsonParser parser) throws IOException {
    for (int depth = parser.currentToken().isStructStart() ? 1 : 0; depth > 0; ) {
      JsonToken token = next(parser);
      depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
    }
  }

  void checkRecordBytes(long bytes) throws BadRecordException {
    if (bytes > maxRecordBytes) {
      throw new BadRecordException("is longer than " + Sizes.format(maxRecordBytes));
    }
  }

  static String describe(JsonProcessingException fault) {
    String message = String.valueOf(fault.getOriginalMessage());
    if (fault instanceof StreamConstraintsException) {
      return message.contains("nesting")
          ? "is nested deeper than " + MAX_NESTING
          : "has a name or a number of over " + MAX_TOKEN_CHARACTERS + " characters";
    } else if (message.contains("end-of-input")) {
      return "ends in the middle of its JSON";
    } else if (message.contains("UTF-8")) {
      return "is not UTF-8";
    }
    long offset = fault.getLocation() == null ? -1 : fault.getLocation().getByteOffset();
    return "is not valid JSON" + (offset < 0 ? "" : " near byte " + offset);
  }
}
