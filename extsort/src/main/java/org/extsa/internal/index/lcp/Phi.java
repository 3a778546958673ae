package org.extsa.internal.index.lcp;

import java.io.IOException;
import java.util.Arrays;
import org.extsa.internal.index.permute.ArrayContext;
import org.extsa.internal.index.permute.ArrayScan;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.operation.Phase;
import org.extsa.internal.operation.Shares;
import org.extsa.internal.operation.Workers;

/**
 * The LCP array in RAM, by way of Φ: for each position, that of the suffix ranked before it. In the
 * order of the text, a value is at least the one before it less one. RAM: the text, and 4 bytes a
 * symbol.
 */
public final class Phi {
  private static final Shares SHARES = Shares.of("link", 0.3).and("match", 0.3).and("output", 0.4);
  private static final int MAX_TEXT_BYTES = Integer.MAX_VALUE - (1 << 20);

  /** More parts than threads even out the work. Each begins with a comparison from the start. */
  private static final int PARTS_PER_THREAD = 8;

  /** The lines of the text that so many positions need stay in the first cache. */
  private static final int BATCH = 256;

  /** A comparison starts after what is known to match, and so often in the next line. */
  private static final int USUAL_MATCH_BYTES = 32;

  private final ArrayContext context;
  private final ArrayScan array;
  private final int shift;
  private final int textBytes;
  private final byte[] text;
  private final Stops stops;

  /** Φ, and in its place the LCP of each position. */
  private final int[] values;

  /** Keeps the compiler from dropping {@link #touch}. */
  @SuppressWarnings("UnusedVariable")
  private int touched;

  private Phi(ArrayContext context) {
    this.context = context;
    this.array = new ArrayScan(context);
    this.shift = Integer.numberOfTrailingZeros(context.symbolBytes());
    this.values = new int[(int) context.plan().length()];
    this.textBytes = values.length << shift;
    this.text = new byte[textBytes + Bits.SLACK];
    this.stops = new Stops(context, values.length);
  }

  public static boolean fits(ArrayContext context) {
    long length = context.plan().length();
    long free = context.plan().freeBytes(context.operation().options().memory());
    return length * context.symbolBytes()
        <= Math.min(MAX_TEXT_BYTES, Stops.textBytesWithin(context, free - Integer.BYTES * length));
  }

  /** Reads the array once. */
  public static Phi of(ArrayContext context) throws IOException {
    context.monitor().expect(SHARES);
    Phi phi = new Phi(context);
    phi.array.run("link", false, phi::linker);
    return phi;
  }

  private ArrayScan.Entries linker(int slice) throws IOException {
    int[] before = {(int) ArrayScan.positionBefore(context, slice)};
    return (firstRank, positions, count) -> before[0] = link(before[0], positions, count);
  }

  private int link(int before, long[] positions, int count) {
    int previous = before;
    for (int i = 0; i < count; i++) {
      values[(int) positions[i]] = previous;
      previous = (int) positions[i];
    }
    return previous;
  }

  public Digest arrayDigest() {
    return array.digest();
  }

  /** Writes the LCP array. The suffix array must be known to be right. */
  public Digest writeLcp(OpenFile output, int width) throws IOException {
    int threads = context.plan().slices();
    int parts = PARTS_PER_THREAD * threads;
    Workers workers = context.monitor().workers();
    try (Phase phase = context.begin("match")) {
      workers.run(threads, parts, () -> part -> load(cut(part, parts), cut(part + 1, parts)));
      stops.load(0, values.length);
      workers.run(
          threads, parts, () -> part -> match(cut(part, parts), cut(part + 1, parts), phase));
    }
    return array.write(slice -> this::lookUp, output, width);
  }

  private int cut(int part, int parts) {
    return (int) ((long) values.length * part / parts);
  }

  private void load(int from, int to) throws IOException {
    context.text().readFully(from << shift, text, from << shift, to - from << shift);
  }

  private void match(int first, int end, Phase phase) throws IOException {
    int known = 0;
    for (int from = first, reported = first; from < end; from += BATCH) {
      int to = Math.min(end, from + BATCH);
      touch(from, to);
      known = match(from, to, known);
      if (to - reported >= context.plan().bufferBytes()) {
        phase.advance(to - reported);
        reported = to;
      }
    }
  }

  /** Loads what most of a batch will compare, so that the misses overlap. */
  private void touch(int from, int to) {
    int sum = 0;
    for (int i = from; i < to; i++) {
      int there = values[i] << shift;
      sum += text[there] + text[Math.min(textBytes, there + USUAL_MATCH_BYTES)];
    }
    if (sum == Integer.MIN_VALUE) {
      touched = sum;
    }
  }

  /** Takes and returns the symbols that the next position is known to match. */
  private int match(int from, int to, int known) {
    boolean plain = context.terminated() == null;
    int matched = known;
    for (int i = from; i < to; i++) {
      int here = i + matched << shift;
      int there = values[i] + matched << shift;
      int most = textBytes - Math.max(here, there);
      long differing = Bits.getLong(text, here) ^ Bits.getLong(text, there);
      int bytes =
          plain && differing != 0
              ? Math.min(most, Long.numberOfTrailingZeros(differing) >>> 3)
              : common(here, there, most);
      values[i] = matched + (bytes >>> shift);
      matched = Math.max(0, values[i] - 1);
    }
    return matched;
  }

  private int common(int here, int there, int most) {
    for (int done = 0, count; ; done += count) {
      count = stops.clip(there + done, most - done);
      int differs =
          Arrays.mismatch(
              text, here + done, here + done + count, text, there + done, there + done + count);
      if (differs >= 0 || count == 0) {
        return done + Math.max(0, differs);
      }
    }
  }

  private void lookUp(long[] positions, int count, long[] lengths) {
    for (int i = 0; i < count; i++) {
      lengths[i] = values[(int) positions[i]];
    }
  }
}
