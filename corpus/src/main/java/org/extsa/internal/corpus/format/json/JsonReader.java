package org.extsa.internal.corpus.format.json;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import org.extsa.internal.corpus.format.DocumentFile;
import org.extsa.internal.corpus.records.DocumentSink;
import org.extsa.internal.io.BulkInput;
import org.extsa.internal.io.bytes.BrokenInputException;
import org.jspecify.annotations.Nullable;

/**
 * Finds where each record ends by its brackets and quotes. Whether it is valid is left to the
 * parser.
 */
final class JsonReader extends ObjectReader {
  private final boolean array;
  private @Nullable Value value;

  JsonReader(DocumentFile file, DocumentSink sink) throws IOException {
    super(
        file,
        file.utf8(true),
        file.buffers().spare(),
        file.spills(),
        sink,
        JsonParsers.MAX_RECORD_BYTES);
    this.array = skipBlanks() == '[';
    in.advance(array ? 1 : 0);
    int indent = 0;
    while (indent < 64 && Character.isWhitespace(in.peek(indent))) {
      indent++;
    }
    String lead = new String(in.head(), 0, indent, US_ASCII);
    String end = lead.contains("\n") ? "\n]\n" : "]\n";
    for (String part : array ? List.of("[" + lead, "," + lead, end) : List.of("", "\n", "\n")) {
      notePiece(part.length()).write(part.getBytes(US_ASCII));
    }
  }

  @Override
  @Nullable InputStream openRecord() throws IOException {
    line += value == null ? 0 : value.lineEnds;
    int next = skipBlanks();
    if (array && next == ']') {
      in.advance(1);
      if (skipBlanks() >= 0) {
        throw new BrokenInputException("has more after its array");
      }
      finder().requireAllSeen();
      return null;
    } else if (array && value != null && next == ',') {
      in.advance(1);
      next = skipBlanks();
    } else if (next >= 0 && (array ? value != null : next != '{')) {
      throw new BrokenInputException("is not valid JSON between two records");
    }
    if (next < 0 && array) {
      throw new BrokenInputException("ends in the middle of its JSON");
    }
    if (next < 0) {
      finder().requireAllSeen();
      return null;
    }
    value = new Value();
    return value;
  }

  @Override
  public void skipRecord() throws IOException {
    requireNonNull(value).transferTo(OutputStream.nullOutputStream());
  }

  private final class Value extends BulkInput {
    private long depth;
    private boolean quoted;
    private boolean escaped;
    private boolean ended;
    private long lineEnds;

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
      int done = 0;
      for (int next; done < length && !ended && (next = in.peek(0)) >= 0; ) {
        if (depth == 0 && !quoted && (next == ',' || next == ']')) {
          ended = true;
        } else {
          in.advance(1);
          target[offset + done++] = (byte) next;
          follow(next);
        }
      }
      return done == 0 && length > 0 ? -1 : done;
    }

    private void follow(int next) {
      lineEnds += next == '\n' ? 1 : 0;
      if (quoted) {
        quoted = escaped || next != '"';
        escaped = !escaped && next == '\\';
      } else if (next == '"') {
        quoted = true;
      } else if (next == '{' || next == '[') {
        depth++;
      } else if (next == '}' || next == ']') {
        ended = --depth <= 0;
      }
    }
  }
}
