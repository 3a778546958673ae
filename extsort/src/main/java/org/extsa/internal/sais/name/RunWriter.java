package org.extsa.internal.sais.name;

import java.io.IOException;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.stream.Extent;
import org.extsa.internal.io.stream.FrameWriter;
import org.extsa.internal.io.stream.Frames;
import org.extsa.internal.io.stream.Varints;
import org.extsa.internal.operation.Phase;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.extsa.internal.sais.text.Pane;

/**
 * Writes blocks' {@link Runs runs}, one block at a time. RAM: a few frames.
 *
 * <p>After a word's worth of one symbol, and nine copies at least, the rest of that stretch is
 * stored as its length, in a code that keeps the strings' order. An LMS substring rises and then
 * falls, so one of bytes has at most 512 stretches, and padding of any length stays inside its
 * tuple.
 */
final class RunWriter {
  /** The bits that say how many bits a stretch's length has. */
  static final int LENGTH_BITS = 6;

  private static final int MAX_PIECE_BITS = 32;

  /** Nearly all LMS substrings have at most so many names, or a word of bytes. */
  private static final int SHORT_NAMES = 6;

  private static final int SHORT_BYTES = Long.BYTES;

  private final Runs runs;
  private final Phase phase;
  private final int bits;

  /** The copies of a symbol that are spelled out. */
  private final int spelled;

  /** A string of up to so many names is written without a branch on its length. */
  private final int shortSymbols;

  private final int inlineBytes;
  private final int overflowFrameBytes;
  private final FrameWriter frames;
  private final FrameWriter overflow;
  private final byte[] frame;
  private int frameFilled;
  private int frameTuples;
  private long lastWord;

  private int block;
  private int part;
  private long partStart;

  /** The current string: its inline bytes, then up to a frame of overflow. */
  private final byte[] string;

  private long maxBytes;
  private long overflowed;
  private long lastSymbol;
  private long copies;
  private int filled;
  private long pending;
  private int pendingBits;

  RunWriter(Runs runs, MemoryPlan plan, Phase phase) {
    MemoryPlan.Merge merge = plan.merge();
    this.runs = runs;
    this.phase = phase;
    this.bits = runs.symbolBits();
    this.spelled = spelled(bits);
    this.inlineBytes = merge.inlineBytes();
    this.shortSymbols = Math.min(SHORT_NAMES, Byte.SIZE * inlineBytes / bits);
    this.overflowFrameBytes = merge.runFrameBytes();
    this.frames = new FrameWriter(merge.runFrameBytes(), plan.requestBytes(), false);
    this.overflow = new FrameWriter(overflowFrameBytes, 0, true);
    this.frame = new byte[merge.runFrameBytes() + Bits.SLACK];
    this.string = new byte[inlineBytes + overflowFrameBytes + 2 * Bits.SLACK];
  }

  /** Returns the copies of a symbol of so many bits that are spelled out. */
  static int spelled(int bits) {
    return Math.max(Long.SIZE / bits, SHORT_BYTES) + 1;
  }

  /** Chooses the block whose run is written next. */
  void select(int newBlock) {
    block = newBlock;
    part = 0;
  }

  /** Starts a run with these totals. One string may be longer than was counted. */
  void open(int strings, long symbols, long occurrences) {
    runs.occurrences().addAndGet(occurrences);
    long stringBound = maxBytes(symbols) + strings;
    long bytes =
        stringBound
            + Varints.bound(strings, 2 * stringBound)
            + Varints.bound(strings, occurrences + strings << Runs.SHARED_BITS)
            + 16 * (stringBound / inlineBytes)
            + inlineBytes
            + Runs.TUPLE_OVERHEAD;
    int leastFrame = frame.length - Bits.SLACK - inlineBytes - Runs.TUPLE_OVERHEAD;
    frames.open(
        runs.sections().file(0),
        Frames.bound(bytes, leastFrame) + (long) runs.parts() * Frames.OVERHEAD);
    partStart = frames.position();
  }

  /** A length's code takes at most a byte more than the symbols that it stands for. */
  private long maxBytes(long symbols) {
    return Bits.ceilDiv(symbols * bits, 8) + symbols / spelled;
  }

  void begin(long symbols) {
    maxBytes = maxBytes(symbols);
    overflowed = 0;
    lastSymbol = -1;
    copies = 0;
    filled = 0;
    pendingBits = 0;
  }

  /** Appends so many copies of a symbol. */
  void append(long symbol, long count) throws IOException {
    if (symbol != lastSymbol) {
      endStretch(symbol > lastSymbol);
      lastSymbol = symbol;
    }
    for (long i = copies; i < Math.min(spelled, copies + count); i++) {
      appendBits(symbol, bits);
    }
    copies += count;
  }

  /** Before a smaller symbol the longer stretch is the larger string, and else the smaller. */
  private void endStretch(boolean rises) throws IOException {
    if (copies >= spelled) {
      long rest = copies - spelled;
      int length = Long.SIZE - Long.numberOfLeadingZeros(rest);
      long flip = rises ? -1 : 0;
      appendBits((length ^ flip) & Bits.mask(1 + LENGTH_BITS), 1 + LENGTH_BITS);
      for (int left = length; left > 0; left -= MAX_PIECE_BITS) {
        int piece = Math.min(left, MAX_PIECE_BITS);
        appendBits(((rest ^ flip) >>> (left - piece)) & Bits.mask(piece), piece);
      }
    }
    copies = 0;
  }

