package org.extsa.internal.job;

import java.io.InterruptedIOException;

/** Holds back the tasks from some number on, until it is raised. */
public final class Gate {
  private int limit;

  public Gate(int limit) {
    this.limit = limit;
  }

  public synchronized void raise(int newLimit) {
    limit = Math.max(limit, newLimit);
    notifyAll();
  }

  /** Returns once a task may run. */
  public synchronized void pass(int task) throws InterruptedIOException {
    try {
      while (task >= limit) {
        wait();
      }
    } catch (InterruptedException e) {
      throw new InterruptedIOException();
    }
  }
}
