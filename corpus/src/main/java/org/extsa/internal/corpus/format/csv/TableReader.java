package org.extsa.internal.corpus.format.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.function.IOSupplier;
import org.extsa.internal.corpus.codec.Encodings;
import org.extsa.internal.corpus.format.BadRecordException;
import org.extsa.internal.corpus.format.DocumentFile;
import org.extsa.internal.corpus.format.FormatReader;
import org.extsa.internal.corpus.records.DocumentSink;
import org.extsa.internal.corpus.records.FieldPath;
import org.extsa.internal.corpus.records.Marking;
import org.extsa.internal.corpus.records.RecordId;
import org.extsa.internal.io.Sizes;
import org.extsa.internal.io.bytes.BrokenInputException;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.io.bytes.Region;
import org.jspecify.annotations.Nullable;

/** Reads a table's rows. An empty one is a record without documents. */
final class TableReader extends FormatReader {
  /** How a document stood in its cell. */
  static final int BARE = 0;

  static final int QUOTED = 1;
  static final int NEVER_QUOTED = 2;

  /** In place of that, for the marks of a blank line. */
  static final int NO_CELL = 3;

  /** The parser's buffer has two bytes a character and doubles, and the cells are copied twice. */
  private static final int MEMORY_PER_ROW_BYTE = 10;

  private final DocumentFile file;
  private final IOSupplier<InputStream> text;
  private final Dialect dialect;
  private final Row header;
  private final BitSet columns = new BitSet();
  private final int idColumn;
  private final String lineEnd;

  /** Whether the header has a space after each separator, which then is no part of a document. */
  private final boolean spaced;

  private final Rows rows;
  private final @Nullable Marking marking;
  private final List<String> names;
  private @Nullable Row last;

  static FormatReader open(DocumentFile file, DocumentSink sink, List<Character> separators)
      throws IOException {
    byte[] head = file.content().head();
    Region whole = file.whole();
    ByteScanner scanner = file.buffers().recoded();
    IOSupplier<InputStream> text =
        () -> Encodings.toUtf8(scanner.open(whole.open(file.bufferBytes())));
    Heading heading = Heading.of(file, text, separators, maxRowBytes(file));
    if (heading == null && !Encodings.startOf(head).isBlank()) {
      List<String> first = Heading.likelyNames(text, separators, maxRowBytes(file));
      int named = file.documents().columns().size();
      throw file.refusal(
          named > 0
              ? "its first row does not have the " + named + " columns of --columns"
              : noColumn(FieldPath.first(file.documents()), first)
                  + "; name another with --field or --against-field, or if it has no header give --columns or --against-columns");
    }
    return new TableReader(
        file, sink, text, heading == null ? Heading.NONE : heading, head, separators.size() == 1);
  }

  private TableReader(
      DocumentFile file,
      DocumentSink sink,
      IOSupplier<InputStream> text,
      Heading heading,
      byte[] head,
      boolean tsv)
      throws IOException {
    super(file.content(), sink);
    this.file = file;
    this.text = text;
    this.header = heading.header();
    this.marking = sink.needs().marking();
    this.names = header.names();
    this.lineEnd = lineEndOf(Encodings.startOf(head));
    this.spaced = header.cells().stream().skip(1).allMatch(cell -> cell.startsWith(" "));
    this.dialect = settle(heading.dialect(), tsv);
    if (!heading.rows().isEmpty()) {
      refuseUnits(heading.rows().size());
    }
    this.shape = dialect + " " + header.cells();
    for (String field : names.isEmpty() ? List.<String>of() : FieldPath.wanted(file.documents())) {
      columns.set(columnOf(field));
    }
    for (int column = 0; marking != null && column < names.size(); column++) {
      file.requireNoField(marking, names.get(column));
    }
    String idField = file.idField(sink);
    this.idColumn = idField == null || names.isEmpty() ? -1 : columnOf(idField);
    this.rows = new Rows(text.get(), dialect, maxRowBytes(file));
    StringBuilder spelled =
        new StringBuilder(
            Encodings.markedIn(head) != null
                ? new String(Encodings.MARK.getBytes(UTF_8), ISO_8859_1)
                : "");
    for (int number = 0; number < heading.rows().size(); number++) {
      Row row = requireNonNull(rows.next());
      spell(row, 0, row.cells().size(), spelled);
      if (marking != null && number == heading.rows().size() - 1) {
        spelled.append(dialect.separator()).append(headerCell(marking));
      }
      spelled.append(lineEnd);
    }
    notePiece(spelled);
    note(dialect.backslashes() ? 1 : 0);
  }

