package org.extsa.internal.corpus.records;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.extsa.corpus.Action;
import org.extsa.corpus.Removal;
import org.jspecify.annotations.Nullable;

/**
 * The field in which each record lists its cuts.
 *
 * @param byPath whether a record may have several documents, so that the field maps the path of
 *     each to its list
 */
public record Marking(String field, boolean byPath) {
  /** Returns null if the removal marks nothing. */
  public static @Nullable Marking of(Removal removal, List<String> fields) {
    return removal.action() != Action.MARK
        ? null
        : new Marking(removal.markField(), FieldPath.allowSeveral(fields));
  }

  /** Says whether a name is the field's. Spark and DuckDB ignore the case of names. */
  public boolean clashesWith(String name) {
    return field.equalsIgnoreCase(name.strip());
  }

  /** Returns a name as a JSON string. */
  public static String quote(String name) {
    return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(name)) + '"';
  }

  /** Writes the field's value as JSON. */
  public void writeJson(Marks marks, OutputStream out) throws IOException {
    out.write(byPath ? '{' : '[');
    for (String comma = ""; marks.nextDocument(); comma = ",") {
      if (byPath) {
        out.write((comma + quote(marks.path()) + ":[").getBytes(UTF_8));
      }
      for (String start = "["; marks.nextRange(); start = ",[") {
        out.write((start + marks.start() + "," + marks.end() + "]").getBytes(US_ASCII));
      }
      if (byPath) {
        out.write(']');
      }
    }
    out.write(byPath ? '}' : ']');
  }
}
