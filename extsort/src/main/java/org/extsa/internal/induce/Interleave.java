package org.extsa.internal.induce;

import org.extsa.internal.io.stream.Direction;
import org.extsa.internal.io.stream.Extent;
import org.extsa.internal.io.stream.RecordFormat;
import org.extsa.internal.io.stream.RecordReader;
import org.extsa.internal.plan.MemoryPlan;
import org.extsa.internal.text.Blocks;

/** For each suffix of a level, in descending order, the block that it starts in. */
public record Interleave(RecordFormat format, Extent stream) {
  public static RecordFormat format(Blocks blocks, MemoryPlan plan) {
    return new RecordFormat(blocks.numberBits(), plan.frameBytes());
  }

  public RecordReader openAscending() {
    return new RecordReader(format, Direction.BACKWARD).open(stream);
  }
}
