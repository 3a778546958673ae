package org.extsa.internal.sais.induce;

import java.io.IOException;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.stream.Direction;
import org.extsa.internal.io.stream.Extent;
import org.extsa.internal.io.stream.NumberWriter;
import org.extsa.internal.io.stream.RecordFormat;
import org.extsa.internal.io.stream.RecordReader;
import org.extsa.internal.io.stream.StateReader;
import org.extsa.internal.io.stream.StateWriter;
import org.extsa.internal.operation.Phase;
import org.extsa.internal.sais.plan.SortContext;

/**
 * The Burrows-Wheeler transform of a text of bytes, backward.
 *
 * @param primary the rank of suffix 0, plus one
 */
public record RecordedBwt(RecordFormat format, Extent stream, long primary) {
  /** Writes the transform durably. */
  public Digest writeTo(SortContext context, OpenFile output) throws IOException {
    RecordReader reader = new RecordReader(format, Direction.BACKWARD).open(stream);
    NumberWriter writer = new NumberWriter(output, 1, context.plan().requestBytes()).open(0);
    long[] batch = new long[context.plan().batch()];
    try (Phase phase = context.monitor().begin(0, "bwt", stream.end())) {
      for (int count; (count = reader.read(batch, 0, batch.length)) > 0; phase.advance(count)) {
        writer.write(batch, 0, count);
      }
      Digest digest = writer.finish();
      output.sync();
      return digest;
    }
  }

  void save(StateWriter out) throws IOException {
    out.format(format).extent(stream).number(primary);
  }

  static RecordedBwt load(StateReader in) throws IOException {
    return new RecordedBwt(in.format(), in.extent(), in.number());
  }
}
