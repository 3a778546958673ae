package org.extsa.internal.corpus.records;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.extsa.corpus.Action;
import org.extsa.corpus.MarkLayout;
import org.extsa.corpus.Removal;
import org.jspecify.annotations.Nullable;

/**
 * The field in which each record lists its cuts.
 *
 * @param byPath whether a record may have several documents, so that the field gives the path of
 *     each with its list
 * @param asList whether it does so in a list of objects, and not in a map
 */
public record Marking(String field, boolean byPath, boolean asList) {
  /** Returns null if the removal marks nothing. */
  public static @Nullable Marking of(Removal removal, List<String> fields) {
    return removal.action() != Action.MARK
        ? null
        : new Marking(
            removal.markField(),
            FieldPath.allowSeveral(fields),
            removal.markLayout() == MarkLayout.LIST);
  }

  /** Says whether a name is the field's. Spark and DuckDB ignore the case of names. */
  public boolean clashesWith(String name) {
    return field.equalsIgnoreCase(name.strip());
  }

  public boolean isMap() {
    return byPath && !asList;
  }

  /** Returns a name as a JSON string. */
  public static String quote(String name) {
    return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(name)) + '"';
  }

  /** Writes the field's value as JSON. */
  public void writeJson(Marks marks, OutputStream out) throws IOException {
    out.write(isMap() ? '{' : '[');
    for (String comma = ""; marks.nextDocument(); comma = ",") {
      if (byPath) {
        String path = quote(marks.path());
        out.write(
            (comma + (asList ? "{\"path\":" + path + ",\"ranges\"" : path) + ":[").getBytes(UTF_8));
      }
      for (String start = "["; marks.nextRange(); start = ",[") {
        out.write((start + marks.start() + "," + marks.end() + "]").getBytes(US_ASCII));
      }
      if (byPath) {
        out.write((asList ? "]}" : "]").getBytes(US_ASCII));
      }
    }
    out.write(isMap() ? '}' : ']');
  }
}
