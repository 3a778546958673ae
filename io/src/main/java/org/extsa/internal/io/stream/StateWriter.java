package org.extsa.internal.io.stream;

import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.Set;
import org.extsa.internal.io.scratch.ScratchFile;

/** Saves the small tables that describe streams, for a {@link StateReader} in a later process. */
public final class StateWriter {
  static final int FRAME_BYTES = 16 << 10;

  private final VarintWriter numbers;
  private final Set<ScratchFile> files = new LinkedHashSet<>();

  /** Starts to fill an empty file. */
  public StateWriter(ScratchFile target) {
    numbers = new VarintWriter(FRAME_BYTES).openAlone(target);
  }

  /** Writes a number that is not negative. */
  public StateWriter number(long value) throws IOException {
    numbers.write(value);
    return this;
  }

  public StateWriter numbers(long[] values) throws IOException {
    number(values.length);
    for (long value : values) {
      number(value);
    }
    return this;
  }

  public StateWriter integers(int[] values) throws IOException {
    number(values.length);
    for (int value : values) {
      number(Integer.toUnsignedLong(value));
    }
    return this;
  }

  public StateWriter string(String text) throws IOException {
    return integers(text.chars().toArray());
  }

  public StateWriter format(TupleFormat format) throws IOException {
    return number(format.bits()).number(format.frameBytes());
  }

  public StateWriter file(ScratchFile file) throws IOException {
    files.add(file);
    return string(file.name());
  }

  public StateWriter extent(Extent extent) throws IOException {
    return file(extent.file()).number(extent.start()).number(extent.end());
  }

  /** Ends the state and returns the files that it mentions. */
  public Set<ScratchFile> finish() throws IOException {
    numbers.finish();
    return files;
  }
}
