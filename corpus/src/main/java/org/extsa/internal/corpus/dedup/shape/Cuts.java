package org.extsa.internal.corpus.dedup.shape;

import java.io.IOException;
import org.extsa.internal.corpus.dedup.match.Hit;
import org.extsa.internal.corpus.dedup.match.Hits;
import org.extsa.internal.corpus.dedup.text.Characters;
import org.jspecify.annotations.Nullable;

/**
 * The stretches that hits cover, ascending, with those that touch merged, in the positions of the
 * text that was read.
 */
public final class Cuts {
  private final Hits hits;
  private @Nullable Hit next;
  private Listener listener = (start, end, hit) -> {};
  private Characters characters = Characters.NONE;
  private long searchedEnd;
  private long start;
  private long end;

  /** Told each stretch as it is taken. */
  public interface Listener {
    void covered(long start, long end, Hit hit) throws IOException;

    /** See {@link Hit#passedOver()}. */
    default void passedOver(long windows) {}
  }

  public Cuts(Hits hits) throws IOException {
    this.hits = hits;
    this.next = hits.next();
  }

  public void listen(Listener other) {
    listener = other;
  }

  /**
   * Starts on the document that ends at a position of the searched text. Characters that are only
   * partly covered are spared.
   */
  public void open(long documentEnd, Characters wayBack) {
    searchedEnd = documentEnd;
    characters = wayBack;
  }

  /** Moves to the document's next cut, or returns false. */
  public boolean advance() throws IOException {
    while (next != null && next.start() < searchedEnd) {
      Hit hit = next;
      while ((next = hits.next()) != null && hit.touches(next)) {
        hit = hit.join(next);
      }
      listener.passedOver(hit.passedOver());
      if (hit.start() == hit.end()) {
        continue;
      }
      start = characters.atOrAfter(hit.start());
      end = characters.atOrBefore(hit.end());
      if (start < end) {
        listener.covered(start, end, hit);
        return true;
      }
    }
    return false;
  }

  public long start() {
    return start;
  }

  public long end() {
    return end;
  }
}
