package org.extsa.internal.primitive;

/** Work arrays that are replaced only when a block needs more. Their content is not kept. */
public final class WorkArrays {
  private WorkArrays() {}

  /** Blocks differ a little in size, so a sixteenth more saves most replacements. */
  public static long withHeadroom(long length) {
    return length + length / 16;
  }

  public static byte[] atLeast(byte[] array, int length) {
    return array.length >= length ? array : new byte[(int) withHeadroom(length)];
  }

  public static int[] atLeast(int[] array, int length) {
    return array.length >= length ? array : new int[(int) withHeadroom(length)];
  }

  public static long[] atLeast(long[] array, int length) {
    return array.length >= length ? array : new long[(int) withHeadroom(length)];
  }
}
