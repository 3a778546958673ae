package org.extsa.internal.corpus.format.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.io.function.IOSupplier;
import org.extsa.SymbolType;
import org.extsa.corpus.DocumentFormat;
import org.extsa.internal.corpus.codec.Codec;
import org.extsa.internal.corpus.codec.Encodings;
import org.extsa.internal.corpus.format.DocumentFile;
import org.extsa.internal.corpus.format.Format;
import org.extsa.internal.corpus.format.FormatReader;
import org.extsa.internal.corpus.format.FormatWriter;
import org.extsa.internal.corpus.records.DocumentSink;
import org.extsa.internal.io.bytes.ByteScanner;

/**
 * A table with a header. Its notes are the heading and the cells around the documents, as they were
 * spelled.
 */
public final class TableFormat extends Format {
  public static final Format TSV = new TableFormat(DocumentFormat.TSV, ".tsv", List.of('\t'));
  public static final Format CSV =
      new TableFormat(DocumentFormat.CSV, ".csv", List.of(',', ';', '\t', '|'));

  private static final Pattern COLUMN_NAME =
      Pattern.compile("(?:[\\p{L}_][\\p{L}\\d_.-]{0,29}(?: [\\p{L}\\d_]{1,15})?)?");
  private static final Pattern MAY_BE_TABLE = Pattern.compile("[^.]*|.*\\.(?:txt|dat|data|tab)");
  private static final int LEAST_TELLING_ROWS = 3;
  private static final int HEAD_ROW_BYTES = 1 << 17;

  /** Those that it may have, the likeliest first. */
  private final List<Character> separators;

  private TableFormat(DocumentFormat name, String extension, List<Character> separators) {
    super(name, extension, Trait.FIELDS, Trait.COLUMNS);
    this.separators = separators;
  }

  /**
   * A header of names must have the wanted field, or else stand above several rows of its width.
   */
  @Override
  public boolean fitsContent(DocumentFile file) throws IOException {
    byte[] head = file.content().head();
    if (Encodings.decodeHead(head) == null) {
      return false;
    }
    Heading found = Heading.of(headOf(file), separators, file.documents(), HEAD_ROW_BYTES);
    if (!file.documents().columns().isEmpty()) {
      return found != null;
    }
    for (char separator : separators) {
      List<Row> rows =
          Heading.firstRows(headOf(file), new Dialect(separator, true), HEAD_ROW_BYTES);
      boolean named = found != null && found.dialect().separator() == separator;
      List<Row> table =
          rows.stream()
              .skip(found != null && named ? found.rows().size() - 1 : 0)
              .filter(row -> row.filled() > 0)
              .toList();
      if (isTable(table, named, head.length == ByteScanner.HEAD_BYTES)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Says whether a text is rows of one width. Prose has spaces after its commas, and code an
   * extension.
   */
  public static boolean lacksHeader(DocumentFile file) throws IOException {
    if (!MAY_BE_TABLE
        .matcher(Codec.plainName(String.valueOf(file.path().getFileName())))
        .matches()) {
      return false;
    }
    for (Dialect dialect :
        List.of(new Dialect('\t', false), new Dialect(',', true), new Dialect(',', true, true))) {
      List<Row> rows = Heading.firstRows(headOf(file), dialect, HEAD_ROW_BYTES);
      int whole = rows.size() - (file.content().head().length == ByteScanner.HEAD_BYTES ? 1 : 0);
      if (whole >= LEAST_TELLING_ROWS
          && rows.stream()
              .limit(whole)
              .allMatch(
                  row ->
                      row.filled() > 1
                          && row.cells().size() == rows.get(0).cells().size()
                          && !row.cells().get(0).isBlank()
                          && row.cells().stream().noneMatch(cell -> cell.startsWith(" ")))) {
        return true;
      }
    }
    return false;
  }

  private static boolean isTable(List<Row> rows, boolean named, boolean cutShort) {
    if (rows.isEmpty()
        || rows.get(0).filled() < 2
        || !rows.get(0).names().stream().allMatch(COLUMN_NAME.asMatchPredicate())) {
      return false;
    }
    List<Row> whole = rows.subList(0, Math.max(1, rows.size() - (cutShort ? 1 : 0)));
    return whole.size() >= (named ? 1 : LEAST_TELLING_ROWS)
        && whole.stream().allMatch(row -> row.cells().size() == rows.get(0).cells().size());
  }

  private static IOSupplier<InputStream> headOf(DocumentFile file) throws IOException {
    byte[] text = Encodings.decodeLeniently(file.content().head()).getBytes(UTF_8);
    return () -> new ByteArrayInputStream(text);
  }

  @Override
  public boolean admits(DocumentFile file) throws IOException {
    return Heading.of(headOf(file), separators, file.documents(), HEAD_ROW_BYTES) != null;
  }

  @Override
  public FormatReader reader(DocumentFile file, DocumentSink sink) throws IOException {
    file.requireSymbols(SymbolType.U8);
    return TableReader.open(file, sink, separators);
  }

  @Override
  public FormatWriter writer(FormatWriter.Target target) {
    return new TableWriter(target);
  }
}
