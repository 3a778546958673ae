package org.extsa.internal.index.lcp;

import java.io.IOException;
import java.util.Arrays;
import org.extsa.internal.index.permute.ArrayContext;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.operation.Monitor;

/** A stretch of the text in RAM, against which streams of the text are matched. */
final class Segment {
  /** A segment may be longer than an array. */
  private static final int PIECE_BITS = 26;

  private final OpenFile text;
  private final Stops stops;
  private final int shift;
  private final byte[][] pieces;
  private long start;
  private long end;

  Segment(ArrayContext context, long capacity) {
    long bytes = capacity * context.symbolBytes();
    this.text = context.text();
    this.stops = new Stops(context, capacity);
    this.shift = Integer.numberOfTrailingZeros(context.symbolBytes());
    this.pieces = new byte[(int) Bits.ceilDiv(bytes, 1 << PIECE_BITS)][];
    Arrays.setAll(pieces, piece -> new byte[pieceBytes(bytes, piece)]);
  }

  private static int pieceBytes(long bytes, int piece) {
    return (int) Math.max(0, Math.min(1 << PIECE_BITS, bytes - ((long) piece << PIECE_BITS)));
  }

  void load(long from, long to, Monitor monitor) throws IOException {
    start = from;
    end = to;
    stops.load(from, to);
    for (int piece = 0; piece < pieces.length; piece++) {
      long position = (from << shift) + ((long) piece << PIECE_BITS);
      text.readFully(position, pieces[piece], 0, pieceBytes((to - from) << shift, piece));
      monitor.checkRunning();
    }
  }

  long end() {
    return end;
  }

  Stream newStream(long textLength, int bufferBytes, Monitor monitor) {
    return new Stream(textLength << shift, bufferBytes & -8, monitor);
  }

  /** A buffer on the text for one thread. Its readings are cheap as long as they move forward. */
  final class Stream {
    private final long textBytes;
    private final byte[] buffer;
    private final Monitor monitor;
    private long bufferStart;
    private long bufferEnd;

    /** Keeps the compiler from dropping {@link #touch}. */
    @SuppressWarnings("UnusedVariable")
    private int touched;

    private Stream(long textBytes, int bufferBytes, Monitor monitor) {
      this.textBytes = textBytes;
      this.buffer = new byte[bufferBytes];
      this.monitor = monitor;
    }

    /**
     * Returns how many symbols agree from i and from j on, before the text, the segment or j's
     * document ends.
     */
    long match(long i, long j) throws IOException {
      long here = i << shift;
      long there = (j - start) << shift;
      long limit = Math.min(textBytes - here, (end - j) << shift);
      long agreed = 0;
      while (agreed < limit) {
        if (here + agreed < bufferStart || here + agreed >= bufferEnd) {
          slide(here + agreed);
        }
        byte[] piece = pieces[(int) ((there + agreed) >>> PIECE_BITS)];
        int inPiece = (int) ((there + agreed) & Bits.mask(PIECE_BITS));
        int inBuffer = (int) (here + agreed - bufferStart);
        long inBoth = Math.min(piece.length - inPiece, bufferEnd - here - agreed);
        int count = stops.clip((j << shift) + agreed, (int) Math.min(limit - agreed, inBoth));
        int differs =
            Arrays.mismatch(buffer, inBuffer, inBuffer + count, piece, inPiece, inPiece + count);
        if (differs >= 0 || count == 0) {
          return (agreed + Math.max(0, differs)) >>> shift;
        }
        agreed += count;
      }
      return agreed >>> shift;
    }

    /** Loads the symbols at some positions of the segment, so that their misses overlap. */
    void touch(long[] positions, int from, int to) {
      int sum = 0;
      for (int k = from; k < to; k++) {
        long there = (Math.min(positions[k], end - 1) - start) << shift;
        sum += pieces[(int) (there >>> PIECE_BITS)][(int) (there & Bits.mask(PIECE_BITS))];
      }
      touched = sum;
    }

    private void slide(long position) throws IOException {
      monitor.checkRunning();
      bufferStart = position;
      bufferEnd = Math.min(textBytes, position + buffer.length);
      text.readFully(position, buffer, 0, (int) (bufferEnd - position));
    }
  }
}
