package org.extsa.internal.corpus.pack;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.extsa.corpus.DocumentFormat;
import org.extsa.corpus.Documents;
import org.extsa.internal.corpus.dataset.DocumentReader;
import org.extsa.internal.corpus.dataset.Formats;
import org.extsa.internal.corpus.format.Format;
import org.extsa.internal.corpus.format.Format.Trait;
import org.extsa.internal.corpus.records.FieldPath;
import org.extsa.internal.io.Causes;
import org.extsa.internal.shards.ShardList;

/** The options that decided what the files of an index gave it. Later files must follow them. */
public record MadeWith(Path folder, ShardList index) {
  private static final String FORMAT = "format";
  private static final String FIELD = "field";
  private static final String COLUMNS = "columns";
  private static final String SEPARATOR = "separator";
  private static final String ID_FIELD = "id-field";
  private static final String KEEP_CASE = "keep-case";

  /** Returns the options that are set. */
  private static Map<String, List<String>> stated(Documents documents) {
    Map<String, List<String>> options = new HashMap<>();
    options.put(FIELD, documents.fields());
    options.put(COLUMNS, documents.columns());
    options.put(ID_FIELD, documents.idField().stream().toList());
    options.put(SEPARATOR, documents.separator().stream().mapToObj(Long::toString).toList());
    options.put(FORMAT, documents.format().stream().map(DocumentFormat::toString).toList());
    options.values().removeIf(List::isEmpty);
    return options;
  }

  /** Refuses options that a list of shards has no room for. */
  static void requireRoom(Documents documents) {
    List<String> values = stated(documents).values().stream().flatMap(List::stream).toList();
    if (values.size() + 2 > ShardList.MAX_VALUES
        || values.stream().anyMatch(value -> value.length() > ShardList.MAX_CHARS)) {
      throw new IllegalArgumentException("an index cannot record so many or such long names");
    }
  }

  /** Returns what an index records of documents that have been read. It is never empty. */
  static Map<String, List<String>> optionsOf(Documents documents, DocumentReader reader) {
    Map<String, List<String>> options = stated(documents);
    if (formatsOf(reader).anyMatch(format -> format.has(Trait.FIELDS))) {
      options.put(FIELD, FieldPath.wanted(documents));
    }
    options.put(KEEP_CASE, List.of(String.valueOf(documents.keepsCase())));
    return Map.copyOf(options);
  }

  /** Returns the formats that have been read. */
  public static Stream<Format> formatsOf(DocumentReader reader) {
    return reader.formats().values().stream()
        .flatMap(counts -> counts.keySet().stream())
        .map(Formats::named);
  }

  private List<String> recorded(String name) {
    return index.options().getOrDefault(name, List.of());
  }

  /**
   * Returns documents to append, with the options that they leave out set as the index has them.
   * With force they take only its case.
   */
  Documents complete(Documents given, boolean force) throws IOException {
    if (index.upper() && given.keepsCase()) {
      throw Causes.in(folder, "is an index of capitals, so new documents cannot keep their case");
    }
    // An index that records nothing has kept the case of sequences too.
    boolean keepsCase = !index.upper() && !recorded(KEEP_CASE).contains("false");
    Documents documents = keepsCase ? given.keepingCase() : given;
    Map<String, List<String>> stated = stated(given);
    for (String name : List.of(SEPARATOR, FORMAT, FIELD, COLUMNS, ID_FIELD)) {
      List<String> values = recorded(name);
      if (!force && !values.isEmpty()) {
        if (!values.equals(stated.getOrDefault(name, values))) {
          throw differs(name);
        }
        documents = with(documents, name, values);
      }
    }
    return documents;
  }

  private Documents with(Documents documents, String name, List<String> values) throws IOException {
    try {
      return switch (name) {
        case SEPARATOR -> documents.withSeparator(Long.parseLong(values.get(0)));
        case FORMAT ->
            documents.withFormat(
                DocumentFormat.valueOf(values.get(0).toUpperCase(Locale.ROOT).replace('-', '_')));
        case FIELD ->
            values.equals(FieldPath.wanted(documents)) ? documents : documents.withFields(values);
        case COLUMNS -> documents.withColumns(values);
        default -> documents.withIdField(values.get(0));
      };
    } catch (IllegalArgumentException unknown) {
      throw Causes.in(folder, "was made with " + spelled(name) + ", which needs a newer extsa");
    }
  }

  /** Spells the options that {@link #complete} has added. */
  static String added(Documents given, Documents completed) {
    Map<String, List<String>> added = stated(completed);
    added.keySet().removeAll(stated(given).keySet());
    return ShardList.spelled(added);
  }

  /**
   * Refuses documents that have been read in another way than the index's were, unless they say so
   * and have force. An option counts only for the formats that it applies to.
   */
  public void requireAlike(Documents documents, DocumentReader reader, boolean force)
      throws IOException {
    Map<String, List<String>> own = optionsOf(documents, reader);
    List<Format> formats = formatsOf(reader).toList();
    Map<String, Boolean> applies =
        Map.of(
            FIELD, own.containsKey(FIELD),
            SEPARATOR, formats.stream().anyMatch(format -> format.has(Trait.TOKENS)),
            FORMAT,
                formats.stream()
                    .anyMatch(
                        format ->
                            !format.holdsRecords()
                                && !recorded(FORMAT).contains(format.name().toString())));
    for (String name : List.of(FIELD, SEPARATOR, FORMAT)) {
      if (applies.getOrDefault(name, false)
          && !recorded(name).isEmpty()
          && !recorded(name).equals(own.get(name))
          && !(force && stated(documents).containsKey(name))) {
        throw differs(name);
      }
    }
  }

  private String spelled(String name) {
    return ShardList.spelled(Map.of(name, recorded(name)));
  }

  private IOException differs(String name) {
    return Causes.in(
        folder,
        "was made with %s; give the same, or another --%s with --force"
            .formatted(spelled(name), name));
  }
}
