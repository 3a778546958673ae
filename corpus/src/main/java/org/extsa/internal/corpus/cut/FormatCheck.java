package org.extsa.internal.corpus.cut;

import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import org.extsa.SymbolType;
import org.extsa.corpus.Action;
import org.extsa.corpus.Borders;
import org.extsa.corpus.Removal;
import org.extsa.internal.corpus.dataset.ReadFile;
import org.extsa.internal.corpus.format.Format;
import org.extsa.internal.corpus.format.Format.Trait;
import org.extsa.internal.io.Causes;
import org.extsa.internal.operation.Operation;

/** Holds each file against what a removal asks of its format. */
final class FormatCheck {
  private final Operation operation;
  private final Removal removal;

  private final Set<String> warnings = new HashSet<>();

  FormatCheck(Operation operation, Removal removal) {
    this.operation = operation;
    this.removal = removal;
  }

  /** Refuses a file whose format cannot express an option. */
  void check(ReadFile input, boolean firstSide) throws IOException {
    Format format = input.format();
    boolean tokens = format.has(Trait.TOKENS) || operation.symbols() != SymbolType.U8;
    if (tokens && !removal.ignored().isEmpty()) {
      throw refusal(input, "holds tokens, which have no case, space or punctuation to ignore");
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
    String warning = format.warningOfCuts();
    if (warning != null
        && removal.action() == Action.CUT
        && removal.output().isPresent()
        && warnings.add(warning)) {
      operation.monitor().notice(warning);
    }
  }

  private static IOException refusal(ReadFile input, String reason) {
    return Causes.in(input.entry().path(), reason);
  }
}
