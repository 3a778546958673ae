package org.extsa;

import java.time.Duration;
import java.util.Optional;

/** A moment of an operation. Not meant to be implemented outside this library. */
public interface Progress {
  /** Returns the depth in the recursion; the input is level 0. */
  int level();

  /** Returns the name of the current step, for people to read. */
  String phase();

  /**
   * Returns an estimate of how much of the whole operation is done: 0 to 1, and never less than
   * before.
   */
  double fraction();

  /** Returns the time since this call began. */
  Duration elapsed();

  /** Returns the input's bytes over the time that the whole operation would take at this pace. */
  double bytesPerSecond();

  /** Returns an estimate of the time left, once enough is done to make one. */
  Optional<Duration> remaining();
}
