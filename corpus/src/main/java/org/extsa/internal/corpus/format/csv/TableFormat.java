package org.extsa.internal.corpus.format.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.extsa.SymbolType;
import org.extsa.corpus.DocumentFormat;
import org.extsa.internal.corpus.codec.Codec;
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

  private static final Pattern MAY_BE_TABLE = Pattern.compile("[^.]*|.*\\.(?:txt|dat|data|tab)");
  private static final int LEAST_TELLING_ROWS = 3;
  private static final int LEAST_FULL_HEAD = ByteScanner.HEAD_BYTES / Integer.BYTES - 1;
  private static final int HEAD_ROW_BYTES = 1 << 17;

  /** Those that it may have, the likeliest first. */
  private final List<Character> separators;

  private TableFormat(DocumentFormat name, String extension, List<Character> separators) {
    super(name, extension, Trait.FIELDS, Trait.COLUMNS);
    this.separators = separators;
  }

  /**
   * A table has the field among several names in its first row, or else rows of one width. Prose
   * has spaces after its commas, and code an extension.
   */
  @Override
  public Likeness likeness(Path file, String start, String field) throws IOException {
    byte[] text = start.getBytes(UTF_8);
    boolean unnamed =
        MAY_BE_TABLE.matcher(Codec.plainName(String.valueOf(file.getFileName()))).matches();
    for (char separator : separators) {
      for (Dialect dialect : Dialect.allWith(separator)) {
        List<Row> rows =
            Heading.firstRows(() -> new ByteArrayInputStream(text), dialect, HEAD_ROW_BYTES);
        // The last may be cut off.
        int whole = rows.size() - (start.length() < LEAST_FULL_HEAD ? 0 : 1);
        if ((!rows.isEmpty() && rows.get(0).filled() > 1 && rows.get(0).columnsOf(field).length > 0)
            || (unnamed && whole >= LEAST_TELLING_ROWS && areEven(rows.subList(0, whole)))) {
          return Likeness.POSSIBLE;
        }
      }
    }
    return Likeness.NONE;
  }

  private static boolean areEven(List<Row> rows) {
    return rows.stream()
        .allMatch(
            row ->
                row.filled() > 1
                    && row.cells().size() == rows.get(0).cells().size()
                    && !row.cells().get(0).isBlank()
                    && row.cells().stream().noneMatch(cell -> cell.startsWith(" ")));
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
