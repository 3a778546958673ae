package org.extsa.internal.transform;

import java.io.IOException;
import java.util.List;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.scratch.Scratch;
import org.extsa.internal.io.scratch.ScratchFile;
import org.extsa.internal.io.stream.StateReader;
import org.extsa.internal.io.stream.StateWriter;
import org.jspecify.annotations.Nullable;

/**
 * What the BWT and the FM-index need of a suffix array, in scratch, as far as it has been written.
 *
 * @param symbols by rank, the symbol before each suffix, and any for suffix 0
 * @param samples a rank and its position for each sampled suffix, in no order
 * @param sampled the number of those
 * @param primary the rank of suffix 0, plus one; 0 until that suffix has been seen
 */
public record Transform(
    Shape shape,
    ScratchFile symbols,
    int symbolsChecksum,
    ScratchFile samples,
    int samplesChecksum,
    long sampled,
    long primary) {
  /**
   * The sizes of a transform. Its symbols are cut into chunks, which take the stripes in turn.
   *
   * @param sampleStep the positions that are multiples of this power of 2 are sampled; 0 for none
   * @param chunkBytes a multiple of a symbol's
   */
  public record Shape(long length, int symbolBytes, int sampleStep, int stripes, int chunkBytes) {
    long allSymbolBytes() {
      return length * symbolBytes;
    }

    long allSampleBytes() {
      return sampleBytes(length, sampleStep);
    }

    /** Returns where a byte of the symbols lies in their file. */
    long position(long offset) {
      long chunk = offset / chunkBytes;
      return ScratchFile.position(
          (int) (chunk % stripes), chunk / stripes * chunkBytes + offset % chunkBytes);
    }

    int restOfChunk(long offset) {
      return chunkBytes - (int) (offset % chunkBytes);
    }
  }

  /** Returns the bytes of a sample's rank, and of its position. */
  static int numberBytes(long length) {
    return (int) Math.max(1, Bits.ceilDiv(Bits.toCount(length), Byte.SIZE));
  }

  /** Returns the bytes of all samples of a text. */
  public static long sampleBytes(long length, int sampleStep) {
    return sampleStep == 0 ? 0 : Bits.ceilDiv(length, sampleStep) * 2 * numberBytes(length);
  }

  public static Transform empty(Scratch scratch, Shape shape) {
    return new Transform(shape, scratch.create("transform"), 0, scratch.create("samples"), 0, 0, 0);
  }

  /** Returns the files of a transform, or none. */
  public static List<ScratchFile> filesOf(@Nullable Transform transform) {
    return transform == null ? List.of() : List.of(transform.symbols, transform.samples);
  }

  public static void save(@Nullable Transform transform, StateWriter out) throws IOException {
    out.number(transform == null ? 0 : 1);
    if (transform != null) {
      Shape shape = transform.shape;
      out.number(shape.length).number(shape.symbolBytes).number(shape.sampleStep);
      out.number(shape.stripes).number(shape.chunkBytes);
      out.file(transform.symbols).number(Integer.toUnsignedLong(transform.symbolsChecksum));
      out.file(transform.samples).number(Integer.toUnsignedLong(transform.samplesChecksum));
      out.number(transform.sampled).number(transform.primary);
    }
  }

  public static @Nullable Transform load(StateReader in) throws IOException {
    return in.upTo(1) == 0
        ? null
        : new Transform(
            new Shape(
                in.number(),
                in.upTo(Integer.BYTES),
                in.upTo(Integer.MAX_VALUE),
                in.upTo(Short.MAX_VALUE),
                in.upTo(Integer.MAX_VALUE)),
            in.file(),
            (int) in.number(),
            in.file(),
            (int) in.number(),
            in.number(),
            in.number());
  }
}
