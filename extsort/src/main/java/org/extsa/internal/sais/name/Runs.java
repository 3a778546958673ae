package org.extsa.internal.sais.name;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.scratch.Scratch;
import org.extsa.internal.io.scratch.ScratchFile;
import org.extsa.internal.io.stream.BlockStreams;
import org.extsa.internal.io.stream.Varints;

/**
 * Every block's distinct strings, sorted, each run cut into the same parts by leading bits so that
 * the parts can be merged apart.
 *
 * <p>A tuple is a varint of twice its bytes, plus one if it ends with the sentinel; a varint of its
 * occurrences, above the number of leading bytes that it <em>shares</em> with the tuple before; and
 * the rest of its string. That is its symbols as big-endian bits, the last byte filled with ones,
 * or zeros after the sentinel. {@link RunWriter} shortens long stretches of one symbol. What
 * exceeds the plan's {@code inlineBytes} lies in {@code overflow}, and the tuple ends with its
 * start and end there. No tuple spans two frames, or shares with another frame's.
 *
 * @param splitters the least leading bits of each part but the first
 * @param sections a stream for each block and part
 * @param tuples the tuples in each section
 * @param occurrences those of all tuples
 */
record Runs(
    int symbolBits,
    long[] splitters,
    BlockStreams sections,
    int[] tuples,
    ScratchFile overflow,
    AtomicLong occurrences) {

  /** The most that a tuple takes beside its inline bytes. */
  static final int TUPLE_OVERHEAD = 2 * Varints.MAX_BYTES + 16;

  static final int SHARED_BITS = 3;

  /** Shared bytes lie in the first word of a key, so no string has to be put together. */
  static final int MAX_SHARED = (1 << SHARED_BITS) - 1;

  static Runs create(Scratch scratch, String name, int blocks, int symbolBits, long[] splitters) {
    int sections = blocks * (splitters.length + 1);
    return new Runs(
        symbolBits,
        splitters,
        BlockStreams.shared(scratch, "runs" + name, sections),
        new int[sections],
        scratch.createShared("overflow" + name),
        new AtomicLong());
  }

  int parts() {
    return splitters.length + 1;
  }

  long totalTuples() {
    return Arrays.stream(tuples).asLongStream().sum();
  }

  long tuplesOf(int part) {
    return IntStream.range(0, blocks()).mapToLong(block -> tuples[section(block, part)]).sum();
  }

  int blocks() {
    return tuples.length / parts();
  }

  /** Returns the bytes of the longest section, which bound every frame. */
  long longestSection() {
    return IntStream.range(0, tuples.length)
        .mapToObj(sections::get)
        .mapToLong(part -> part.end() - part.start())
        .max()
        .orElse(0);
  }

  int section(int block, int part) {
    return block * parts() + part;
  }

  /** Returns the first 64 bits of a string of {@code length} bytes, padded as its end demands. */
  static long word(byte[] bytes, int at, long length, boolean terminal) {
    long word = Long.reverseBytes(Bits.getLong(bytes, at));
    long kept = Math.max(0, Math.min(8, length)) * 4;
    long padding = -1L >>> kept >>> kept;
    return terminal ? word & ~padding : word | padding;
  }
}
