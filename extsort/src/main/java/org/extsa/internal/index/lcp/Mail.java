package org.extsa.internal.index.lcp;

import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import org.extsa.internal.index.permute.ArrayContext;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.scratch.Scratch;
import org.extsa.internal.io.scratch.ScratchFile;
import org.extsa.internal.io.stream.Direction;
import org.extsa.internal.io.stream.FrameReader;
import org.extsa.internal.io.stream.FrameWriter;
import org.extsa.internal.io.stream.Frames;
import org.extsa.internal.io.stream.Varints;

/**
 * Messages on disk for the segments of a text. Each has a pair of positions, how far they are known
 * to match, and the bytes that follow on one side. Each lane reads only what it has sent, so the
 * lanes share nothing. RAM: a page for each segment.
 */
final class Mail {
  /** The most that a message takes beside its symbols. */
  static final int HEADER_BYTES = 2 * Long.BYTES + Varints.MAX_BYTES + Integer.BYTES;

  /** Room for the last word written, widened so that pages do not share their cache sets. */
  private static final int PADDING = 72;

  private final Scratch scratch;
  private final String name;
  private final int pageBytes;
  private final int width;
  private final AtomicLong allBytes;
  private final ScratchFile[] boxes;
  private final long[] counts;
  private final byte[] slab;
  private final int[] filled;
  private final FrameWriter writer;
  private final FrameReader reader;

  /** The messages last read. The symbols of each lie in {@link #page}. */
  final byte[] page;

  final long[] firsts;
  final long[] seconds;

  /** The bytes that match, above a bit that is set if the symbols are the first position's. */
  final long[] states;

  final int[] starts;
  final int[] lengths;
  private int at;
  private int end;

  /** Makes the mail of one lane, which adds the bytes that it holds on disk to {@code allBytes}. */
  Mail(ArrayContext context, int lane, int segments, int pageBytes, AtomicLong allBytes) {
    int batch = Math.min(128, context.plan().batch());
    this.scratch = context.scratch();
    this.name = "mail" + lane + "-";
    this.pageBytes = pageBytes;
    this.width = context.plan().positionBytes();
    this.allBytes = allBytes;
    this.boxes = new ScratchFile[segments];
    this.counts = new long[segments];
    this.slab = new byte[Math.multiplyExact(segments, pageBytes + PADDING)];
    this.filled = new int[segments];
    this.writer = new FrameWriter(pageBytes, 0, false);
    this.reader = new FrameReader(Direction.FORWARD, FrameReader.staging(pageBytes));
    this.page = new byte[pageBytes + Bits.SLACK];
    this.firsts = new long[batch];
    this.seconds = new long[batch];
    this.states = new long[batch];
    this.starts = new int[batch];
    this.lengths = new int[batch];
    Arrays.setAll(boxes, this::newBox);
  }

  private ScratchFile newBox(int segment) {
    return scratch.createInTurn(name + segment, segment);
  }

  /** Returns the messages that wait for a segment. */
  long count(int segment) {
    return counts[segment];
  }

  void send(int segment, long first, long second, long state, byte[] text, int from, int length)
      throws IOException {
    if (filled[segment] + HEADER_BYTES + length > pageBytes) {
      spill(segment);
    }
    int base = segment * (pageBytes + PADDING);
    int next = base + filled[segment];
    Bits.putLong(slab, next, first);
    Bits.putLong(slab, next + width, second);
    next = Varints.put(slab, Varints.put(slab, next + 2 * width, state), length);
    System.arraycopy(text, from, slab, next, length);
    filled[segment] = next + length - base;
    counts[segment]++;
  }

  private void spill(int segment) throws IOException {
    writer.open(boxes[segment], filled[segment] + Frames.OVERHEAD);
    writer.write(slab, segment * (pageBytes + PADDING), filled[segment], 0);
    writer.finish();
    allBytes.addAndGet(filled[segment] + Frames.OVERHEAD);
    filled[segment] = 0;
  }

  /** Starts to read a segment's messages. None may be sent to it until it is {@link #empty}. */
  void open(int segment) {
    reader.open(boxes[segment], 0, boxes[segment].bytes());
    System.arraycopy(slab, segment * (pageBytes + PADDING), page, 0, filled[segment]);
    at = 0;
    end = filled[segment];
  }

  /** Reads a batch and returns its size; 0 means the end. */
  int read() throws IOException {
    if (at == end && reader.hasNext()) {
      end = reader.read(page, 0, pageBytes);
      reader.readAhead();
      at = 0;
    }
    long mask = Bits.mask(Byte.SIZE * width);
    int count = 0;
    for (; at < end && count < firsts.length; count++) {
      firsts[count] = Bits.getLong(page, at) & mask;
      seconds[count] = Bits.getLong(page, at + width) & mask;
      states[count] = Varints.get(page, at + 2 * width);
      at += 2 * width + Varints.lengthAt(page, at + 2 * width);
      lengths[count] = (int) Varints.get(page, at);
      starts[count] = at + Varints.lengthAt(page, at);
      at = starts[count] + lengths[count];
    }
    return count;
  }

  void empty(int segment) throws IOException {
    allBytes.addAndGet(-boxes[segment].bytes());
    boxes[segment].delete();
    boxes[segment] = newBox(segment);
    filled[segment] = 0;
    counts[segment] = 0;
  }
}
