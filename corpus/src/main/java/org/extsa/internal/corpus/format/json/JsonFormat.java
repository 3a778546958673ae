package org.extsa.internal.corpus.format.json;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.extsa.corpus.DocumentFormat;
import org.extsa.internal.corpus.codec.Encodings;
import org.extsa.internal.corpus.format.DocumentFile;
import org.extsa.internal.corpus.format.Format;
import org.extsa.internal.corpus.format.Format.Trait;
import org.extsa.internal.corpus.format.FormatReader;
import org.extsa.internal.corpus.format.FormatWriter;
import org.extsa.internal.corpus.records.DocumentSink;

/** An array of JSON objects, or objects one after another, laid out in any way. */
public final class JsonFormat extends Format {
  private static final Pattern ARRAY = Pattern.compile("\\s*\\[");

  private static final Pattern ARRAY_OF_RECORDS = Pattern.compile("\\s*\\[\\s*\\{\\s*\"");

  /** The first line leaves its object open, and the next starts no other. */
  private static final Pattern SPREAD_OBJECT =
      Pattern.compile("\\s*\\{(?:[^\\r\\n]*[,\\[{:])?[ \\t]*[\\r\\n]++[^{]");

  public JsonFormat() {
    super(DocumentFormat.JSON, ".json", Trait.FIELDS);
  }

  /** Tools give an array the names of JSON Lines too. */
  @Override
  public boolean isDeclared(DocumentFile file) throws IOException {
    String start = Encodings.startOf(file.content().head());
    return file.hasExtension(".json")
        ? ARRAY.matcher(start).lookingAt() || SPREAD_OBJECT.matcher(start).lookingAt()
        : file.hasExtension(".jsonl", ".ndjson") && ARRAY.matcher(start).lookingAt();
  }

  @Override
  public Likeness likeness(Path file, String start, String field) {
    return ARRAY_OF_RECORDS.matcher(start).lookingAt()
            || (SPREAD_OBJECT.matcher(start).lookingAt()
                && JsonLinesFormat.FIRST_NAME.matcher(start).lookingAt())
        ? Likeness.CERTAIN
        : Likeness.NONE;
  }

  @Override
  public boolean holdsTokenLists(DocumentFile file) throws IOException {
    return TokenLists.comeFirst(file);
  }

  @Override
  public FormatReader reader(DocumentFile file, DocumentSink sink) throws IOException {
    return new JsonReader(file, sink);
  }

  /** The notes start with what opens the file, what parts its records, and what closes it. */
  @Override
  public FormatWriter writer(FormatWriter.Target target) {
    OutputStream out = target.out();
    ObjectWriter objects = new ObjectWriter(target);
    return remains -> {
      remains.notes().copyPiece(out);
      byte[] between = remains.notes().takePiece().readAll();
      byte[] closing = remains.notes().takePiece().readAll();
      for (boolean first = true; remains.nextRecord(); first &= !remains.isKept()) {
        if (!first) {
          remains.ifKept(out).write(between);
        }
        objects.write(remains);
      }
      out.write(closing);
    };
  }
}
