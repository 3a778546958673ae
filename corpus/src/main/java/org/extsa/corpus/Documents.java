package org.extsa.corpus;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Files and folders of documents, and how to read them. Immutable.
 *
 * <p>They are read in the order given, and a folder depth first by the bytes of its names, without
 * hidden entries. Compression is told by content.
 */
public final class Documents {
  private final Settings settings;

  private static final class Settings extends Draft {
    List<Path> paths = List.of();
    @Nullable DocumentFormat format;
    @Nullable DocumentFormat likelyFormat;
    List<String> fields = List.of();
    @Nullable String idField;
    OptionalLong separator = OptionalLong.empty();
    List<String> columns = List.of();
    boolean paired;
    boolean skipsBad;
    boolean keepsCase;
  }

  private Documents(Settings settings) {
    this.settings = settings;
  }

  private Documents with(Consumer<Settings> change) {
    return new Documents(Draft.changed(settings, change));
  }

  /**
   * Returns the documents of one or more files, folders or pipes.
   *
   * @throws IllegalArgumentException if there are no paths
   */
  public static Documents in(List<Path> paths) {
    if (paths.isEmpty()) {
      throw new IllegalArgumentException("there must be a file or a folder to read");
    }
    return new Documents(new Settings()).with(next -> next.paths = List.copyOf(paths));
  }

  /** See {@link #in(List)}. */
  public static Documents in(Path... paths) {
    return in(List.of(paths));
  }

  /** Sets the format of every file. Default: told by each file's name and first bytes. */
  public Documents withFormat(DocumentFormat chosen) {
    return with(next -> next.format = requireNonNull(chosen));
  }

  /** Sets the format of each file whose name and first bytes tell none. */
  public Documents withLikelyFormat(DocumentFormat likely) {
    return with(next -> next.likelyFormat = requireNonNull(likely));
  }

  /**
   * Sets the fields or columns whose strings are the documents. Each may be a path, such as {@code
   * meta.body} or {@code messages[].content}, and a top-level name that is spelled exactly so wins.
   * It is an error if no file has fields. Default: {@code text}.
   *
   * @throws IllegalArgumentException if there are no names
   */
  public Documents withFields(List<String> names) {
    if (names.isEmpty()) {
      throw new IllegalArgumentException("there must be a field to read");
    }
    return with(next -> next.fields = List.copyOf(new LinkedHashSet<>(names)));
  }

  /**
   * Sets the field or column whose string or number {@link Packer} keeps as each record's {@link
   * Source#id}. It may be a path without lists. It is an error if no record has it. Sequences of
   * FASTA and FASTQ keep their names without this.
   */
  public Documents withIdField(String name) {
    return with(next -> next.idField = requireNonNull(name));
  }

  /**
   * Sets the token between documents, in bare tokens, NumPy arrays and Megatron files. It is an
   * error if no file is one of those or a packed text.
   */
  public Documents withSeparator(long token) {
    return with(next -> next.separator = OptionalLong.of(token));
  }

  /**
   * Names the columns of tables that have no header. It is an error if no file is a table.
   *
   * @throws IllegalArgumentException if there are no names
   */
  public Documents withColumns(List<String> names) {
    if (names.isEmpty()) {
      throw new IllegalArgumentException("there must be a column to name");
    }
    return with(next -> next.columns = List.copyOf(names));
  }

  /**
   * Takes the files as mates, two by two, in FASTQ or FASTA. Their k-th sequences are the two
   * documents of one record, which stays or goes whole. A file that is the only input has the mates
   * in turns. Bad input is then never skipped.
   */
  public Documents asMates() {
    return with(next -> next.paired = true);
  }

  /** Makes a bad record, or the rest of a broken file, count as skipped and not as an error. */
  public Documents skippingBad() {
    return with(next -> next.skipsBad = true);
  }

  /**
   * Keeps the case of FASTA and FASTQ apart. By default their letters match, and are packed, as
   * capitals.
   */
  public Documents keepingCase() {
    return with(next -> next.keepsCase = true);
  }

  /** See {@link #keepingCase}. */
  public boolean keepsCase() {
    return settings.keepsCase;
  }

  /** See {@link #in(List)}. */
  public List<Path> paths() {
    return settings.paths;
  }

  /** See {@link #withFormat}. */
  public Optional<DocumentFormat> format() {
    return Optional.ofNullable(settings.format);
  }

  /** See {@link #withLikelyFormat}. */
  public Optional<DocumentFormat> likelyFormat() {
    return Optional.ofNullable(settings.likelyFormat);
  }

  /** Returns the fields that were set, which are none by default. */
  public List<String> fields() {
    return settings.fields;
  }

  /** See {@link #withIdField}. */
  public Optional<String> idField() {
    return Optional.ofNullable(settings.idField);
  }

  /** See {@link #withSeparator}. */
  public OptionalLong separator() {
    return settings.separator;
  }

  /** See {@link #withColumns}. */
  public List<String> columns() {
    return settings.columns;
  }

  /** See {@link #asMates}. */
  public boolean areMates() {
    return settings.paired;
  }

  /** See {@link #skippingBad}. */
  public boolean skipsBad() {
    return settings.skipsBad;
  }
}
