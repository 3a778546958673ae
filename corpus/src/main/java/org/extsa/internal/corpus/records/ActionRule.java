package org.extsa.internal.corpus.records;

import org.extsa.corpus.Action;
import org.extsa.corpus.Removal;

/** What an action does to a record, given how many of its symbols are covered. */
public record ActionRule(Action action, double threshold) {
  public static ActionRule of(Removal removal) {
    return new ActionRule(removal.action(), removal.threshold());
  }

  /** Says whether each symbol stays in its place. */
  public boolean keepsLengths() {
    return action == Action.MASK || action == Action.MARK;
  }

  /** Says whether a record of so many symbols is written. */
  public boolean stays(long length, long covered) {
    return covered == 0
        || keepsLengths()
        || (action == Action.DROP ? (double) covered / length < threshold : covered < length);
  }
}
