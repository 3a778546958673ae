package org.extsa.internal.corpus.dataset;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import org.apache.commons.io.function.IOSupplier;
import org.extsa.internal.corpus.format.FormatReader;
import org.extsa.internal.corpus.format.LineReader;
import org.extsa.internal.corpus.records.DocumentSink;
import org.extsa.internal.corpus.work.CutPlan;
import org.extsa.internal.corpus.work.Lanes;
import org.extsa.internal.corpus.work.Spills;
import org.extsa.internal.corpus.work.Workspace;
import org.extsa.internal.io.bytes.BrokenInputException;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.io.bytes.FileOutput;
import org.jspecify.annotations.Nullable;

/** Where one thread parses a piece of whole lines, which another has cut from their file. */
final class PieceLane implements Lanes.Lane {
  private final int pieceBytes;
  private final FileOutput piece;
  private final Spills spills;
  private final Recording recording;
  private final DocumentSink front;
  private final ByteScanner text;
  private final ByteScanner spare;
  private long firstLine;
  private @Nullable BrokenInputException fault;
  private @Nullable FormatReader reader;

  PieceLane(Workspace work, DocumentSink sink) throws IOException {
    CutPlan.Share share = work.plan().ofPieces();
    this.pieceBytes = share.pieceBytes();
    this.piece = work.create("lines", pieceBytes);
    this.spills = work.spills(share.bufferBytes());
    this.recording = new Recording(work, share, sink);
    this.front = sink.inFrontOf(recording);
    this.text = new ByteScanner(share.bufferBytes());
    this.spare = new ByteScanner(share.bufferBytes());
  }

  /** Takes the next lines, and says whether more may follow. A fault waits for its turn. */
  boolean fill(LineReader lines) throws IOException {
    firstLine = lines.line();
    try {
      while (piece.position() < pieceBytes / 2) {
        if (!lines.copyLine(piece)) {
          return false;
        }
      }
    } catch (BrokenInputException e) {
      fault = e;
    }
    return fault == null;
  }

  /** Returns what gives the records again, in their turn. */
  IOSupplier<FormatReader> parse(LineReader lines, DocumentSink sink) throws IOException {
    text.open(piece.open(0, piece.position())).endWith(fault);
    Recording.Take take =
        recording.take(front, into -> reader = lines.ofPiece(text, firstLine, spare, spills, into));
    return () -> {
      lines.absorb(requireNonNull(reader));
      return recording.replay(take, sink);
    };
  }

  @Override
  public void clear() throws IOException {
    piece.rewind(0);
    recording.clear();
  }
}
