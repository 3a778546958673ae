package org.extsa.internal.corpus.format.tokens;

import java.io.IOException;
import java.io.OutputStream;
import org.extsa.SymbolType;
import org.extsa.corpus.Documents;
import org.extsa.internal.corpus.format.FormatReader;
import org.extsa.internal.corpus.format.WholeReader;
import org.extsa.internal.corpus.records.DocumentSink;
import org.extsa.internal.io.bytes.ByteScanner;
import org.jspecify.annotations.Nullable;

/**
 * Reads the documents that a separator parts. Its notes say whether separators start the documents,
 * and otherwise for each document whether one ends it.
 */
final class TokensReader extends FormatReader {
  private final byte[] separator;
  private final boolean leading;

  private boolean documentFollows;

  /** A file that both starts and ends with a separator has an empty first document. */
  TokensReader(
      ByteScanner in,
      DocumentSink sink,
      byte[] separator,
      boolean endsWithSeparator,
      @Nullable String shape)
      throws IOException {
    super(in, sink);
    this.unit = "document";
    this.separator = separator;
    this.shape = shape;
    this.leading = !endsWithSeparator && in.startsWith(separator);
    this.documentFollows = leading;
    in.advance(leading ? separator.length : 0);
    note(leading ? 1 : 0);
  }

  /** Returns no bytes if there is no separator. */
  static byte[] separator(Documents documents, SymbolType symbols) {
    return symbols.encode(documents.separator().stream().toArray());
  }

  @Override
  public boolean next() throws IOException {
    if (!documentFollows && in.peek(0) < 0) {
      return false;
    }
    boolean separated = copyDocument(sink.begin());
    documentFollows = leading && separated;
    note(separated && !leading ? 1 : 0);
    commitRecord(line++);
    return true;
  }

  /** Says whether a separator has ended the document. */
  private boolean copyDocument(OutputStream text) throws IOException {
    for (int buffered; (buffered = in.lookAhead(separator.length)) > 0; ) {
      if (buffered < separator.length) {
        // A failure that stopped the file short comes first.
        in.advance(buffered);
        in.peek(0);
        throw WholeReader.partialToken();
      }
      if (in.copy(text, in.countUntil(separator)) == 0) {
        in.advance(separator.length);
        return true;
      }
    }
    return false;
  }
}
