package org.extsa.internal.cli;

import org.extsa.Options;
import org.extsa.SuffixSorter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that sort a packed text as a collection of strings. */
final class GeneralizedOptions extends SharedOptions {
  @Option(
      names = "--generalized",
      description =
          "Sorts a packed text as if each document ended with a terminator of its own, below all symbols.")
  boolean asked;

  @Option(
      names = "--terminator",
      paramLabel = "SYMBOL",
      converter = CommonOptions.Symbol.class,
      description =
          "What a generalized BWT has before each document: a character, or a number. Default: 0.")
  @Nullable Long terminator;

  /** Adds any terminator to the options. Only a generalized BWT takes one. */
  Options.Builder addTo(Options.Builder options, boolean writesSuchBwt) {
    if (terminator == null) {
      return options;
    } else if (!writesSuchBwt) {
      throw command().usage("--terminator needs a generalized BWT; see --generalized");
    }
    return options.terminator(terminator);
  }

  SuffixSorter apply(SuffixSorter sorter) {
    return asked ? sorter.generalized() : sorter;
  }
}