  private int columnOf(String field) throws IOException {
    int[] found = header.columnsOf(field);
    if (found.length != 1) {
      throw file.refusal(
          found.length == 0
              ? noColumn(field, header.names())
              : "has the column " + FieldPath.quoted(field) + " twice");
    }
    return found[0];
  }

  private String headerCell(Marking marks) {

    String name = new String(marks.field().getBytes(UTF_8), ISO_8859_1);
    boolean needsQuotes = name.contains("\"") || name.indexOf(dialect.separator()) >= 0;
    return dialect.quotes() && needsQuotes ? dialect.quote(name) : name;
  }

  private static int maxRowBytes(DocumentFile file) {
    return (int) Math.min(1 << 30, Math.max(1 << 16, file.memory() / MEMORY_PER_ROW_BYTE));
  }

  private static String noColumn(String field, List<String> names) {
    return "has no column " + FieldPath.quoted(field) + "; " + FieldPath.listed("columns", names);
  }

  private void refuseUnits(int headingRows) throws IOException {
    List<Row> first = Heading.firstRows(text, dialect, maxRowBytes(file));
    List<Row> records = first.stream().skip(headingRows).filter(row -> row.filled() > 0).toList();
    if (!records.isEmpty() && records.get(0).mayBeUnitsOf(records.subList(1, records.size()))) {
      throw file.refusal(
          "line "
              + records.get(0).line()
              + " may be a row of units or a record; delete it, or if it is a record move it down");
    }
  }

  private static String lineEndOf(String head) {
    Matcher end = Pattern.compile("\r\n|\r(?!\\z)|\n").matcher(head);
    return end.find() ? end.group() : "\n";
  }

  /**
   * Some tools quote the cells of TSV, to others a quote is text, and Spark escapes it with a
   * backslash. The whole file tells which, or else all that fit must give the same rows.
   */
  private Dialect settle(Dialect quoting, boolean tsv) throws IOException {
    boolean tabs = quoting.separator() == '\t';
    boolean escapes = Backslashes.occurIn(text.get());
    if (!tabs && !escapes) {
      return quoting;
    }
    Dialect escaping = new Dialect(quoting.separator(), true, true);
    Dialect bare = new Dialect(quoting.separator(), false);
    Fit usual = fitOf(quoting, !escapes);
    Fit escaped = escapes ? fitOf(escaping, usual == null) : null;
    Fit quoted = usual != null ? usual : escaped;
    if (quoted == null) {
      return tabs && fitOf(bare, true) != null ? bare : quoting;
    } else if (escaped != null && escaped.rows() != quoted.rows()) {
      throw file.refusal(
          "has other rows if a backslash escapes a quote than if it does not; save it as JSON Lines or Parquet");
    } else if (tsv && quoted.spanning() > 0 && fitOf(bare, false) != null) {
      throw file.refusal(
          "line "
              + quoted.spanning()
              + " can be read in two ways: its quote opens a cell of several lines, or is text; for the first give the format csv, and for the second save it with quoted cells");
    }
    return usual != null ? quoting : escaping;
  }

  /** The rows of a table, and the line of the first that spans several, or 0. */
  private record Fit(long rows, long spanning) {}

  /** Returns null unless each row has the header's width. */
  private @Nullable Fit fitOf(Dialect tried, boolean likely) throws IOException {
    Rows all = new Rows(text.get(), tried, maxRowBytes(file));
    long count = 0;
    long spanning = 0;
    try {
      for (Row row; (row = all.next()) != null; count++) {
        if (row.line() > header.line() && !fits(row)) {
          return null;
        }
        spanning = spanning == 0 && row.spansLines() ? row.line() : spanning;
      }
      return new Fit(count, spanning);
    } catch (Rows.MalformedException e) {
      // In an unlikely dialect, a row that is too long may be many rows.
      if (likely) {
        requireRoom(tried);
      }
      return null;
    }
  }

  private void requireRoom(Dialect tried) throws IOException {
    long longest = tried.longestRow(text.get());
    if (longest > maxRowBytes(file)) {
      if (longest > 1 << 30) {
        throw file.refusal("has a row of over 1 GiB");
      }
      file.requireMemory("its row of " + Sizes.format(longest), longest * MEMORY_PER_ROW_BYTE);
    }
  }

