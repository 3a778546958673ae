package org.extsa.internal.corpus.format.arrow;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.extsa.internal.corpus.format.DocumentFile;
import org.extsa.internal.corpus.format.TableSurvey;
import org.extsa.internal.corpus.records.Marking;
import org.jspecify.annotations.Nullable;

/**
 * The JSON in which pandas describes a frame, beside its schema. It may give the rows' labels as a
 * range, which cannot have gaps, so they become a column unless they are just the rows' places.
 */
public final class PandasMetadata {
  public static final String KEY = "pandas";

  private static final Pattern VERSIONS = Pattern.compile("\"(pandas_)?version\": ?\"[^\"]*\"");
  private static final String RANGE =
      "{\"kind\": \"range\", \"name\": %s, \"start\": 0, \"stop\": %s, \"step\": 1}";
  private static final String INDEX_COLUMN =
      ", {\"name\": %s, \"field_name\": %s, \"pandas_type\": \"int64\", \"numpy_type\": \"int64\", \"metadata\": null}";

  private final String json;
  private final long rows;

  /** Where each column that holds categories has their number, if anywhere. */
  private final Map<String, Span> categories = new HashMap<>();

  private @Nullable Range range;
  private int columnsEnd;

  /** A value, and where it stands. */
  private record Span(int start, int end, String text) {}

  /** Its name is JSON, and its field is that name if it is a string. */
  private record Range(
      Span whole, String name, @Nullable String field, long start, long step, long length) {
    boolean isPlain() {
      return name.equals("null") && start == 0 && step == 1;
    }
  }

  /** Takes the description of a file with so many rows. */
  public PandasMetadata(String json, long rows) throws IOException {
    this.json = json;
    this.rows = rows;
    try (JsonParser in =
        new JsonFactory()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS.mappedFeature())
            .createParser(json.toCharArray())) {
      in.nextToken();
      for (String list; (list = in.nextFieldName()) != null; in.skipChildren()) {
        if (in.nextToken() == JsonToken.START_ARRAY) {
          readList(list, in);
        }
      }
    } catch (JsonProcessingException | NumberFormatException | ArithmeticException unreadable) {
      // Nor does pandas make anything of it.
    }
  }

  private void readList(String list, JsonParser in) throws IOException {
    while (in.nextToken() != JsonToken.END_ARRAY) {
      Map<String, Span> members = new HashMap<>();
      Span whole = read(in, "", members);
      if (list.equals("columns")) {
        columnsEnd = whole.end();
        if (textOf(members, "pandas_type").equals("categorical")) {
          categories.put(
              textOf(members, members.containsKey(".field_name") ? "field_name" : "name"),
              members.getOrDefault(".metadata.num_categories", new Span(0, 0, "")));
        }
      } else if (list.equals("index_columns") && textOf(members, "kind").equals("range")) {
        range = rangeOf(whole, members);
      }
    }
  }

  /** Takes a value, and notes the members of its objects under their paths. */
  private static Span read(JsonParser in, String path, Map<String, Span> members)
      throws IOException {
    int start = (int) in.currentTokenLocation().getCharOffset();
    String text = in.getText();
    if (in.isExpectedStartObjectToken()) {
      for (String name; (name = in.nextFieldName()) != null; ) {
        in.nextToken();
        members.put(path + "." + name, read(in, path + "." + name, members));
      }
    }
    in.skipChildren();
    return new Span(start, (int) in.currentLocation().getCharOffset(), text);
  }

  private static String textOf(Map<String, Span> members, String name) {
    Span member = members.get("." + name);
    return member == null ? "" : member.text();
  }

  private Range rangeOf(Span whole, Map<String, Span> members) {
    Span named = members.get(".name");
    String name = named == null ? "null" : json.substring(named.start(), named.end());
    long start = Long.parseLong(textOf(members, "start"));
    long step = Long.parseLong(textOf(members, "step"));
    long extent = Math.subtractExact(start, Long.parseLong(textOf(members, "stop")));
    return new Range(
        whole,
        name,
        name.startsWith("\"") ? textOf(members, "name") : null,
        start,
        step,
        -Math.floorDiv(extent, step));
  }

  /** Returns the range, unless it labels nothing. pyarrow ignores one of another length. */
  private @Nullable Range ownRange() {
    return range != null && !range.isPlain() && range.length() == rows ? range : null;
  }

  public boolean labelsByRange() {
    return ownRange() != null;
  }

  /** Returns the labels of some of the rows that follow so many. */
  public LongStream labels(long before, BitSet kept) {
    Range labels = ownRange();
    LongStream places = kept.stream().mapToLong(row -> before + row);
    return labels == null ? places : places.map(row -> labels.start() + row * labels.step());
  }

  /** Each file of a partitioned frame has the range of the whole, and no place in it. */
  public void requireOwnRange(DocumentFile file) throws IOException {
    if (range != null && !range.isPlain() && range.length() > rows) {
      throw file.refusal(
          "has "
              + rows
              + " rows and a pandas index of "
              + range.length()
              + " labels, so the labels of the kept rows are not known; write it again with index=True, or with index=False");
    }
  }

  /** Asks for a column of the labels, if there are any, under the name that pandas would give. */
  public void noteIndex(TableSurvey survey, List<String> columns) {
    Range labels = ownRange();
    if (labels != null) {
      String name = labels.field();
      for (int level = 0; name == null || columns.stream().anyMatch(name::equalsIgnoreCase); ) {
        name = "__index_level_" + level++ + "__";
      }
      survey.noteIndex(columns, name);
    }
  }

  public boolean isCategorical(String column) {
    return categories.containsKey(column);
  }

  /**
   * Returns the description of the output, or null if it is the same.
   *
   * @param index the column that it has gained for the labels
   * @param counts the number of categories of each column that has lost some
   */
  public @Nullable String changed(@Nullable String index, Map<String, Integer> counts) {
    List<Span> edits = new ArrayList<>();
    if (range != null && index != null) {
      String name = labelsByRange() ? range.name() : "null";
      edits.add(with(range.whole(), Marking.quote(index)));
      edits.add(
          new Span(columnsEnd, columnsEnd, INDEX_COLUMN.formatted(name, Marking.quote(index))));
    } else if (range != null && !range.isPlain() && range.length() < rows) {
      // It labels nothing, and must not come to fit the rows that are left.
      edits.add(with(range.whole(), RANGE.formatted("null", rows)));
    }
    categories.forEach(
        (column, count) -> {
          if (count.end() > 0 && counts.containsKey(column)) {
            edits.add(with(count, String.valueOf(counts.get(column))));
          }
        });
    return edits.isEmpty() ? null : edited(edits);
  }

  /** Returns what is equal for frames whose columns mean the same. */
  public String meaning() {
    return VERSIONS
        .matcher(
            range == null
                ? json
                : edited(List.of(with(range.whole(), RANGE.formatted(range.name(), 0)))))
        .replaceAll("");
  }

  private static Span with(Span old, String text) {
    return new Span(old.start(), old.end(), text);
  }

  private String edited(List<Span> edits) {
    StringBuilder text = new StringBuilder(json);
    edits.stream()
        .sorted(Comparator.comparingInt(Span::start).reversed())
        .forEach(edit -> text.replace(edit.start(), edit.end(), edit.text()));
    return text.toString();
  }
}
