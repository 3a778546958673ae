package org.extsa.internal.sort;

import org.extsa.internal.text.LevelText;

/** How a level's part of the progress bar is divided, by the times measured on source code. */
record Shares(double below, double induction, double passes) {
  static final double NAMING = 0.14;
  static final double TOKENS = 0.15;

  /** A symbol's cost in each step, relative to inducing a byte. */
  private static final double BYTE_PASSES = 1.2;

  private static final double NAME_INDUCTION = 2;
  private static final double NAME_PASSES = 2.5;
  private static final double NAME_AND_ALL_BELOW = 12;

  /** Divides what is left of a level's share once the length of the next level is known. */
  static Shares split(double share, LevelText text, LevelText next) {
    boolean bytes = text.alphabet().size() <= 256;
    double length = text.blocks().textLength();
    double induction = length * (bytes ? 1 : NAME_INDUCTION);
    double passes = length * (bytes ? BYTE_PASSES : NAME_PASSES);
    double below = next.blocks().textLength() * NAME_AND_ALL_BELOW;
    double unit = share / (induction + passes + below);
    return new Shares(below * unit, induction * unit, passes * unit);
  }
}
