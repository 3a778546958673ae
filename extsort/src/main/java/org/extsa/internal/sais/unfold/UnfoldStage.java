package org.extsa.internal.sais.unfold;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.scratch.Scratch;
import org.extsa.internal.io.scratch.ScratchFile;
import org.extsa.internal.io.stream.StateReader;
import org.extsa.internal.io.stream.StateWriter;
import org.extsa.internal.sais.output.Stage;
import org.extsa.internal.sais.output.Written;
import org.extsa.internal.sais.pass.PassState;
import org.extsa.internal.sais.plan.SortContext;
import org.extsa.internal.transform.Transform;
import org.jspecify.annotations.Nullable;

/**
 * How far {@link Unfolding} is.
 *
 * @param pass the one over level 1, while the deal is under way
 * @param tasks those done after the pass: first the ranges, from the last, and then the layers'
 */
record UnfoldStage(
    Deal.Position deal,
    @Nullable PassState pass,
    int tasks,
    Canvas.State canvas,
    RareEntries.State rare)
    implements Stage {
  static UnfoldStage first(SortContext context, BucketMap layout) {
    Scratch scratch = context.scratch();
    Written nothing = new Written(Digest.EMPTY, context.newTransform(layout.length()));
    return new UnfoldStage(
        Deal.Position.START,
        null,
        0,
        new Canvas.State(nothing, scratch.create("feet"), 0),
        new RareEntries.State(scratch.create("rare"), new int[layout.ranges().count()]));
  }

  @Override
  public List<ScratchFile> grown() {
    List<ScratchFile> files = new ArrayList<>(List.of(canvas.feet(), rare.file()));
    files.addAll(Transform.filesOf(canvas.written().transform()));
    if (pass != null) {
      files.add(pass.queue().lists().file());
    }
    return files;
  }

  @Override
  public List<ScratchFile> own() {
    return pass == null ? List.of() : List.of(pass.queue().tails().file());
  }

  @Override
  public void save(StateWriter out) throws IOException {
    out.number(deal.taken())
        .number(deal.entries())
        .numbers(deal.places())
        .number(pass == null ? 0 : 1);
    if (pass != null) {
      pass.save(out);
    }
    canvas.written().save(out.number(tasks));
    out.file(canvas.feet()).number(Integer.toUnsignedLong(canvas.feetChecksum()));
    out.file(rare.file()).integers(rare.checksums());
  }

  static UnfoldStage load(StateReader in) throws IOException {
    return new UnfoldStage(
        new Deal.Position(in.number(), in.number(), in.numbers()),
        in.upTo(1) == 0 ? null : PassState.load(in),
        in.upTo(Integer.MAX_VALUE),
        new Canvas.State(Written.load(in), in.file(), (int) in.number()),
        new RareEntries.State(in.file(), in.integers()));
  }
}