  /** Spreadsheets may add empty cells at the end. */
  private boolean fits(Row row) {
    int width = header.cells().size();
    return (row.cells().size() <= 1 && row.filled() == 0 && row.quoted().isEmpty())
        || (row.cells().size() >= width
            && row.cells().stream().skip(width).allMatch(String::isEmpty));
  }

  @Override
  public boolean next() throws IOException {
    Row row;
    try {
      row = rows.next();
    } catch (Rows.MalformedException e) {
      line = rows.line();
      requireRoom(dialect);
      throw new BrokenInputException(
          "a quoted cell is not closed, or has more after its closing quote", e);
    }
    if (row == null && last != null && columns.get(0) && last.mayBeTotal()) {
      throw file.refusal(
          "line "
              + last.line()
              + " may be a row of totals or a record; delete it, or if it is a record move it up");
    } else if (row == null) {
      return false;
    }
    last = isEmpty(row) ? last : row;
    line = row.line();
    if (!fits(row)) {
      throw new BadRecordException(
          "has %d cells, and the header has %d"
              .formatted(row.cells().size(), header.cells().size()));
    }
    int from = 0;
    StringBuilder between = new StringBuilder();
    for (int column = isEmpty(row) ? -1 : columns.nextSetBit(0);
        column >= 0;
        column = columns.nextSetBit(column + 1)) {
      boolean padded = isPadded(row, column);
      notePiece(
          spell(row, from, column, between)
              .append(column > 0 ? String.valueOf(dialect.separator()) : "")
              .append(padded ? " " : ""));
      note(!dialect.quotes() || padded ? NEVER_QUOTED : row.quoted().get(column) ? QUOTED : BARE);
      sink.begin().write(checked(content(row, column)));
      sink.path(names.get(column));
      sink.commit();
      from = column + 1;
      between.setLength(0);
    }
    if (marking != null) {
      from = noteMarksCell(row, from);
    }
    notePiece(spell(row, from, row.cells().size(), between).append(lineEnd));
    byte[] id = idColumn < 0 || isEmpty(row) ? new byte[0] : content(row, idColumn);
    if (id.length > 0) {
      sink.id(RecordId.of(id, 0, id.length));
    }
    sink.endRecord(line);
    return true;
  }

  private boolean isPadded(Row row, int column) {
    return spaced
        && column > 0
        && !row.quoted().get(column)
        && row.cells().get(column).startsWith(" ");
  }

  private byte[] content(Row row, int column) {
    return row.cells().get(column).substring(isPadded(row, column) ? 1 : 0).getBytes(ISO_8859_1);
  }

  /**
   * Notes the cells up to the header's width, and how the marks follow them. JSON has no tabs, and
   * starts with no quote.
   */
  private int noteMarksCell(Row row, int from) throws IOException {
    int width = Math.min(row.cells().size(), names.size());
    boolean blank = row.cells().size() <= 1 && isEmpty(row) && row.quoted().isEmpty();
    notePiece(
        spell(row, from, width, new StringBuilder())
            .append(blank ? "" : String.valueOf(dialect.separator())));
    note(blank ? NO_CELL : dialect.separator() == '\t' ? NEVER_QUOTED : QUOTED);
    return width;
  }

  private boolean isEmpty(Row row) {
    return row.cells().size() < header.cells().size()
        || row.cells().stream().allMatch(String::isEmpty);
  }

  /** Appends some cells, each but the row's first after a separator. */
  private StringBuilder spell(Row row, int from, int to, StringBuilder out) {
    for (int column = from; column < to; column++) {
      if (column > 0) {
        out.append(dialect.separator());
      }
      out.append(row.spelled(column, dialect));
    }
    return out;
  }

  private void notePiece(StringBuilder bytes) throws IOException {
    notePiece(bytes.length()).write(bytes.toString().getBytes(ISO_8859_1));
  }

  /** In another encoding, a document would match nothing and seem clean. */
  private static byte[] checked(byte[] document) throws BadRecordException {
    if (!Encodings.isUtf8(document)) {
      throw new BadRecordException(Encodings.NOT_UTF_8);
    }
    return document;
  }

  @Override
  public void skipRecord() {}
}
