package org.extsa.internal.io.mapped;

/** A mapped page fails if its file has shrunk or its device fails. */
public final class PageFaults {
  private PageFaults() {}

  /**
   * Throws the {@link InternalError} of a page that has failed on this thread. The JVM reports one
   * only at its next call into its runtime, which making an array of arrays is. It may also lose
   * the report, so a caller checks the file's end too.
   */
  public static boolean surface(int anyPositive) {
    return new byte[Integer.signum(anyPositive)][0].length > 0;
  }
}