  private void appendBits(long value, int count) throws IOException {
    pending = pending << count | value;
    pendingBits += count;
    Bits.putLong(string, filled, Long.reverseBytes(pending << -pendingBits));
    filled += pendingBits >>> 3;
    pendingBits &= 7;
    if (filled >= inlineBytes + overflowFrameBytes) {
      writeOverflow(overflowFrameBytes);
      System.arraycopy(string, inlineBytes + overflowFrameBytes, string, inlineBytes, Bits.SLACK);
      filled -= overflowFrameBytes;
      phase.advance(0);
    }
  }

  private void writeOverflow(int length) throws IOException {
    if (overflowed == 0) {
      overflow.open(runs.overflow(), Frames.bound(maxBytes - inlineBytes, overflowFrameBytes));
    }
    overflow.write(string, inlineBytes, length, 0);
    overflowed += length;
  }

  /** Appends the symbols at {@code first..last} of a pane. */
  void append(Pane pane, int first, int last) throws IOException {
    long[] levelSymbols = pane.levelSymbols();
    for (int position = first, end; position <= last; position = end) {
      int symbol = pane.get(position);
      end = position + 1;
      while (end <= last && pane.get(end) == symbol) {
        end++;
      }
      append(levelSymbols[symbol], end - position);
    }
  }

  /** Writes a whole string that is not terminal, at {@code first..last} of a pane. */
  void write(Pane pane, int first, int last, long occurrences) throws IOException {
    if (last - first < (pane.isOfBytes() ? SHORT_BYTES : shortSymbols)) {
      writeShort(pane, first, last, occurrences);
    } else {
      begin(last - first + 1);
      append(pane, first, last);
      end(occurrences, false);
    }
  }

  /** Does the same for a string that is too short for a stretch or an overflow. */
  private void writeShort(Pane pane, int first, int last, long occurrences) throws IOException {
    int stringBits = (last - first + 1) * bits;
    int length = stringBits + 7 >>> 3;
    if (pane.isOfBytes()) {
      Bits.putLong(string, 0, Bits.getLong(pane.bytes(), first + 1));
    } else {
      spellShort(pane, first, last);
      string[stringBits >>> 3] |= (byte) (0xff >>> (stringBits & 7));
    }
    writeTuple(length, occurrences, false);
  }

  /** Repeats the last symbol up to a fixed length. The string's end cuts that off. */
  private void spellShort(Pane pane, int first, int last) {
    long[] levelSymbols = pane.levelSymbols();
    long unit = 1L << bits;
    long word = 0;
    int bit = 0;
    for (int i = 0; i < SHORT_NAMES; i += 2) {
      word = word * unit | levelSymbols[pane.get(Math.min(last, first + i))];
      if (bits > Bits.MAX_PACKED / 2) {
        bit = spell(word, bit, bits);
      }
      word = word * unit | levelSymbols[pane.get(Math.min(last, first + i + 1))];
      bit = spell(word, bit, bits > Bits.MAX_PACKED / 2 ? bits : 2 * bits);
    }
  }

  /** Writes so many low bits of a word at a bit. Above them it has the bits before. */
  private int spell(long word, int bit, int count) {
    Bits.putLong(string, bit >>> 3, Long.reverseBytes(word << -(count + (bit & 7))));
    return bit + count;
  }

  /** Ends a string; a terminal one is followed by the sentinel. */
  void end(long occurrences, boolean terminal) throws IOException {
    endStretch(false);
    string[filled] |= (byte) (terminal ? 0 : 0xff >>> pendingBits);
    filled += -pendingBits >>> 31;
    writeTuple(overflowed + filled, occurrences, terminal);
  }

  private void writeTuple(long stringBytes, long occurrences, boolean terminal) throws IOException {
    long word = Runs.word(string, 0, stringBytes, terminal);
    while (part < runs.splitters().length && word >>> 1 >= runs.splitters()[part]) {
      endPart();
    }
    int inline = (int) Math.min(stringBytes, inlineBytes);
    if (frameFilled + inline + Runs.TUPLE_OVERHEAD > frame.length - Bits.SLACK) {
      endFrame();
    }
    int common = Long.numberOfLeadingZeros(word ^ lastWord | 1) >>> 3;
    int shared = frameTuples == 0 ? 0 : Math.min(common, inline);
    int rest = inline - shared;
    lastWord = word;
    int at = Varints.put(frame, frameFilled, 2 * stringBytes + (terminal ? 1 : 0));
    at = Varints.put(frame, at, occurrences << Runs.SHARED_BITS | shared);
    if (rest <= 24) {
      Bits.putLong(frame, at, Bits.getLong(string, shared));
      Bits.putLong(frame, at + 8, Bits.getLong(string, shared + 8));
      Bits.putLong(frame, at + 16, Bits.getLong(string, shared + 16));
    } else {
      System.arraycopy(string, shared, frame, at, rest);
    }
    frameFilled = at + rest;
    frameTuples++;
    if (stringBytes > inlineBytes) {
      endOverflow();
    }
  }

  private void endOverflow() throws IOException {
    if (filled > inlineBytes) {
      writeOverflow(filled - inlineBytes);
    }
    Extent rest = overflow.finish();
    Bits.putLong(frame, frameFilled, rest.start());
    Bits.putLong(frame, frameFilled + 8, rest.end());
    frameFilled += 16;
  }

  private void endFrame() throws IOException {
    if (frameTuples > 0) {
      frames.write(frame, 0, frameFilled, frameTuples);
      runs.tuples()[runs.section(block, part)] += frameTuples;
    }
    frameFilled = 0;
    frameTuples = 0;
  }

  private void endPart() throws IOException {
    endFrame();
    runs.sections().set(runs.section(block, part++), partStart, frames.position());
    partStart = frames.position();
  }

  void finish() throws IOException {
    while (part < runs.parts()) {
      endPart();
    }
    frames.finish();
  }
}
