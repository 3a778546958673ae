package org.extsa.internal.sais.plan;

import org.extsa.internal.transform.Transform;

/**
 * What the sorter hands on for each suffix. No step carries what is not wanted.
 *
 * @param width the bytes of its entry in the array; 0 for no array
 * @param symbolBytes those of the symbol before it; 0 for no {@link Transform}
 * @param sampleStep see {@link Transform.Shape}
 */
public record Payload(int width, int symbolBytes, int sampleStep) {
  public static Payload ofArray(int width) {
    return new Payload(width, 0, 0);
  }

  /** Says whether a position is wanted beyond whether it is 0. */
  public boolean hasPositions() {
    return width > 0 || sampleStep > 0;
  }

  public boolean hasSymbols() {
    return symbolBytes > 0;
  }

  public int symbolBits() {
    return Byte.SIZE * symbolBytes;
  }

  /** Returns the size of a text's transform in scratch. */
  public long transformBytes(long length) {
    return length * symbolBytes + Transform.sampleBytes(length, sampleStep);
  }
}
