package org.extsa.internal.corpus.records;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.extsa.corpus.Documents;
import org.extsa.internal.io.bytes.BrokenInputException;

/**
 * The way from a record to its strings.
 *
 * @param steps names, and {@link #EACH} for the elements of a list
 */
public record FieldPath(List<String> steps) {
  public static final String IN_NO_RECORD = "no record has the field ";

  public static final String EACH = "[]";

  public static final String NULL_TOKEN = " has a null among its token ids";

  /** Follows the name of a field that was to hold strings. */
  public static final String HOLDS_TOKENS = " holds token ids, which need --symbols u16 or u32";

  private static final int NAMES_SHOWN = 12;
  private static final int CHARACTERS_SHOWN = 40;

  /** Returns the fields that are to be read, as the user spelled them. */
  public static List<String> wanted(Documents documents) {
    return documents.fields().isEmpty() ? List.of("text") : documents.fields();
  }

  /** Returns the field by which a format is told, and that a message names. */
  public static String first(Documents documents) {
    return wanted(documents).get(0);
  }

  /** Says whether a record may have several documents in these fields. */
  public static boolean allowSeveral(List<String> fields) {
    return fields.size() > 1 || fields.get(0).contains(EACH);
  }

  public static FieldPath topLevel(String name) {
    return new FieldPath(List.of(name));
  }

  public static FieldPath parse(String spelled) {
    List<String> steps = new ArrayList<>();
    for (String part : spelled.split("\\.", -1)) {
      int lists = 0;
      String name = part;
      for (; name.endsWith(EACH); lists++) {
        name = name.substring(0, name.length() - EACH.length());
      }
      steps.add(name);
      steps.addAll(Collections.nCopies(lists, EACH));
    }
    return new FieldPath(List.copyOf(steps));
  }

  public FieldPath then(String step) {
    return new FieldPath(Stream.concat(steps.stream(), Stream.of(step)).toList());
  }

  /** Returns the path of one string, given its place in each list. */
  public String spell(int[] indices) {
    StringBuilder spelled = new StringBuilder(steps.get(0));
    int list = 0;
    for (String step : steps.subList(1, steps.size())) {
      spelled.append(step.equals(EACH) ? "[" + indices[list++] + "]" : "." + step);
    }
    return spelled.toString();
  }

  /**
   * Returns the wanted columns of a schema, ascending. Each must be among those that hold strings.
   */
  public static <T> List<T> select(
      List<String> wanted,
      List<T> columns,
      Function<T, FieldPath> pathOf,
      Predicate<T> holdsStrings)
      throws BrokenInputException {
    return select(wanted, columns, pathOf, holdsStrings, "strings");
  }

  /** The same for lists of token ids. A column of integers is named by the list that it lies in. */
  public static <T> List<T> selectLists(
      List<String> wanted,
      List<T> columns,
      Function<T, FieldPath> pathOf,
      Predicate<T> holdsIntegers)
      throws BrokenInputException {
    List<T> lists =
        columns.stream()
            .filter(holdsIntegers.and(column -> pathOf.apply(column).isElement()))
            .toList();
    return select(
        wanted, lists, pathOf.andThen(FieldPath::parent), column -> true, "lists of token ids");
  }

  /** Says whether {@link #selectLists} would find its columns. */
  public static <T> boolean areLists(
      List<String> wanted,
      List<T> columns,
      Function<T, FieldPath> pathOf,
      Predicate<T> holdsIntegers) {
    try {
      return !selectLists(wanted, columns, pathOf, holdsIntegers).isEmpty();
    } catch (BrokenInputException others) {
      return false;
    }
  }

  private boolean isElement() {
    return steps.size() > 1 && steps.get(steps.size() - 1).equals(EACH);
  }

  public FieldPath parent() {
    return new FieldPath(steps.subList(0, steps.size() - 1));
  }

  /** Returns the column of ids, which must be among those that can be and lies in no list. */
  public static <T> T selectId(
      String wanted, List<T> columns, Function<T, FieldPath> pathOf, Predicate<T> holdsIds)
      throws BrokenInputException {
    Predicate<T> usable = holdsIds.and(column -> !pathOf.apply(column).steps().contains(EACH));
    return select(List.of(wanted), columns, pathOf, usable, "strings or integers").get(0);
  }

  private static <T> List<T> select(
      List<String> wanted,
      List<T> columns,
      Function<T, FieldPath> pathOf,
      Predicate<T> fits,
      String content)
      throws BrokenInputException {
    Set<FieldPath> chosen = new HashSet<>();
    for (String name : wanted) {
      FieldPath path =
          columns.stream().map(pathOf).anyMatch(topLevel(name)::equals)
              ? topLevel(name)
              : parse(name);
      List<T> found = columns.stream().filter(column -> pathOf.apply(column).equals(path)).toList();
      if (found.size() != 1 || !fits.test(found.get(0))) {
        List<String> usable =
            columns.stream().filter(fits).map(pathOf).map(FieldPath::toString).toList();
        String fault =
            found.size() > 1
                ? "has the column " + quoted(name) + " twice"
                : "has no column " + quoted(name) + " of plain " + content;
        throw new BrokenInputException(fault + "; " + listed("columns of " + content, usable));
      }
      chosen.add(path);
    }
    return columns.stream().filter(column -> chosen.contains(pathOf.apply(column))).toList();
  }

  /** Lists the first few names for a message. */
  public static String listed(String kind, List<String> names) {
    return names.isEmpty()
        ? "it has no " + kind
        : names.stream()
            .limit(NAMES_SHOWN)
            .map(FieldPath::quoted)
            .collect(
                Collectors.joining(
                    ", ", "its " + kind + " are ", names.size() > NAMES_SHOWN ? " and more" : ""));
  }

  /** Says whether {@link #listed} would show no more of a longer list. */
  public static boolean fillsList(List<String> names) {
    return names.size() > NAMES_SHOWN;
  }

  public static String quoted(String name) {
    return '"'
        + (name.length() > CHARACTERS_SHOWN ? name.substring(0, CHARACTERS_SHOWN) + "..." : name)
        + '"';
  }

  @Override
  public String toString() {
    return String.join(".", steps).replace("." + EACH, EACH);
  }
}
