package org.extsa.internal.sais;

import java.io.IOException;
import org.extsa.internal.sais.induce.InducedLevel;
import org.extsa.internal.sais.induce.SortedLevel;
import org.extsa.internal.sais.output.Written;
import org.extsa.internal.sais.pass.LTypeSorted;
import org.extsa.internal.sais.pass.PassInput;
import org.extsa.internal.sais.queue.BlockLists;
import org.extsa.internal.sais.text.InputFile;
import org.extsa.internal.sais.text.LevelText;
import org.extsa.internal.sais.text.NamedText;
import org.extsa.internal.sais.unfold.Endings;

/**
 * Induced sorting (SA-IS) in external memory. All random access stays inside one block of the text,
 * and the whole text only sees sequential passes. {@code docs/algorithm.md} follows a small
 * example.
 */
public final class ExternalSort {
  private final Steps steps;
  private final int ramSymbols;

  /** Makes a sorter that ends its recursion at a level of {@code ramSymbols} or fewer. */
  public ExternalSort(Steps steps, int ramSymbols) {
    this.steps = steps;
    this.ramSymbols = ramSymbols;
  }

  /** Writes the suffix array of the input, its transform, or both. */
  public Written sort(InputFile input) throws IOException {
    LevelText text = steps.open(input);
    if (fitsInRam(text) || !text.feedsOutput()) {
      SortedLevel sorted = sortLevel(text);
      return steps.writeArray(text, sorted, steps.findPreceding(input, sorted));
    }
    return steps.addTerminators(input, text, sortIntoOutput(text));
  }

  private Written sortIntoOutput(LevelText text) throws IOException {
    NamedText names = steps.name(text);
    // With few distinct LMS substrings, their endings give each suffix its bucket beforehand.
    Endings endings = steps.rankEndings(text, names);
    if (endings != null) {
      return steps.unfold(text, endings, descend(endings.isFed() ? names.feeding() : names));
    }
    // A tuple has room for its suffix's offset, so the last pass can write the array.
    return steps.passDownIntoArray(text, sortLType(text, names.with(null)));
  }

  /** Returns a pass that has yet to run, and will visit a level's suffixes from the largest. */
  private PassInput descend(LevelText text) throws IOException {
    return text.feedsOutput()
        ? PassInput.down(text, sortLType(text, steps.name(text)))
        : PassInput.through(text.blocks(), sortLevel(text));
  }

  private SortedLevel sortLevel(LevelText text) throws IOException {
    return fitsInRam(text)
        ? steps.sortInRam(text)
        : steps.passDown(text, sortLType(text, steps.name(text)));
  }

  private LTypeSorted sortLType(LevelText text, NamedText names) throws IOException {
    // The names of the LMS substrings make a shorter text, which sorts as the LMS suffixes do.
    SortedLevel lms = sortLevel(names);
    // From its sorted LMS suffixes, each block sorts all of its own.
    InducedLevel blocks = steps.induce(text, lms.orders());
    // The passes find how the blocks interleave: this one the L-type suffixes, and the next all.
    BlockLists lType = steps.passUp(text, blocks, lms.interleave(), names.lmsCounts());
    return new LTypeSorted(blocks, lType);
  }

  private boolean fitsInRam(LevelText text) {
    return text.blocks().textLength() <= ramSymbols;
  }
}
