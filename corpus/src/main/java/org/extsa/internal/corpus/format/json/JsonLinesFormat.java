package org.extsa.internal.corpus.format.json;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.extsa.corpus.DocumentFormat;
import org.extsa.internal.corpus.codec.Encodings;
import org.extsa.internal.corpus.format.DocumentFile;
import org.extsa.internal.corpus.format.DocumentSink;
import org.extsa.internal.corpus.format.Format;
import org.extsa.internal.corpus.format.FormatReader;
import org.extsa.internal.corpus.format.FormatWriter;

/** A JSON object a line, of at most so many bytes. */
public record JsonLinesFormat(long maxRecordBytes) implements Format {
  private static final Pattern START = Pattern.compile("\\s*\\{ *\"");

  public JsonLinesFormat() {
    this(JsonParsers.MAX_RECORD_BYTES);
  }

  @Override
  public DocumentFormat name() {
    return DocumentFormat.JSONL;
  }

  @Override
  public List<String> extensions() {
    return List.of(".jsonl", ".ndjson", ".json");
  }

  @Override
  public boolean fitsContent(DocumentFile file) throws IOException {
    return file.startsWithText(START)
        && (!file.hasExtension(".txt") || JsonParsers.startsWithValue(file.content().head()));
  }

  @Override
  public boolean admits(DocumentFile file) throws IOException {
    return Encodings.decodeLeniently(file.content().head()).stripLeading().startsWith("{");
  }

  @Override
  public boolean hasFields() {
    return true;
  }

  @Override
  public boolean writesInPieces() {
    return true;
  }

  @Override
  public FormatReader reader(DocumentFile file, DocumentSink sink) throws IOException {
    return new SharedLines(file, sink, maxRecordBytes);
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
