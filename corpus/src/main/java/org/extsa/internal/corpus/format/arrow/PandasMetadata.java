package org.extsa.internal.corpus.format.arrow;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.extsa.internal.corpus.format.Warnings;

/** The JSON in which pandas describes a frame, beside its schema. */
public record PandasMetadata(String json) {
  public static final String KEY = "pandas";

  /** For {@link Warnings}. */
  public static final String LOST_INDEX =
      "in %d of the outputs, pandas numbers the rows from 0, since their index was stored only as a range; to keep it, write the input with index=True";

  private static final Pattern RANGE = Pattern.compile("\\{[^{}]*\"kind\": ?\"range\"[^{}]*}");
  private static final Pattern VERSIONS = Pattern.compile("\"(pandas_)?version\": ?\"[^\"]*\"");
  private static final Pattern PLAIN_RANGE =
      Pattern.compile("(?=.*\"name\": ?null)(?=.*\"start\": ?0\\b).*\"step\": ?1\\b.*");

  /** Says whether the rows have labels that no column holds, and that are not just their places. */
  public boolean labelsByRange() {
    return RANGE
        .matcher(json)
        .results()
        .anyMatch(range -> !PLAIN_RANGE.matcher(range.group()).matches());
  }

  /** Returns the same for so many rows that are labelled from 0. */
  public String renumbered(long rows) {
    return RANGE
        .matcher(json)
        .replaceAll(
            "{\"kind\": \"range\", \"name\": null, \"start\": 0, \"stop\": "
                + rows
                + ", \"step\": 1}");
  }

  /** Returns what is equal for frames whose columns mean the same. */
  public String meaning() {
    return VERSIONS.matcher(renumbered(0)).replaceAll("");
  }

  /** Returns the names of the columns that hold categories. */
  public Set<String> categorical() throws IOException {
    Set<String> names = new HashSet<>();
    Map<String, String> column = new HashMap<>();
    try (JsonParser in =
        new JsonFactory()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS.mappedFeature())
            .createParser(json)) {
      for (JsonToken token; (token = in.nextToken()) != null; ) {
        int depth = in.getParsingContext().getNestingDepth();
        if (token == JsonToken.VALUE_STRING && depth == 3) {
          column.put(in.currentName(), in.getText());
        } else if (token == JsonToken.END_OBJECT && depth == 2) {
          if ("categorical".equals(column.get("pandas_type"))) {
            names.add(column.getOrDefault("field_name", column.getOrDefault("name", "")));
          }
          column.clear();
        }
      }
    } catch (JsonProcessingException unreadable) {
      // Nor does pandas make anything of it.
    }
    return names;
  }
}
