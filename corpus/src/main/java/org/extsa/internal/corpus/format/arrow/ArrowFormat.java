package org.extsa.internal.corpus.format.arrow;

import java.io.IOException;
import java.util.regex.Pattern;
import org.extsa.corpus.DocumentFormat;
import org.extsa.corpus.Documents;
import org.extsa.internal.corpus.format.Damage;
import org.extsa.internal.corpus.format.DocumentFile;
import org.extsa.internal.corpus.format.Format;
import org.extsa.internal.corpus.format.Format.Trait;
import org.extsa.internal.corpus.format.FormatReader;
import org.extsa.internal.corpus.format.FormatWriter;
import org.extsa.internal.corpus.format.TableSurvey;
import org.extsa.internal.corpus.records.DocumentSink;
import org.extsa.internal.corpus.records.Remains;

/**
 * An Apache Arrow file or stream. Its notes are the whole file, and then those of a {@link
 * RowBatch}.
 */
public final class ArrowFormat extends Format {
  /** Before version 0.15 it lacked the ones, so the list of that table's fields has to fit too. */
  private static final String OLDER_STREAM =
      "...\\x00[\\x10\\x14]\\x00{5,9}[\\x0a\\x0c]\\x00[\\x0c-\\x18]\\x00(?:[\\x04-\\x14]\\x00){3}";

  /** A stream has a word of ones, a length, and a short way to its first table. */
  private static final Pattern START =
      Pattern.compile(
          "ARROW1\\x00\\x00|\\xff{4}...\\x00[\\x10\\x14]\\x00{3}|" + OLDER_STREAM, Pattern.DOTALL);

  public ArrowFormat() {
    super(DocumentFormat.ARROW, ".arrow .arrows .feather .ipc", Trait.HEADER, Trait.FIELDS);
  }

  @Override
  public boolean hasSignature(DocumentFile file) throws IOException {
    return file.startsWithBytes(START);
  }

  @Override
  public boolean holdsTokenLists(DocumentFile file) throws IOException {
    try {
      return file.liesPlain()
          && Column.fieldsOf(Column.allOf(new Messages(file.whole()).readSchema()))
              .hasTokenLists(file.documents());
    } catch (IOException | RuntimeException e) {
      throw Damage.of("Arrow", e);
    }
  }

  @Override
  public FormatReader reader(DocumentFile file, DocumentSink sink) throws IOException {

    return ArrowReader.open(file, sink);
  }

  @Override
  public void survey(Remains remains, Documents documents, long memory, TableSurvey survey)
      throws IOException {
    try {
      ArrowWriter.survey(remains, documents, survey);
    } catch (IOException | RuntimeException e) {
      throw Damage.of("Arrow", e);
    }
  }

  @Override
  public FormatWriter writer(FormatWriter.Target target) {
    return new ArrowWriter(target);
  }
}
