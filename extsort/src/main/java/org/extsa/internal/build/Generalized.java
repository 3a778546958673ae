package org.extsa.internal.build;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.extsa.SymbolType;
import org.extsa.internal.format.FileKind;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.format.PackedText;
import org.extsa.internal.format.SymbolCensus;
import org.extsa.internal.io.Causes;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.sais.text.Terminators;

/**
 * A packed text whose documents are sorted with a terminator each.
 *
 * @param spare see {@link Terminators}
 */
record Generalized(PackedText packed, long spare) {
  /** Takes the terminator to be spare, without reading the text. That serves a forecast. */
  static Generalized assumed(Operation operation, PackedText packed) {
    return new Generalized(packed, operation.options().terminator());
  }

  /** Checks the table, and reads the text if a spare symbol is needed. */
  static Generalized of(Operation operation, OpenFile text, PackedText packed, boolean withBwt)
      throws IOException {
    packed.requireIntact(operation);
    if (withBwt) {
      return new Generalized(packed, SymbolCensus.terminator(operation, text, packed));
    }
    boolean bytes = packed.symbols() == SymbolType.U8;
    return new Generalized(packed, bytes ? SymbolCensus.spareFrom(operation, text, packed, 0) : -1);
  }

  Terminators terminators() {
    return new Terminators(
        packed.table().documents(),
        (from, to, visitor) -> packed.table().forEachEnd(from, to, visitor::visit),
        spare);
  }

  /** Returns what a checkpoint depends on, beside the text. */
  String settings() {
    return packed.manifest().data() + " " + spare;
  }

  /** Describes a file, once it is certain that text and table have belonged together throughout. */
  Manifest describe(Operation operation, Path text, Manifest plain) throws IOException {
    packed.requireIntact(operation);
    if (!plain.text().equals(packed.manifest().text())) {
      throw Causes.in(text, "is not the text that was packed; pack the documents again");
    }
    Map<String, Long> own =
        plain.kind() == FileKind.BWT ? Map.of(Manifest.TERMINATOR, spare) : Map.of();
    return plain.as(plain.kind().generalized(), packed.details(own));
  }
}
