package org.extsa.internal.sais.output;

import java.io.IOException;
import org.extsa.internal.operation.Phase;
import org.extsa.internal.sais.pass.Pass;
import org.extsa.internal.sais.pass.PassInput;
import org.extsa.internal.sais.plan.SortContext;
import org.jspecify.annotations.Nullable;

/**
 * Runs the last pass, whose records hold each suffix's offset in its block, and writes the array as
 * it goes, in {@link Stager stages}.
 */
public final class ArrayWriter {
  /** Writing back in small pieces keeps the device busy, and reads do not wait behind a burst. */
  public static final int FLUSH_BYTES = 8 << 20;

  private ArrayWriter() {}

  /**
   * Writes the array durably.
   *
   * @param lastByte the text's, with which a transform starts
   */
  public static Written write(
      SortContext context,
      PassInput input,
      Target target,
      int lastByte,
      Stage.@Nullable Keeper keeper)
      throws IOException {
    OutputStage saved = keeper == null ? null : keeper.last(OutputStage::load);
    Written start = saved == null ? Written.NOTHING : saved.written();
    long length = input.blocks().textLength();
    long done = start.array().bytes() / target.width();
    try (Phase phase = context.monitor().resume(0, "output", done, length);
        Stager stager = new Stager(context, target, keeper, FLUSH_BYTES);
        Pass pass =
            new Pass(context, input, "stype-output", true, saved == null ? null : saved.pass())) {
      stager.check(target.array(), length * target.width(), start.array());
      if (target.bwt() != null) {
        stager.check(target.bwt(), length, start.bwt());
      }
      RoundWriter writer = new RoundWriter(context.plan(), pass, input, target, start);
      Stager.Snapshot snapshot =
          () -> {
            String tails = "tails-" + writer.written().array().bytes();
            return new OutputStage(writer.written(), pass.save(context.scratch().create(tails)));
          };
      stager.begin(done, length, context.plan().saving());
      for (Pass.Round round; (round = pass.next(writer)) != null; ) {
        writer.endRound(round);
        phase.advance(round.entries());
        if (stager.advance(round.entries())) {
          stager.endStage(snapshot, pass.unread());
        }
      }
      if (target.bwt() != null) {
        writer.prependToBwt(new byte[] {(byte) lastByte}, 0, 1);
      }
      stager.finish();
      return writer.written();
    }
  }
}
