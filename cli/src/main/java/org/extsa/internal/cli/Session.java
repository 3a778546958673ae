package org.extsa.internal.cli;

import java.util.function.LongSupplier;

/**
 * The process that a command runs in.
 *
 * @param clock the nanoseconds that time limits are held against
 */
record Session(Terminal terminal, Interruption interruption, LongSupplier clock) {
  Session(Terminal terminal, Interruption interruption) {
    this(terminal, interruption, System::nanoTime);
  }
}
