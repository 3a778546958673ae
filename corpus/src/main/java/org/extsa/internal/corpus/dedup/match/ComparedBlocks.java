package org.extsa.internal.corpus.dedup.match;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Set;
import org.extsa.corpus.Ignore;
import org.extsa.internal.corpus.dedup.text.Folding;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.bytes.Region;
import org.extsa.internal.io.bytes.Tape;
import org.jspecify.annotations.Nullable;

/**
 * Takes the bytes of one document after another, and hands them on in blocks, as they are compared.
 * Each block starts with the end of the one before. For one thread.
 */
final class ComparedBlocks extends OutputStream {
  private static final int BLOCK_BYTES = 16 << 10;

  private final int symbolBytes;
  private final int overlap;
  private final Judge judge;
  private final @Nullable Folding folding;

  /** The bytes that have not been judged. */
  private final byte[] block = new byte[BLOCK_BYTES];

  private int filled;

  /** The end of what has been judged of the document, and room for a block. */
  private final byte[] searched;

  private int carried;
  private long start;

  /** Told so many symbols, which stand in their document from {@code start} on. */
  interface Judge {
    void judge(byte[] block, long start, int symbols) throws IOException;
  }

  /** Any {@code reach} symbols of a document will lie together in a block. */
  ComparedBlocks(Set<Ignore> ignored, int symbolBytes, int reach, Judge judge) {
    this.symbolBytes = symbolBytes;
    this.overlap = (reach - 1) * symbolBytes;
    this.judge = judge;
    this.folding = ignored.isEmpty() ? null : new Folding(ignored);
    this.searched =
        new byte
            [reach * symbolBytes
                + (folding == null ? 1 : folding.growth()) * BLOCK_BYTES
                + Bits.SLACK];
  }

  void begin() {
    filled = 0;
    carried = 0;
    start = 0;
  }

  @Override
  public void write(byte[] source, int offset, int length) throws IOException {
    for (int done = 0; done < length; ) {
      int count = Math.min(length - done, block.length - filled);
      System.arraycopy(source, offset + done, block, filled, count);
      filled += count;
      done += count;
      judgeIfFull();
    }
  }

  @Override
  public void write(int value) throws IOException {
    block[filled++] = (byte) value;
    judgeIfFull();
  }

  private void judgeIfFull() throws IOException {
    if (filled == block.length) {
      judge(filled);
    }
  }

  void end() throws IOException {
    judge(Long.MAX_VALUE);
  }

  /** Judges the block. If the document may go on after {@code end}, its last unit has to wait. */
  private void judge(long end) throws IOException {
    int bytes = filled;
    int size = carried + bytes;
    if (folding == null) {
      System.arraycopy(block, 0, searched, carried, bytes);
    } else {
      Tape waiting = Region.of(block).slice(0, bytes).open(bytes);
      size = folding.foldStart(waiting, end, searched, carried);
      bytes = (int) waiting.position();
    }
    judge.judge(searched, start, size / symbolBytes);
    carried = Math.min(size, overlap);
    start += (size - carried) / symbolBytes;
    System.arraycopy(searched, size - carried, searched, 0, carried);
    filled -= bytes;
    System.arraycopy(block, bytes, block, 0, filled);
  }
}
