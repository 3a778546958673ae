package org.extsa.internal.build;

import java.util.ArrayList;
import java.util.List;
import org.extsa.internal.operation.Shares;
import org.extsa.internal.sais.text.LevelText;
import org.extsa.internal.sais.unfold.Endings;

/** Divides the progress bar among the sorter's steps, by their times on source code. */
final class SortShares {
  static final double OUTPUT = 0.15;

  /** What finding the symbols before the suffixes takes of that, where it is a step. */
  static final double PRECEDING = 0.04;

  /** A symbol's cost in each step, relative to inducing a byte. */
  private static final double BYTE_PASSES = 1.2;

  private static final double NAME_INDUCTION = 2;
  private static final double NAME_PASSES = 2.5;
  private static final double NAME_AND_ALL_BELOW = 12;

  /** The cost of the one pass beyond that of the output, relative to the steps that it replaces. */
  private static final double UNFOLDING = 0.55;

  /** The part of both passes that the first takes. */
  private static final double PASS_UP = 0.45;

  private final List<Level> levels = new ArrayList<>();

  /** The part that no step has been given yet. */
  private double left = 1 - OUTPUT;

  private record Level(double induction, double passes) {}

  Shares ofTokens() {
    return take(Shares.of("name-tokens", 0.11).and("merge-tokens", 0.04));
  }

  Shares ofCounting() {
    return take(Shares.of("count-tokens", 0.02));
  }

  Shares ofNaming() {
    return take(Shares.of("name", 0.105).and("merge", 0.035));
  }

  Shares ofEndings() {
    return take(Shares.of("name-endings", 0.02).and("merge-endings", 0.01));
  }

  /** Gives most of what was set aside for the induction and the passes to the levels below. */
  void unfoldLevelZero() {
    Level top = levels.get(0);
    double all = left + top.induction() + top.passes();
    double own = (top.induction() + top.passes()) * UNFOLDING;
    levels.set(0, new Level(0, own));
    left = all - own;
  }

  Shares ofUnfolding(Endings endings) {
    double all = OUTPUT + levels.get(0).passes();
    double passDown = endings.isFed() ? (1 - PASS_UP) * levels.get(1).passes() : 0;
    return Shares.of("unfold", passDown + all * endings.partDealing())
        .and("output", all * (1 - endings.partDealing()));
  }

  Shares ofRamSort() {
    return take(Shares.of("sort-in-ram", 1));
  }

  private Shares take(Shares ofWhatIsLeft) {
    Shares taken = ofWhatIsLeft.times(left);
    left -= taken.total();
    return taken;
  }

  /** Sets aside a level's part, once the length of the next level is known. */
  void descend(LevelText text, LevelText next) {
    boolean bytes = text.alphabet().size() <= 256;
    double length = text.blocks().textLength();
    double induction = length * (bytes ? 1 : NAME_INDUCTION);
    double passes = length * (bytes ? BYTE_PASSES : NAME_PASSES);
    double below = next.blocks().textLength() * NAME_AND_ALL_BELOW;
    double unit = left / (induction + passes + below);
    levels.add(new Level(induction * unit, passes * unit));
    left = below * unit;
  }

  Shares ofInduction(LevelText text) {
    return Shares.of("induce", levels.get(text.level()).induction());
  }

  Shares ofPassUp(LevelText text) {
    return Shares.of("pass-up", PASS_UP * levels.get(text.level()).passes());
  }

  Shares ofPassDown(LevelText text) {
    return Shares.of("pass-down", (1 - PASS_UP) * levels.get(text.level()).passes());
  }
}
