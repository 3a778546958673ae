package org.extsa.internal.corpus.format.json;

import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.extsa.corpus.DocumentFormat;
import org.extsa.internal.corpus.format.DocumentFile;
import org.extsa.internal.corpus.format.Format;
import org.extsa.internal.corpus.format.Format.Trait;
import org.extsa.internal.corpus.format.FormatReader;
import org.extsa.internal.corpus.format.FormatWriter;
import org.extsa.internal.corpus.records.DocumentSink;

/** A JSON object a line, of at most so many bytes. */
public final class JsonLinesFormat extends Format {
  static final Pattern FIRST_NAME = Pattern.compile("\\s*\\{\\s*\"[^\"\\r\\n]*\"\\s*:");

  private final long maxRecordBytes;

  public JsonLinesFormat() {
    this(JsonParsers.MAX_RECORD_BYTES);
  }

  public JsonLinesFormat(long maxRecordBytes) {
    super(DocumentFormat.JSONL, ".jsonl .ndjson .json", Trait.IN_PIECES, Trait.FIELDS);
    this.maxRecordBytes = maxRecordBytes;
  }

  @Override
  public Likeness likeness(Path file, String start, String field) {
    return FIRST_NAME.matcher(start).lookingAt() ? Likeness.CERTAIN : Likeness.NONE;
  }

  @Override
  public boolean holdsTokenLists(DocumentFile file) throws IOException {
    return TokenLists.comeFirst(file);
  }

  @Override
  public FormatReader reader(DocumentFile file, DocumentSink sink) throws IOException {
    return new JsonLinesReader(
        file, file.utf8(true), file.buffers().spare(), file.spills(), sink, maxRecordBytes);
  }

  @Override
  public FormatWriter writer(FormatWriter.Target target) {
    ObjectWriter objects = new ObjectWriter(target);
    return remains -> {
      while (remains.nextRecord()) {
        objects.write(remains);
        remains.ifKept(target.out()).write('\n');
      }
    };
  }
}
