package org.extsa.internal.sais;

import java.io.IOException;
import org.extsa.internal.sais.induce.InducedLevel;
import org.extsa.internal.sais.induce.SortedLevel;
import org.extsa.internal.sais.name.Naming;
import org.extsa.internal.sais.pass.LSuffixes;
import org.extsa.internal.sais.text.InputFile;
import org.extsa.internal.sais.text.LevelText;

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

  /** Writes the suffix array of the input. */
  public Steps.Written sort(InputFile input) throws IOException {
    LevelText text = steps.open(input);
    SortedLevel sorted = sortLevel(text);
    return steps.writeArray(text, sorted);
  }

  private SortedLevel sortLevel(LevelText text) throws IOException {
    if (text.blocks().textLength() <= ramSymbols) {
      return steps.sortInRam(text);
    }
    // The names of the LMS substrings make a shorter text, which sorts as the LMS suffixes do.
    Naming.Named names = steps.name(text);
    SortedLevel lms = sortLevel(names.text());
    // From its sorted LMS suffixes each block sorts all of its own.
    InducedLevel blocks = steps.induce(text, lms.orders());
    // Two passes find how the blocks interleave: the L-type suffixes first, and then all.
    LSuffixes lType = steps.passUp(text, blocks, names.seedSymbols(), lms.interleave());
    return steps.passDown(text, blocks, lType);
  }
}
