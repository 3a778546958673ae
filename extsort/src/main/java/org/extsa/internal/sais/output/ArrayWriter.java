package org.extsa.internal.sais.output;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.stream.Extent;
import org.extsa.internal.operation.Phase;
import org.extsa.internal.sais.induce.BlockTuples;
import org.extsa.internal.sais.pass.Pass;
import org.extsa.internal.sais.pass.PassInput;
import org.extsa.internal.sais.plan.SortContext;
import org.jspecify.annotations.Nullable;

/**
 * Runs the last pass, whose tuples hold each suffix's offset in its block, and writes the array and
 * the transform as it goes, in {@link Stager stages}.
 */
public final class ArrayWriter {
  /** Writing back in small pieces keeps the device busy, and reads do not wait behind a burst. */
  public static final int FLUSH_BYTES = 8 << 20;

  private ArrayWriter() {}

  /**
   * Writes the payload, and the array durably.
   *
   * @param preceding see {@link Preceding}; a pass down needs none
   * @param leastRank the ranks below it are left out; a range must end there
   */
  public static Written write(
      SortContext context,
      PassInput input,
      @Nullable BlockTuples preceding,
      long leastRank,
      @Nullable OpenFile array,
      Stage.@Nullable Keeper keeper)
      throws IOException {
    OutputStage saved = keeper == null ? null : keeper.last(OutputStage::load);
    long length = input.blocks().textLength();
    Written start =
        saved == null ? new Written(Digest.EMPTY, context.newTransform(length)) : saved.written();
    long done = saved == null ? 0 : saved.ranks();
    try (Phase phase = context.monitor().resume(0, "output", done, length - leastRank);
        Stager stager = new Stager(context, array, keeper, FLUSH_BYTES);
        Pass pass =
            new Pass(
                context,
                input,
                context.plan().passRoom(),
                "stype-output",
                true,
                saved == null ? null : saved.pass())) {
      Stager.check(context, array, length * context.payload().width(), start.array());
      RoundSymbols symbols =
          start.transform() == null
              ? null
              : new RoundSymbols(
                  context,
                  pass,
                  input,
                  preceding,
                  start.transform(),
                  saved == null ? List.of() : saved.preceding());
      RoundWriter writer =
          new RoundWriter(context, pass, input, array, symbols, start.array(), length - done);
      Stager.Snapshot snapshot =
          () -> {
            long ranks = length - writer.unwritten();
            return new OutputStage(
                ranks,
                writer.written(),
                pass.save(context.scratch().create("tails-" + ranks)),
                symbols == null ? List.of() : symbols.bookmarks());
          };
      stager.begin(done, length - leastRank, context.plan().saving());
      for (Pass.Round round;
          writer.unwritten() > leastRank && (round = pass.next(writer)) != null; ) {
        writer.endRound(round);
        phase.advance(round.size());
        if (stager.advance(round.size())) {
          List<Extent> unread = new ArrayList<>(pass.unread());
          unread.addAll(symbols == null ? List.of() : symbols.unread());
          stager.endStage(snapshot, unread);
        }
      }
      stager.finish();
      return writer.written();
    }
  }
}
