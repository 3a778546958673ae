package org.extsa.corpus;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Files and folders of documents, and how to read them. Immutable.
 *
 * <p>They are read in the order given, and a folder depth first by the bytes of its names, without
 * hidden entries. Compression is told by content.
 */
public final class Documents {
  private final List<Path> paths;
  private final @Nullable DocumentFormat format;
  private final String field;
  private final OptionalLong separator;
  private final boolean skipsBad;

  private Documents(
      List<Path> paths,
      @Nullable DocumentFormat format,
      String field,
      OptionalLong separator,
      boolean skipsBad) {
    this.paths = paths;
    this.format = format;
    this.field = field;
    this.separator = separator;
    this.skipsBad = skipsBad;
  }

  /** Returns the documents of one or more files, folders or pipes. */
  public static Documents in(List<Path> paths) {
    if (paths.isEmpty()) {
      throw new IllegalArgumentException("there must be a file or a folder to read");
    }
    return new Documents(List.copyOf(paths), null, "text", OptionalLong.empty(), false);
  }

  /** See {@link #in(List)}. */
  public static Documents in(Path... paths) {
    return in(List.of(paths));
  }

  /** Sets the format of every file. Default: told by each file's name and first bytes. */
  public Documents withFormat(DocumentFormat chosen) {
    return new Documents(paths, requireNonNull(chosen), field, separator, skipsBad);
  }

  /** Sets the top-level field of a JSON record that holds its document. Default: {@code text}. */
  public Documents withField(String name) {
    return new Documents(paths, format, requireNonNull(name), separator, skipsBad);
  }

  /** Sets the token that ends a document, and so the format {@link DocumentFormat#TOKENS}. */
  public Documents withSeparator(long token) {
    return new Documents(paths, DocumentFormat.TOKENS, field, OptionalLong.of(token), skipsBad);
  }

  /** Makes a bad record, or the rest of a broken file, count as skipped and not as an error. */
  public Documents skippingBad() {
    return new Documents(paths, format, field, separator, true);
  }

  /** See {@link #in(List)}. */
  public List<Path> paths() {
    return paths;
  }

  /** See {@link #withFormat}. */
  public Optional<DocumentFormat> format() {
    return Optional.ofNullable(format);
  }

  /** See {@link #withField}. */
  public String field() {
    return field;
  }

  /** See {@link #withSeparator}. */
  public OptionalLong separator() {
    return separator;
  }

  /** See {@link #skippingBad}. */
  public boolean skipsBad() {
    return skipsBad;
  }
}
