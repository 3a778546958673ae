package org.extsa.internal.corpus.cut;

import java.io.IOException;
import org.extsa.SymbolType;
import org.extsa.corpus.Action;
import org.extsa.corpus.Borders;
import org.extsa.corpus.Documents;
import org.extsa.corpus.Removal;
import org.extsa.internal.corpus.dataset.Formats;
import org.extsa.internal.corpus.dataset.ReadFile;
import org.extsa.internal.corpus.format.Format;
import org.extsa.internal.corpus.format.Format.Trait;
import org.extsa.internal.io.Causes;
import org.extsa.internal.operation.Operation;

/** Holds each file against what a removal asks of its format. */
final class FormatCheck {
  private final Operation operation;
  private final Documents documents;
  private final Removal removal;
  private final MateFiles mates = new MateFiles();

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
    if (removal.output().isPresent()) {
      requireWritable(input);
    }
  }

  private void requireWritable(ReadFile input) throws IOException {
    Format format = input.format();
    boolean cuts = removal.action() == Action.CUT;
    if (cuts && format.has(Trait.FIELDS) && operation.symbols() != SymbolType.U8) {
      throw refusal(
          input,
          "is read as lists of token ids, which cannot be written again; give --action drop or mark, or pack them and cut the packed text");
    }
    if (removal.action() != Action.MASK) {
      mates.check(input);
    }
    // Megatron's index keeps the documents apart, so whole records can go without a separator.
    boolean parted = !cuts && format.companionOf(input.entry().path()) != null;
    boolean saidWhole = format.equals(Formats.BARE_TOKENS) && documents.format().isPresent();
    if (format.has(Trait.TOKENS) && documents.separator().isEmpty() && !parted && !saidWhole) {
      throw refusal(
          input,
          "holds tokens, and a cut could take the one that ends a document; name it with --separator, or name any unused id if there is none");
    }
  }

  private static IOException refusal(ReadFile input, String reason) {
    return Causes.in(input.entry().path(), reason);
  }
}
