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

/** The two passes of a level, each a {@link Pass} with its own seeds and its own result. */
public final class Passes {
  private Passes() {}

  /** Returns the queue of the pass up, which has had every L-type suffix pushed to it. */
  public static BlockLists up(
      SortContext context, LevelText text, InducedLevel induced, BlockLists lms)
      throws IOException {
    Blocks blocks = text.blocks();
    long visits = LongStream.of(induced.counts().lType()).sum() + lms.size(0);
    try (Phase phase = context.monitor().begin(text.level(), "pass-up", visits);
        Pass pass =
            new Pass(
                context, PassInput.up(text, induced, lms), "ltype" + text.level(), false, null)) {
      if (text.terminators() == 0) {
        pass.queue().start(induced.lastRange(), blocks.before(blocks.count()));
      }
      long sinceKept = 0;
      for (Pass.Round round; (round = pass.next((chunk, entries, from, to) -> {})) != null; ) {
        phase.advance(round.entries());
        sinceKept += round.entries();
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
            new Pass(context, PassInput.down(text, sorted), "stype" + text.level(), false, null)) {
      Fifos interleave = new Fifos(SortedLevel.newInterleave(context, text), pass.chunks());
      Pushes visited = Pushes.of(new char[pass.capacity()], pass.chunks().most(), 1);
      Pass.Visitor visitor =
          (chunk, entries, from, to) -> {
            visited.starts()[chunk][0] = from;
            visited.starts()[chunk][1] = to;
            copyBlocks(entries, from, to, visited.blocks());
          };
      for (Pass.Round round; (round = pass.next(visitor)) != null; ) {
        interleave.append(visited, round.chunks(), 0);
        phase.advance(round.entries());
      }
      context.keeper().discard(pass.queue().lists().file());
      return new SortedLevel(sorted.induced().orders(), interleave.finish());
    }
  }

  private static void copyBlocks(long[] entries, int from, int to, char[] blocks) {
    for (int i = from; i < to; i++) {
      blocks[i] = (char) entries[i];
    }
  }
}
