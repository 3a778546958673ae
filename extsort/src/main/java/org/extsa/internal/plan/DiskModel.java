package org.extsa.internal.plan;

/** Predicts a build's peak disk. */
public final class DiskModel {
  public record Peak(long scratch, long total) {}

  private final long length;
  private final int width;

  public DiskModel(MemoryPlan plan, long length, int symbolBytes, int width) {
    this.length = length;
    this.width = width;
  }

  public Peak peak(TextSample sample) {
    return new Peak(length * width, length * width);
  }
}
