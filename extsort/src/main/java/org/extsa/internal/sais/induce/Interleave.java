package org.extsa.internal.sais.induce;

import java.io.IOException;
import org.extsa.internal.io.stream.Direction;
import org.extsa.internal.io.stream.Extent;
import org.extsa.internal.io.stream.RecordFormat;
import org.extsa.internal.io.stream.RecordReader;
import org.extsa.internal.io.stream.Savable;
import org.extsa.internal.io.stream.StateReader;
import org.extsa.internal.io.stream.StateWriter;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.extsa.internal.sais.text.Blocks;

/** For each suffix of a level, in descending order, the block that it starts in. */
public record Interleave(RecordFormat format, Extent stream) implements Savable {
  public static RecordFormat format(Blocks blocks, MemoryPlan plan) {
    return new RecordFormat(blocks.numberBits(), plan.frameBytes());
  }

  public RecordReader openAscending() {
    return new RecordReader(format, Direction.BACKWARD).open(stream);
  }

  @Override
  public void save(StateWriter out) throws IOException {
    out.format(format).extent(stream);
  }

  public static Interleave load(StateReader in) throws IOException {
    return new Interleave(in.format(), in.extent());
  }
}
