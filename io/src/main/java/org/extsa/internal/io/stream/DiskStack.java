package org.extsa.internal.io.stream;

import java.io.IOException;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.scratch.ScratchFile;

/** A stack of numbers of any depth. RAM: four pages, two of which hold its top. */
public final class DiskStack {
  private final ScratchFile file;
  private final int pageBytes;
  private final byte[] top;
  private final FrameWriter writer;
  private final FrameReader reader;
  private long pagesOnDisk;
  private int filled;

  public DiskStack(ScratchFile file, int pageBytes) {
    this.file = file;
    this.pageBytes = Math.max(8, pageBytes & -8);
    this.top = new byte[2 * this.pageBytes];
    this.writer = new FrameWriter(this.pageBytes, 0, false);
    this.reader = new FrameReader(Direction.FORWARD, FrameReader.staging(this.pageBytes));
  }

  public void push(long value) throws IOException {
    if (filled == top.length) {
      writer.open(file, start(pagesOnDisk++), pageBytes + Frames.OVERHEAD);
      writer.write(top, 0, pageBytes, 0);
      writer.finish();
      System.arraycopy(top, pageBytes, top, 0, pageBytes);
      filled = pageBytes;
    }
    Bits.putLong(top, filled, value);
    filled += 8;
  }

  public boolean isEmpty() {
    return filled == 0 && pagesOnDisk == 0;
  }

  public void clear() {
    filled = 0;
    pagesOnDisk = 0;
  }

  /** Removes the top of a stack that is not empty. */
  public long pop() throws IOException {
    if (filled == 0) {
      pagesOnDisk--;
      filled =
          reader.open(file, start(pagesOnDisk), start(pagesOnDisk + 1)).read(top, 0, pageBytes);
    }
    filled -= 8;
    return Bits.getLong(top, filled);
  }

  private long start(long page) {
    return page * (pageBytes + Frames.OVERHEAD);
  }
}
