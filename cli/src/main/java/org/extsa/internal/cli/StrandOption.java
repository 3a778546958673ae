package org.extsa.internal.cli;

import org.extsa.corpus.TextSearch;
import org.extsa.internal.search.Strands;
import picocli.CommandLine.Option;

/** {@code --both-strands}. */
final class StrandOption {
  @Option(
      names = "--both-strands",
      description = "Also looks for the pattern's reverse complement.")
  boolean both;

  /** Returns the search to ask, and has each pattern checked for it. */
  TextSearch prepare(TextSearch search, Patterns patterns) {
    if (!both) {
      return search;
    }
    patterns.require(pattern -> Strands.forPiecesOf(pattern, search.text().symbols()));
    return search.onBothStrands();
  }
}
