package org.extsa.internal.classic.common;

/** Lets a sort be stopped from outside, and notes its rounds. */
public final class Heartbeat {
  private static final int STEPS_PER_POLL = 1 << 20;

  private final Runnable poll;
  private long stepsLeft = STEPS_PER_POLL;
  private int rounds;

  /** Makes a heartbeat that calls {@code poll} now and then; that may throw to end the sort. */
  public Heartbeat(Runnable poll) {
    this.poll = poll;
  }

  /** Notes about so many steps of work. At most a few scans of the text lie between two calls. */
  public void beat(int steps) {
    stepsLeft -= steps;
    if (stepsLeft < 0) {
      stepsLeft = STEPS_PER_POLL;
      poll.run();
    }
  }

  public void startRound() {
    rounds++;
  }

  /** Returns the rounds of prefix doubling, after the first bucket sort. */
  public int rounds() {
    return rounds;
  }
}
