package org.extsa.internal.sais.name;

import java.io.IOException;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.stream.Extent;
import org.extsa.internal.io.stream.FrameWriter;
import org.extsa.internal.io.stream.Frames;
import org.extsa.internal.io.stream.Varints;
import org.extsa.internal.operation.Phase;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.extsa.internal.sais.text.Window;

/** Writes blocks' {@link Runs runs}, one block at a time. RAM: a few frames. */
final class RunWriter {
  private final Runs runs;
  private final Phase phase;
  private final int bits;
  private final int inlineBytes;
  private final int overflowFrameBytes;
  private final FrameWriter frames;
  private final FrameWriter overflow;
  private final byte[] frame;
  private int frameFilled;
  private int frameRecords;

  private int block;
  private int part;
  private long partStart;

  /** The current string: its inline bytes, then up to a frame of overflow. */
  private final byte[] string;

  private long stringBytes;
  private int filled;
  private long pending;
  private int pendingBits;

  RunWriter(Runs runs, MemoryPlan plan, Phase phase) {
    MemoryPlan.Merge merge = plan.merge();
    this.runs = runs;
    this.phase = phase;
    this.bits = runs.symbolBits();
    this.inlineBytes = merge.inlineBytes();
    this.overflowFrameBytes = merge.runFrameBytes();
    this.frames = new FrameWriter(merge.runFrameBytes(), plan.requestBytes(), false);
    this.overflow = new FrameWriter(overflowFrameBytes, 0, true);
    this.frame = new byte[merge.runFrameBytes() + Bits.SLACK];
    this.string = new byte[inlineBytes + overflowFrameBytes + 2 * Bits.SLACK];
  }

  /** Chooses the block whose run is written next. */
  void select(int newBlock) {
    block = newBlock;
    part = 0;
  }

  /** Starts a run of so many strings and symbols. One string may be longer than was counted. */
  void open(int strings, long symbols) {
    long stringBound = Bits.ceilDiv(symbols * bits, 8) + strings;
    long bytes =
        stringBound
            + Varints.bound(strings, 2 * stringBound)
            + 5L * strings
            + 16 * (stringBound / inlineBytes)
            + inlineBytes
            + Runs.RECORD_OVERHEAD;
    int leastFrame = frame.length - Bits.SLACK - inlineBytes - Runs.RECORD_OVERHEAD;
    frames.open(
        runs.sections().file(0),
        Frames.bound(bytes, leastFrame) + (long) runs.parts() * Frames.OVERHEAD);
    partStart = frames.position();
  }

  void begin(long symbols) {
    stringBytes = Bits.ceilDiv(symbols * bits, 8);
    filled = 0;
    pendingBits = 0;
    if (stringBytes > inlineBytes) {
      overflow.open(runs.overflow(), Frames.bound(stringBytes - inlineBytes, overflowFrameBytes));
    }
  }

  void append(long symbol) throws IOException {
    pending = pending << bits | symbol;
    pendingBits += bits;
    Bits.putLong(string, filled, Long.reverseBytes(pending << -pendingBits));
    filled += pendingBits >>> 3;
    pendingBits &= 7;
    if (filled >= inlineBytes + overflowFrameBytes) {
      overflow.write(string, inlineBytes, overflowFrameBytes, 0);
      System.arraycopy(string, inlineBytes + overflowFrameBytes, string, inlineBytes, Bits.SLACK);
      filled -= overflowFrameBytes;
      phase.advance(0);
    }
  }

  /** Appends the symbols at {@code first..last} of a window. */
  void append(Window window, int first, int last) throws IOException {
    long[] levelSymbols = window.levelSymbols();
    if (stringBytes > inlineBytes) {
      for (int position = first; position <= last; position++) {
        append(levelSymbols[window.get(position)]);
      }
      return;
    }
    // The same, for a string that cannot overflow, with the state in registers.
    long word = pending;
    int used = pendingBits;
    int at = filled;
    for (int position = first; position <= last; position++) {
      word = word << bits | levelSymbols[window.get(position)];
      used += bits;
      Bits.putLong(string, at, Long.reverseBytes(word << -used));
      at += used >>> 3;
      used &= 7;
    }
    pending = word;
    pendingBits = used;
    filled = at;
  }

  /** Ends a string; a terminal one is followed by the sentinel. */
  void end(int occurrences, boolean terminal) throws IOException {
    string[filled] |= (byte) (terminal ? 0 : 0xff >>> pendingBits);
    filled += -pendingBits >>> 31;
    long leadingBits = Runs.word(string, 0, stringBytes, terminal) >>> 1;
    while (part < runs.splitters().length && leadingBits >= runs.splitters()[part]) {
      endPart();
    }
    int inline = (int) Math.min(stringBytes, inlineBytes);
    if (frameFilled + inline + Runs.RECORD_OVERHEAD > frame.length - Bits.SLACK) {
      endFrame();
    }
    int at = Varints.put(frame, frameFilled, 2 * stringBytes + (terminal ? 1 : 0));
    at = Varints.put(frame, at, occurrences);
    if (inline <= 16) {
      Bits.putLong(frame, at, Bits.getLong(string, 0));
      Bits.putLong(frame, at + 8, Bits.getLong(string, 8));
    } else {
      System.arraycopy(string, 0, frame, at, inline);
    }
    frameFilled = at + inline;
    frameRecords++;
    if (stringBytes > inlineBytes) {
      endOverflow();
    }
  }

  private void endOverflow() throws IOException {
    if (filled > inlineBytes) {
      overflow.write(string, inlineBytes, filled - inlineBytes, 0);
    }
    Extent rest = overflow.finish();
    Bits.putLong(frame, frameFilled, rest.start());
    Bits.putLong(frame, frameFilled + 8, rest.end());
    frameFilled += 16;
  }

  private void endFrame() throws IOException {
    if (frameRecords > 0) {
      frames.write(frame, 0, frameFilled, frameRecords);
      runs.records()[runs.section(block, part)] += frameRecords;
    }
    frameFilled = 0;
    frameRecords = 0;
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
