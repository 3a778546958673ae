package org.extsa.internal.sais.name;

import java.io.IOException;
import org.extsa.internal.io.stream.VarintReader;
import org.extsa.internal.io.stream.VarintWriter;
import org.extsa.internal.operation.Workers;
import org.extsa.internal.primitive.WorkArrays;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.extsa.internal.sais.text.NamedBlocks;

/**
 * Joins the names that the parts' merges gave one block into its dictionary, and turns the ranks in
 * its borders into names. RAM: 8 bytes a name of the block.
 */
final class DictionaryCollector implements Workers.Worker {
  private final Runs runs;
  private final PartMerger.Output merged;
  private final NamedBlocks text;
  private final VarintReader reader;
  private final VarintWriter writer;
  private long[] names = new long[0];

  DictionaryCollector(Runs runs, PartMerger.Output merged, NamedBlocks text, MemoryPlan plan) {
    this.runs = runs;
    this.merged = merged;
    this.text = text;
    this.reader = new VarintReader(plan.merge().nameFrameBytes());
    this.writer = new VarintWriter(plan.frameBytes());
  }

  @Override
  public void run(int block) throws IOException {
    int size = text.distinct()[block];
    if (size == 0) {
      return;
    }
    names = WorkArrays.atLeast(names, size);
    readNames(block);
    writer.open(text.dictionaries().file(block), size, names[size - 1]);
    long previous = 0;
    for (int id = 0; id < size; id++) {
      writer.write(names[id] - previous);
      previous = names[id];
    }
    text.dictionaries().set(block, writer.finish());
    long[] borders = text.borders();
    for (int i = block * text.borderLength(); i < (block + 1) * text.borderLength(); i++) {
      borders[i] = names[(int) borders[i]];
    }
  }

  private void readNames(int block) throws IOException {
    int id = 0;
    long before = 0;
    for (int part = 0; part < runs.parts(); part++) {
      reader.open(merged.names().get(runs.section(block, part)));
      id = reader.readSums(before, names, id, names.length);
      before += merged.ranges().get(part).names();
    }
  }
}
