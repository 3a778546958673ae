package org.extsa.internal.search;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Objects;
import org.extsa.internal.index.fm.BackSteps;
import org.extsa.internal.index.fm.FmSearcher;
import org.extsa.internal.index.search.Searcher;
import org.extsa.internal.index.search.SharedReading;
import org.extsa.internal.io.mapped.MappedFile;
import org.extsa.internal.operation.HeapPool;
import org.jspecify.annotations.Nullable;

/**
 * Reads the symbols of a {@link Part}, from its text or else from its FM-index.
 *
 * @param width the bytes of a symbol
 */
public record PartText(
    SharedReading shared,
    @Nullable MappedFile text,
    @Nullable Searcher searcher,
    long length,
    int width) {
  /** An FM-index decodes about so many symbols of its transform in the time of one step in it. */
  private static final int DECODED_PER_STEP = 24;

  /** Fewer steps take no longer than starting threads does. */
  private static final int LEAST_DECODED_STEPS = 1 << 12;

  private static final int LEAST_PIECE_BYTES = 16 << 10;
  private static final int MOST_PIECE_BYTES = 16 << 20;

  public byte[] read(long position, int count) throws IOException {
    Objects.checkFromIndexSize(position, count, length);
    byte[] bytes = new byte[Math.multiplyExact(count, width)];
    readInPieces(
        position,
        position + count,
        bytes,
        shared.options().memory() / 4,
        OutputStream.nullOutputStream());
    return bytes;
  }

  /** Writes the symbols {@code from..to-1}, and holds up to so many bytes meanwhile. */
  void copy(long from, long to, long memory, OutputStream out) throws IOException {
    long most = Math.max(LEAST_PIECE_BYTES, Math.min(MOST_PIECE_BYTES, memory / 4)) / width;
    readInPieces(from, to, new byte[(int) Math.min(most, to - from) * width], memory, out);
  }

  /** An FM-index is first decoded if that pays, and fits the memory beside a piece. */
  private void readInPieces(long from, long to, byte[] piece, long memory, OutputStream out)
      throws IOException {
    FmSearcher index = text == null ? (FmSearcher) requireNonNull(searcher) : null;
    if (index != null && to - from >= Math.max(LEAST_DECODED_STEPS, length / DECODED_PER_STEP)) {
      int threads = shared.threads();
      long needed = index.decodingBytes(threads);
      try (HeapPool.Share share =
          HeapPool.HITS.take(shared.options(), needed <= memory - piece.length ? needed : 0)) {
        if (share.bytes() == needed) {
          fill(
              from,
              to,
              piece,
              shared.execute(
                  operation -> index.decode(shared.files(), operation.monitor(), threads)),
              out);
          return;
        }
      }
    }
    fill(from, to, piece, null, out);
  }

  private void fill(long from, long to, byte[] piece, @Nullable BackSteps decoded, OutputStream out)
      throws IOException {
    long next = from;
    do {
      long position = next;
      int count = (int) Math.min(piece.length / width, to - position);
      if (text != null) {
        shared.run(count, 0, (first, end) -> text.read(position * width, piece, 0, count * width));
      } else {
        FmSearcher index = (FmSearcher) requireNonNull(searcher);
        shared.run(
            count,
            1,
            (first, end) ->
                index.extract(decoded, position + first, piece, first * width, end - first));
      }
      out.write(piece, 0, count * width);
      next += count;
    } while (next < to);
  }
}
