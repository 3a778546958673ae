package org.extsa.internal.sais.output;

import java.io.IOException;
import java.util.zip.CRC32C;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.sais.pass.Items;
import org.extsa.internal.sais.pass.Pass;
import org.extsa.internal.sais.pass.PassInput;
import org.extsa.internal.sais.plan.SortContext;
import org.jspecify.annotations.Nullable;

/**
 * Writes the entries of each round of a descending pass, so the array grows from its end toward its
 * start. Every chunk writes its own piece. RAM: a buffer for each chunk.
 */
final class RoundWriter implements Pass.Visitor {
  private final @Nullable OpenFile array;
  private final @Nullable RoundSymbols symbols;
  private final int width;
  private final long blockSymbols;
  private final Items layout;
  private final int bufferEntries;
  private final byte[][] buffers;
  private final Digest[] pieces;
  private Digest digest;
  private long unwritten;

  /** Starts below the {@code written} end of the array, with so many ranks to go. */
  RoundWriter(
      SortContext context,
      Pass pass,
      PassInput input,
      @Nullable OpenFile array,
      @Nullable RoundSymbols symbols,
      Digest written,
      long unwritten) {
    int frames = symbols == null ? 4 : 2;
    this.array = array;
    this.symbols = symbols;
    this.width = context.payload().width();
    this.blockSymbols = context.plan().blockSymbols();
    this.layout = input.layout();
    this.bufferEntries =
        Math.min(pass.capacity(), frames * context.plan().frameBytes() / Math.max(1, width));
    this.buffers = new byte[pass.chunks().most()][bufferEntries * width + Bits.SLACK];
    this.pieces = new Digest[buffers.length];
    this.digest = written;
    this.unwritten = unwritten;
  }

  long unwritten() {
    return unwritten;
  }

  Written written() throws IOException {
    return new Written(digest, symbols == null ? null : symbols.written());
  }

  @Override
  public void visit(int chunk, long[] items, long[] tuples, int from, int to) throws IOException {
    byte[] buffer = buffers[chunk];
    CRC32C checksum = new CRC32C();
    // The last entries have the least ranks, so this goes forward in the file.
    for (int end = to; array != null && end > from; end -= bufferEntries) {
      int count = Math.min(bufferEntries, end - from);
      encode(items, tuples, end - 1, count, buffer);
      checksum.update(buffer, 0, count * width);
      array.write((unwritten - end) * width, buffer, 0, count * width);
    }
    pieces[chunk] = new Digest((long) (to - from) * width, (int) checksum.getValue());
    if (symbols != null) {
      symbols.visit(chunk, items, tuples, from, to, unwritten);
    }
  }

  private void encode(long[] items, long[] tuples, int last, int count, byte[] buffer) {
    Items codes = layout;
    long blockSize = blockSymbols;
    int stride = width;
    for (int i = 0, at = 0; i < count; i++, at += stride) {
      Bits.putLong(buffer, at, codes.position(items[last - i], tuples[last - i], blockSize));
    }
  }

  void endRound(Pass.Round round) throws IOException {
    for (int chunk = 0; chunk < round.chunks(); chunk++) {
      digest = pieces[chunk].then(digest);
    }
    if (symbols != null) {
      symbols.endRound(round, unwritten);
    }
    unwritten -= round.size();
  }
}
