package org.extsa.internal.corpus.pack;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.commons.io.function.IOConsumer;
import org.extsa.SymbolType;
import org.extsa.corpus.Documents;
import org.extsa.corpus.Layout;
import org.extsa.internal.corpus.dataset.ReadFile;
import org.extsa.internal.corpus.packed.PackWriter;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.format.PackedText;
import org.extsa.internal.io.Causes;
import org.extsa.internal.operation.Operation;
import org.jspecify.annotations.Nullable;

/**
 * Decides by the files whether a text is of capitals, and which letter is its gap. Patterns are
 * folded for all of a text or for none, so its files must agree in their case.
 */
final class Lettering {
  private final Operation operation;

  /** Whether the options have decided the case. */
  private final boolean chosen;

  private @Nullable Boolean upper;
  private @Nullable Long gap;

  /** Takes whether the text is known to be of capitals, and whether it has documents already. */
  Lettering(Operation operation, Documents documents, boolean upper, boolean begun)
      throws IOException {
    if (upper && documents.keepsCase()) {
      throw new IllegalArgumentException("documents cannot be in capitals and keep their case");
    } else if (upper && operation.symbols() != SymbolType.U8) {
      throw Causes.in(
          documents.paths().get(0),
          "holds " + operation.symbols() + " tokens, which have no capitals");
    }
    this.operation = operation;
    this.chosen = upper || documents.keepsCase();
    this.upper = chosen || begun ? upper : null;
  }

  /** Notes a file before its documents are written. */
  void note(ReadFile file) throws IOException {
    Path path = file.entry().path();
    if (file.entry().info().regular() && file.entry().info().size() == 0) {
      return;
    }
    Manifest table =
        file.format().layout() == Layout.EXTSA
            ? PackedText.requireTable(operation.storage(), path)
            : null;
    long ownGap = table != null ? PackedText.gapOf(table) : file.alphabet().gap();
    boolean capitals = table != null ? PackedText.isUpper(table) : ownGap != PackedText.NO_GAP;
    if (!chosen && upper != null && upper != capitals) {
      throw Causes.in(
          path,
          (capitals
                  ? "is packed as capitals, and the documents before it keep their case"
                  : "keeps its case, and the documents before it are packed as capitals")
              + "; give --keep-case, or make all of them capitals with --upper");
    }
    upper = upper != null ? upper : capitals;
    gap = gap == null || gap == ownGap ? ownGap : PackedText.NO_GAP;
  }

  /** Makes a writer follow the files so far. */
  void applyTo(PackWriter writer) {
    if (isUpper()) {
      writer.useUpperCase();
    }
    writer.setGap(gap != null ? gap : PackedText.NO_GAP);
  }

  /** Returns the listener for the files of one writer. */
  IOConsumer<ReadFile> steering(PackWriter writer) {
    return file -> {
      note(file);
      applyTo(writer);
    };
  }

  boolean isUpper() {
    return upper != null && upper;
  }
}
