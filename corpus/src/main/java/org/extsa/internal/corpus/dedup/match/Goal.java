package org.extsa.internal.corpus.dedup.match;

import org.extsa.corpus.Action;
import org.extsa.corpus.Keep;
import org.extsa.corpus.Removal;
import org.extsa.corpus.ShortDocuments;
import org.jspecify.annotations.Nullable;

/**
 * What one search is after. It refuses the options of a removal that it would ignore.
 *
 * @param keep null for an overlap
 */
public record Goal(Removal removal, @Nullable Keep keep) {
  public Goal {
    check(removal, keep == null);
  }

  public static void check(Removal removal, boolean overlap) {
    if (removal.threshold() > 0 && removal.action() != Action.DROP) {
      throw new IllegalArgumentException("a threshold is for the action DROP");
    } else if (overlap && removal.minCopies() > 2) {
      throw new IllegalArgumentException("minCopies is for a dedup");
    } else if (!overlap && removal.maxCopies() < Long.MAX_VALUE) {
      throw new IllegalArgumentException("maxCopies is for an overlap");
    } else if (!overlap && removal.shortDocuments() == ShortDocuments.WHOLE) {
      throw new IllegalArgumentException("short documents are sought only by an overlap");
    }
  }
}
