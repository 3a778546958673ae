package org.extsa.internal.corpus.cut;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.extsa.SymbolType;
import org.extsa.corpus.Action;
import org.extsa.corpus.Borders;
import org.extsa.corpus.Documents;
import org.extsa.corpus.Removal;
import org.extsa.internal.corpus.dataset.ReadFile;
import org.extsa.internal.corpus.format.Format;
import org.extsa.internal.corpus.format.Format.Trait;
import org.extsa.internal.io.Causes;
import org.extsa.internal.operation.Operation;
import org.jspecify.annotations.Nullable;

/** Holds each file against what a removal asks of its format. */
final class FormatCheck {
  private final Operation operation;
  private final Documents documents;
  private final Removal removal;

  private final Set<String> warnings = new HashSet<>();
  private String lastSequences = "";

  FormatCheck(Operation operation, Documents documents, Removal removal) {
    this.documents = documents;
    this.operation = operation;
    this.removal = removal;
  }

  /** Refuses a file whose format cannot express an option. */
  void check(ReadFile input, boolean firstSide) throws IOException {
    Format format = input.format();
    boolean tokens = format.has(Trait.TOKENS) || operation.symbols() != SymbolType.U8;
    if (tokens && !removal.ignored().isEmpty()) {
      throw refusal(
          input, "holds tokens, which have no case, space, punctuation or form to ignore");
    } else if (!firstSide) {
      return;
    } else if (removal.action() == Action.MASK && !format.has(Trait.BASES)) {
      throw refusal(input, "is " + format.name() + ", and only FASTA and FASTQ can be masked");
    } else if (removal.action() == Action.MARK && !format.has(Trait.FIELDS)) {
      throw refusal(
          input,
          "is "
              + format.name()
              + ", which has no fields to hold marks; list the ranges or the matches instead");
    } else if (removal.borders() != Borders.CHAR && (tokens || format.has(Trait.BASES))) {
      throw refusal(input, "holds bases or tokens, which have no words and no lines");
    }
    if (removal.output().isPresent() && removal.action() == Action.CUT) {
      warn(format.warningOfCuts(documents));
    }
    if (removal.output().isPresent()
        && format.has(Trait.BASES)
        && input.mate() == null
        && removal.action() != Action.MASK) {
      String name = input.entry().path().toString();
      warn(
          areNamedLikeMates(lastSequences, name)
              ? "two inputs are named like mates; without --paired, a read can go while its mate stays"
              : null);
      lastSequences = name;
    }
  }

  private static boolean areNamedLikeMates(String first, String second) {
    int at = Arrays.mismatch(first.toCharArray(), second.toCharArray());
    return at >= 0
        && first.startsWith("1", at)
        && second.equals(first.substring(0, at) + "2" + first.substring(at + 1));
  }

  private void warn(@Nullable String warning) {
    if (warning != null && warnings.add(warning)) {
      operation.monitor().notice(warning);
    }
  }

  private static IOException refusal(ReadFile input, String reason) {
    return Causes.in(input.entry().path(), reason);
  }
}
