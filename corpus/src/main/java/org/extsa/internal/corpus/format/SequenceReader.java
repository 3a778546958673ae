package org.extsa.internal.corpus.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Objects;
import java.util.Set;
import org.apache.commons.io.output.NullOutputStream;
import org.apache.commons.io.output.TeeOutputStream;
import org.extsa.corpus.Action;
import org.extsa.internal.corpus.records.DocumentSink;
import org.extsa.internal.corpus.records.RecordId;
import org.extsa.internal.io.bytes.BoundedBytes;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.io.bytes.FileOutput;
import org.jspecify.annotations.Nullable;

/** Reads sequences under headers, and refuses a header that the action would make untrue. */
public abstract class SequenceReader extends FormatReader {
  /** SAM's tags that count or follow the bases, beside its arrays. */
  private static final Set<String> PER_BASE =
      Set.of("MM", "Mm", "MN", "MD", "OQ", "BQ", "BI", "BD", "E2", "U2", "cs", "cg");

  private static final SequenceName NO_NAME = new SequenceName("\n", 0);

  private final @Nullable DocumentFile file;
  private final @Nullable Action action;
  private SequenceName previous = NO_NAME;

  /** A bit for each of the latest names, set if it equals the one before. */
  private int repeated;

  /** The file may be null if the sink keeps no notes. */
  protected SequenceReader(ByteScanner in, DocumentSink sink, @Nullable DocumentFile file) {
    super(in, sink);
    this.shape = "";
    this.file = file;
    this.action = sink.needs().action();
  }

  /** Takes a header as {@link #noteLine} does, and tells the sink its name. */
  protected final void readHeader() throws IOException {
    if (!sink.needs().ids() && action == null) {
      noteLine(NullOutputStream.INSTANCE);
      return;
    }
    long at = line;
    BoundedBytes start = new BoundedBytes(RecordId.MAX_BYTES);
    noteLine(start);
    byte[] header = start.take();
    if (sink.needs().ids()) {
      sink.id(RecordId.nameIn(header));
    }
    if (action == Action.CUT || action == Action.MASK) {
      refuseTags(header, at);
    }
    if ((action == Action.CUT || action == Action.DROP) && !file().documents().areMates()) {
      refuseMates(SequenceName.in(header), at);
    }
  }

  private DocumentFile file() {
    return Objects.requireNonNull(file);
  }

  private void refuseTags(byte[] header, long at) throws IOException {
    for (int i = 1; i + 4 < header.length; i++) {
      if (header[i - 1] <= ' ' && header[i + 2] == ':' && header[i + 4] == ':') {
        String tag = new String(header, i, 2, ISO_8859_1);
        if (header[i + 3] == 'B' || PER_BASE.contains(tag)) {
          throw file()
              .refusal(
                  "line %s: its tag %s follows the bases, and would no longer fit them; give --action drop"
                      .formatted(at, tag));
        }
      }
    }
  }

  /** Names that do not state their ends are those of mates if they come two by two. */
  private void refuseMates(SequenceName name, long at) throws IOException {
    repeated = repeated << 1 | (name.stem().equals(previous.stem()) ? 1 : 0);
    if (name.isMateOf(previous) || (repeated & 0b1111) == 0b0101) {
      throw file()
          .refusal(
              "line "
                  + at
                  + ": holds the mate of the read before it, and one could go without the other; give --paired");
    }
    previous = name;
  }

  /** Takes a line as a piece of the notes. */
  protected final void noteLine(OutputStream copy) throws IOException {
    if (sink.notes() == null) {
      in.copyUntil(copy, '\n', '\n');
    } else {
      FileOutput whole = file().spills().first();
      whole.rewind(0);
      in.copyUntil(new TeeOutputStream(whole, copy), '\n', '\n');
      notePiece(whole);
    }
    endLine();
  }
}
