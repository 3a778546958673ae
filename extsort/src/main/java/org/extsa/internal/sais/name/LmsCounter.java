package org.extsa.internal.sais.name;

import java.io.IOException;
import org.extsa.internal.io.stream.BlockStreams;
import org.extsa.internal.io.stream.VarintWriter;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.extsa.internal.sais.text.LmsCounts;

/** Writes one part of the {@link LmsCounts} while the LMS substrings are merged. */
final class LmsCounter implements PartMerger.Listener {
  private final BlockStreams parts;
  private final int part;
  private final VarintWriter out;
  private long symbol;
  private long written;
  private long count;

  LmsCounter(Runs runs, LmsCounts counts, int part, MemoryPlan plan) {
    long sum = (1L << runs.symbolBits()) + runs.occurrences().get();
    this.parts = counts.parts();
    this.part = part;
    this.out =
        new VarintWriter(plan.frameBytes()).open(parts.file(part), 2 * runs.tuplesOf(part), sum);
  }

  @Override
  public void begin(RunCursors cursors, int run) throws IOException {
    long first = cursors.firstSymbol(run);
    if (first != symbol) {
      writeCount();
      symbol = first;
    }
  }

  @Override
  public void end(long occurrences) {
    count += occurrences;
  }

  private void writeCount() throws IOException {
    if (count > 0) {
      out.write(symbol - written);
      out.write(count);
      written = symbol;
      count = 0;
    }
  }

  @Override
  public void finish() throws IOException {
    writeCount();
    parts.set(part, out.finish());
  }
}
