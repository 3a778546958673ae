package org.extsa.internal.sais.unfold;

import java.io.IOException;
import java.util.List;
import org.extsa.internal.io.scratch.Scratch;
import org.extsa.internal.io.scratch.ScratchFile;
import org.extsa.internal.io.stream.Bookmark;
import org.extsa.internal.io.stream.StateReader;
import org.extsa.internal.io.stream.StateWriter;
import org.extsa.internal.sais.output.Stage;

/**
 * How far {@link Unfolding} is.
 *
 * @param tasks those done after the pass: first the ranges, from the last, and then the layers'
 */
record UnfoldStage(Deal.Position deal, int tasks, Canvas.State canvas, RareEntries.State rare)
    implements Stage {
  static UnfoldStage first(Scratch scratch, Layout layout) {
    return new UnfoldStage(
        Deal.Position.START,
        0,
        new Canvas.State(scratch.create("feet"), 0, 0),
        new RareEntries.State(scratch.create("rare"), new int[layout.ranges().count()]));
  }

  @Override
  public List<ScratchFile> grown() {
    return List.of(canvas.feet(), rare.file());
  }

  @Override
  public void save(StateWriter out) throws IOException {
    Bookmark.saveAll(deal.records(), out.number(deal.taken()).number(deal.entries()));
    out.numbers(deal.places()).number(tasks).file(canvas.feet());
    out.number(Integer.toUnsignedLong(canvas.arrayChecksum()));
    out.number(Integer.toUnsignedLong(canvas.feetChecksum()));
    out.file(rare.file()).integers(rare.checksums());
  }

  static UnfoldStage load(StateReader in) throws IOException {
    return new UnfoldStage(
        new Deal.Position(in.number(), in.number(), Bookmark.loadAll(in), in.numbers()),
        in.upTo(Integer.MAX_VALUE),
        new Canvas.State(in.file(), (int) in.number(), (int) in.number()),
        new RareEntries.State(in.file(), in.integers()));
  }
}
