package org.extsa.internal.corpus.format.jsonl;

import java.io.IOException;
import java.io.OutputStream;
import java.util.regex.Pattern;
import org.extsa.SymbolType;
import org.extsa.corpus.DocumentFormat;
import org.extsa.corpus.Documents;
import org.extsa.internal.corpus.format.DocumentFile;
import org.extsa.internal.corpus.format.DocumentSink;
import org.extsa.internal.corpus.format.Format;
import org.extsa.internal.corpus.format.FormatReader;
import org.extsa.internal.corpus.format.FormatWriter;

/** A JSON object a line, of at most so many bytes. */
public record JsonLinesFormat(long maxRecordBytes) implements Format {
  private static final Pattern START = Pattern.compile("\\s*\\{ *\"");

  public JsonLinesFormat() {
    this(2L << 30);
  }

  @Override
  public DocumentFormat name() {
    return DocumentFormat.JSONL;
  }

  @Override
  public boolean isDeclared(DocumentFile file) {
    return file.hasExtension(".jsonl", ".ndjson", ".json");
  }

  @Override
  public boolean fitsContent(DocumentFile file) throws IOException {
    return file.startsWithText(START);
  }

  @Override
  public FormatReader reader(DocumentFile file, DocumentSink sink) throws IOException {
    return new JsonLinesReader(file, sink, new JsonParsers(maxRecordBytes));
  }

  @Override
  public FormatWriter writer(OutputStream out, Documents documents, SymbolType symbols) {
    return new JsonLinesWriter(out);
  }
}
