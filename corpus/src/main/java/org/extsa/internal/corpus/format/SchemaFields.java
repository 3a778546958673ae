package org.extsa.internal.corpus.format;

import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.extsa.corpus.Documents;
import org.extsa.internal.corpus.records.FieldPath;
import org.extsa.internal.io.bytes.BrokenInputException;

/**
 * The columns of a format with a schema, among which the options choose. Options that do not fit a
 * schema are wrong, and no damage of the file, so they are refused and never skipped.
 */
public record SchemaFields<T>(
    List<T> columns,
    Function<T, FieldPath> pathOf,
    Predicate<T> holdsStrings,
    Predicate<T> holdsIntegers) {
  public boolean hasTokenLists(Documents documents) {
    return FieldPath.areLists(FieldPath.wanted(documents), columns, pathOf, holdsIntegers);
  }

  /** Returns the columns of the documents to a reader. */
  public List<T> documents(DocumentFile file) throws IOException {
    Documents documents = file.documents();
    String column = "its column " + FieldPath.quoted(FieldPath.first(documents));
    boolean lists = hasTokenLists(documents);
    List<T> found;
    try {
      // Without such strings either, the message lists the columns of the kind that is read.
      found =
          file.readsTokenLists() && !hasStrings(documents)
              ? lists(documents)
              : documents(documents);
    } catch (BrokenInputException e) {
      throw file.refusal(String.valueOf(e.getMessage()));
    }
    if (lists != file.readsTokenLists()) {
      throw file.refusal(
          lists
              ? column + FieldPath.HOLDS_TOKENS
              : column
                  + " holds strings, and "
                  + file.symbols()
                  + " tokens are being read; name a field of token ids, or leave out --symbols");
    }
    return found;
  }

  /** Returns them to the writer of a file that has been read. */
  public List<T> documents(Documents documents) throws IOException {
    return hasTokenLists(documents)
        ? lists(documents)
        : FieldPath.select(FieldPath.wanted(documents), columns, pathOf, holdsStrings);
  }

  private List<T> lists(Documents documents) throws BrokenInputException {
    return FieldPath.selectLists(FieldPath.wanted(documents), columns, pathOf, holdsIntegers);
  }

  private boolean hasStrings(Documents documents) {
    return columns.stream()
        .filter(holdsStrings)
        .anyMatch(column -> pathOf.apply(column).toString().equals(FieldPath.first(documents)));
  }

  /** Returns the column of ids: strings, integers, or of another type that the format allows. */
  public T ids(DocumentFile file, String field, Predicate<T> others) throws IOException {
    try {
      return FieldPath.selectId(field, columns, pathOf, holdsStrings.or(holdsIntegers).or(others));
    } catch (BrokenInputException e) {
      throw file.refusal(String.valueOf(e.getMessage()));
    }
  }
}
