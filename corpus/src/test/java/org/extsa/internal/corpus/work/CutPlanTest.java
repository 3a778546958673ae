package org.extsa.internal.corpus.work;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.extsa.internal.corpus.codec.Codec;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CutPlanTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 16, 64, 1000})
  void thePartsOfEachStepFitTheMemory(int threads) {
    for (long memory = 4 << 20; memory < 1L << 40; memory += memory / 7) {
      CutPlan plan = new CutPlan(memory, threads);
      long codec = Codec.mostBytes(memory);
      CutPlan.Share files = plan.ofFiles();
      long ofFiles = files.lanes() == 1 ? 0 : files.lanes() * files.memory() + heldBy(files);
      long ofOneFile = Math.max(ofFiles, codec + heldBy(plan.ofPieces()));
      Map<String, Long> steps =
          Map.of(
              "reading", ofOneFile + 2 * plan.testSetBytes(),
              "sifting", plan.blockBytes() + plan.filterBytes(),
              "short documents", plan.blockBytes() + plan.shortBatchBytes(),
              "writing", ofOneFile);
      steps.forEach(
          (step, bytes) ->
              assertThat(bytes + (long) CutPlan.BUFFERS * plan.bufferBytes())
                  .as("%s with %s", step, plan)
                  .isLessThanOrEqualTo(plan.memory()));
    }
  }

  /** A lane has three buffers for a piece, and up to ten for streams. */
  private static long heldBy(CutPlan.Share share) {
    return share.lanes() == 1
        ? 0
        : share.lanes() * (3L * share.pieceBytes() + 10L * share.bufferBytes());
  }
}
