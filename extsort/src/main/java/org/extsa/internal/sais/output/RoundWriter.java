package org.extsa.internal.sais.output;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.zip.CRC32C;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.Checksums;
import org.extsa.internal.io.Digest;
import org.extsa.internal.sais.pass.Entries;
import org.extsa.internal.sais.pass.Pass;
import org.extsa.internal.sais.pass.PassInput;
import org.extsa.internal.sais.plan.MemoryPlan;

/**
 * Writes the entries of each round of a descending pass, so the files grow from their ends toward
 * their starts. Every chunk writes its own piece of the array. RAM: a buffer for each chunk, and
 * for a transform a byte for each entry of a round.
 */
final class RoundWriter implements Pass.Visitor {
  private final Target target;
  private final long length;
  private final int width;
  private final long blockSymbols;
  private final int offsetBits;
  private final int bufferEntries;
  private final byte[][] buffers;
  private final Digest[] pieces;

  /** The bytes before the round's suffixes, ascending, at the end of the array. */
  private final byte[] preceding;

  /** The place in the round of suffix 0, or -1. */
  private volatile int firstSuffix = -1;

  private Written written;
  private long unwritten;

  RoundWriter(MemoryPlan plan, Pass pass, PassInput input, Target target, Written start) {
    this.target = target;
    this.length = input.blocks().textLength();
    this.width = target.width();
    this.blockSymbols = plan.blockSymbols();
    this.offsetBits = input.records().lowBits();
    this.bufferEntries = Math.min(pass.capacity(), 4 * plan.frameBytes() / width);
    this.buffers = new byte[pass.chunks().most()][bufferEntries * width + Bits.SLACK];
    this.pieces = new Digest[buffers.length];
    this.preceding = new byte[target.bwt() == null ? 0 : pass.capacity()];
    this.written = start;
    this.unwritten = length - start.array().bytes() / width;
  }

  Written written() {
    return written;
  }

  @Override
  public void visit(int chunk, long[] entries, int from, int to) throws IOException {
    byte[] buffer = buffers[chunk];
    CRC32C checksum = new CRC32C();
    // The last entries have the least ranks, so this goes forward in the file.
    for (int end = to; end > from; end -= bufferEntries) {
      int count = Math.min(bufferEntries, end - from);
      encode(entries, end - 1, count, buffer);
      checksum.update(buffer, 0, count * width);
      target.array().write((unwritten - end) * width, buffer, 0, count * width);
    }
    pieces[chunk] = new Digest((long) (to - from) * width, (int) checksum.getValue());
    if (preceding.length > 0) {
      notePreceding(entries, from, to);
    }
  }

  private void encode(long[] entries, int last, int count, byte[] buffer) {
    long offsetMask = Bits.mask(offsetBits);
    long blockSize = blockSymbols;
    int stride = width;
    for (int i = 0, at = 0; i < count; i++, at += stride) {
      long entry = entries[last - i];
      Bits.putLong(
          buffer, at, (char) entry * blockSize + (entry >>> Entries.RECORD_SHIFT & offsetMask));
    }
  }

  /** The range of an entry is the byte before its suffix, from the top; suffix 0 has one beyond. */
  private void notePreceding(long[] entries, int from, int to) {
    int shift = Entries.RECORD_SHIFT + offsetBits;
    int top = preceding.length - 1;
    for (int i = from; i < to; i++) {
      long range = entries[i] >>> shift;
      preceding[top - i] = (byte) ~range;
      if (range > 0xff) {
        firstSuffix = i;
      }
    }
  }

  void endRound(Pass.Round round) throws IOException {
    Digest array = written.array();
    for (int chunk = 0; chunk < round.chunks(); chunk++) {
      array = pieces[chunk].then(array);
    }
    written =
        new Written(
            array, written.bwt(), firstSuffix < 0 ? written.primary() : unwritten - firstSuffix);
    if (preceding.length > 0) {
      // The transform leaves out suffix 0.
      int gap = firstSuffix < 0 ? round.entries() : firstSuffix;
      prependToBwt(preceding, preceding.length - gap, gap);
      int rest = Math.max(0, round.entries() - gap - 1);
      prependToBwt(preceding, preceding.length - round.entries(), rest);
    }
    firstSuffix = -1;
    unwritten -= round.entries();
  }

  /** Writes bytes just before those that the transform has so far. */
  void prependToBwt(byte[] bytes, int offset, int count) throws IOException {
    Digest bwt = new Digest(count, Checksums.of(bytes, offset, count)).then(written.bwt());
    requireNonNull(target.bwt()).write(length - bwt.bytes(), bytes, offset, count);
    written = new Written(written.array(), bwt, written.primary());
  }
}
