package org.extsa.internal.corpus.cut;

import org.extsa.corpus.Action;
import org.extsa.corpus.Removal;
import org.extsa.corpus.ShortDocuments;

/** Refuses the options of a removal that its operation would ignore. */
public final class Combinations {
  private Combinations() {}

  public static void check(Removal removal, boolean overlap) {
    if (removal.threshold() > 0 && removal.action() != Action.DROP) {
      throw new IllegalArgumentException("a threshold is for the action DROP");
    } else if (overlap && removal.minCopies() > 2) {
      throw new IllegalArgumentException("minCopies is for a dedup");
    } else if (!overlap && removal.shortDocuments() != ShortDocuments.SKIP) {
      throw new IllegalArgumentException("short documents are sought only by an overlap");
    }
  }
}
