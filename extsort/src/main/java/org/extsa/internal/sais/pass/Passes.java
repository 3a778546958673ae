package org.extsa.internal.sais.pass;

import java.io.IOException;
import java.util.stream.LongStream;
import org.extsa.internal.operation.Phase;
import org.extsa.internal.sais.induce.InducedLevel;
import org.extsa.internal.sais.induce.SortedLevel;
import org.extsa.internal.sais.plan.SortContext;
import org.extsa.internal.sais.queue.BlockLists;
import org.extsa.internal.sais.queue.Fifos;
import org.extsa.internal.sais.queue.Pushes;
import org.extsa.internal.sais.text.Blocks;
import org.extsa.internal.sais.text.LevelText;
import org.extsa.internal.sais.text.LmsCounts;
import org.jspecify.annotations.Nullable;

/** The two passes of a level, each a {@link Pass} with its own seeds and its own result. */
public final class Passes {
  private Passes() {}

  /** Returns the queue of the pass up, which has had every L-type suffix pushed to it. */
  public static BlockLists up(
      SortContext context,
      LevelText text,
      InducedLevel induced,
      BlockLists lms,
      @Nullable LmsCounts lmsCounts)
      throws IOException {
    Blocks blocks = text.blocks();
    long visits = LongStream.of(induced.counts().lType()).sum() + lms.size(0);
    PassInput input = PassInput.up(text, induced, lms, lmsCounts);
    try (Phase phase = context.monitor().begin(text.level(), "pass-up", visits);
        Pass pass =
            new Pass(
                context, input, context.plan().passRoom(), "ltype" + text.level(), false, null)) {
      if (text.terminators() == 0) {
        Items layout = input.layout();
        long[] last = {layout.item(induced.lastKey(), blocks.before(blocks.count()))};
        pass.queue().append((int) (induced.lastKey() >>> layout.indexBits()), last, 0, 1);
      }
      long sinceKept = 0;
      for (Pass.Round round; (round = pass.next(Pass.Visitor.NONE)) != null; ) {
        phase.advance(round.size());
        sinceKept += round.size();
        if (text.level() == 0 && sinceKept > visits / 8) {
          context.keeper().grew(pass.queue().lists().file());
          sinceKept = 0;
        }
      }
      return pass.queue().finish();
    }
  }

  /** Notes the block of every suffix that the pass down visits. */
  public static SortedLevel down(SortContext context, LevelText text, LTypeSorted sorted)
      throws IOException {
    try (Phase phase =
            context.monitor().begin(text.level(), "pass-down", text.blocks().textLength());
        Pass pass =
            new Pass(
                context,
                PassInput.down(text, sorted),
                context.plan().passRoom(),
                "stype" + text.level(),
                false,
                null)) {
      Fifos interleave = new Fifos(SortedLevel.newInterleave(context, text), pass.chunks());
      int[][] starts = Pushes.newStarts(pass.chunks().most(), 1);
      Pass.Visitor visitor =
          (chunk, items, tuples, from, to) -> {
            starts[chunk][0] = from;
            starts[chunk][1] = to;
          };
      for (Pass.Round round; (round = pass.next(visitor)) != null; ) {
        interleave.append(new Pushes(round.items(), starts), round.chunks(), 0);
        phase.advance(round.size());
      }
      context.keeper().discard(pass.queue().lists().file());
      return new SortedLevel(sorted.induced().orders(), interleave.finish());
    }
  }
}
