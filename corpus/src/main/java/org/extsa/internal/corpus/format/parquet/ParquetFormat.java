package org.extsa.internal.corpus.format.parquet;

import java.io.IOException;
import java.util.regex.Pattern;
import org.extsa.corpus.DocumentFormat;
import org.extsa.corpus.Documents;
import org.extsa.internal.corpus.codec.Encodings;
import org.extsa.internal.corpus.format.Damage;
import org.extsa.internal.corpus.format.DocumentFile;
import org.extsa.internal.corpus.format.Format;
import org.extsa.internal.corpus.format.Format.Trait;
import org.extsa.internal.corpus.format.FormatReader;
import org.extsa.internal.corpus.format.FormatWriter;
import org.extsa.internal.corpus.format.TableSurvey;
import org.extsa.internal.corpus.records.DocumentSink;
import org.extsa.internal.corpus.records.Remains;
import org.extsa.internal.corpus.records.RowBatch;

/** Apache Parquet. Its notes are the whole file, and then those of a {@link RowBatch}. */
public final class ParquetFormat extends Format {
  private static final Pattern START = Pattern.compile("PAR[1E]");

  public ParquetFormat() {
    super(
        DocumentFormat.PARQUET,
        ".parquet .parq .pq",
        Trait.HEADER,
        Trait.COMPRESSED_WITHIN,
        Trait.FIELDS);
  }

  /** A text may start with these letters too. */
  @Override
  public boolean hasSignature(DocumentFile file) throws IOException {
    return file.startsWithBytes(START) && !Encodings.isText(file.content().head());
  }

  @Override
  public boolean holdsTokenLists(DocumentFile file) throws IOException {
    try {
      if (!file.liesPlain()) {
        return false;
      }
      file.requireMemory("its footer", Footer.memoryOf(file.whole()));
      return Footer.read(file.whole()).fields().hasTokenLists(file.documents());
    } catch (IOException | RuntimeException e) {
      throw Damage.of("Parquet", e);
    }
  }

  @Override
  public FormatReader reader(DocumentFile file, DocumentSink sink) throws IOException {

    return ParquetReader.open(file, sink);
  }

  @Override
  public void survey(Remains remains, Documents documents, long memory, TableSurvey survey)
      throws IOException {
    try {
      ParquetWriter.survey(remains, documents, memory, survey);
    } catch (IOException | RuntimeException e) {
      throw Damage.of("Parquet", e);
    }
  }

  @Override
  public FormatWriter writer(FormatWriter.Target target) throws IOException {
    return ParquetWriter.open(target);
  }
}
