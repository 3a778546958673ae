package org.extsa.internal.sais.text;

import java.io.IOException;
import java.util.List;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.scratch.ScratchFile;
import org.extsa.internal.sais.plan.PaneShape;
import org.jspecify.annotations.Nullable;

/** One text of the recursion. */
public interface LevelText {
  /** Returns the depth in the recursion; the input is level 0. */
  int level();

  Blocks blocks();

  /** Returns how many suffixes after a block its order includes. */
  default int ghosts() {
    return level() == 0 || lexicon() != null ? 0 : Tails.GHOSTS;
  }

  /** Returns the bits of an offset in a block's order. */
  default int offsetBits() {
    return Math.max(1, Bits.toCount(blocks().maxSize() + (long) ghosts()));
  }

  /** Says whether the symbols are the input's bytes. */
  default boolean isOfBytes() {
    return false;
  }

  /** Says whether the pass down hands its rounds to the output, and so writes no interleave. */
  boolean feedsOutput();

  /** Returns what the names stand for, if this level's orders are to hold origins. */
  default @Nullable Lexicon lexicon() {
    return null;
  }

  /**
   * Returns how many terminators share the symbol 0. Only those that are LMS positions get into
   * their order, through the level below. So the last pass leaves out their ranks, the lowest.
   */
  default long terminators() {
    return 0;
  }

  Alphabet alphabet();

  Tails tails();

  /** Returns the sizes that decide the memory of a worker. */
  PaneShape shape();

  /** Returns a loader for one thread. */
  Loader newLoader();

  /** Throws if the text may have changed during its first reading, which no checksum covers. */
  default void confirmUnchanged() throws IOException {}

  /** Returns the scratch that holds the text. */
  List<ScratchFile> files();

  /** One thread's access to the text. */
  interface Loader {
    /** Returns a block's pane, which is valid until the next call. */
    Pane load(int block) throws IOException;

    /** Announces that some thread will soon load a block, and perhaps {@link #trace} it. */
    default void willLoad(int block, boolean traced) {}

    SymbolReader reader();

    /**
     * Writes the origins of the block just loaded, by position in its pane. The text must have a
     * lexicon. The names in them are only right if the pane has its level's symbols.
     */
    default void trace(int block, long[] origins) throws IOException {
      throw new IllegalStateException("only names have origins");
    }
  }
}
