package org.extsa.internal.corpus.format.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import org.extsa.SymbolType;
import org.extsa.internal.corpus.format.FormatWriter;
import org.extsa.internal.corpus.records.Marking;
import org.extsa.internal.corpus.records.Remains;
import org.extsa.internal.io.bytes.Tape;
import org.jspecify.annotations.Nullable;

/** Writes JSON objects. The field of the marks comes last. */
final class ObjectWriter {
  private final JsonEscaping escaping = new JsonEscaping();
  private final OutputStream out;
  private final boolean ofStrings;
  private final @Nullable Marking marking;

  ObjectWriter(FormatWriter.Target target) {
    this.out = target.out();
    this.ofStrings = target.symbols() == SymbolType.U8;
    this.marking = target.marking();
  }

  void write(Remains remains) throws IOException {
    if (ofStrings) {
      FormatWriter.interleave(remains, out, escaping::writeNext);
    }
    Tape notes = remains.notes();
    if (marking == null) {
      notes.copyPiece(remains.ifKept(out));
      return;
    }
    // The last piece ends with the closing brace, and the object has a field before it.
    notes.copy(out, notes.readNumber() - 1);
    out.write(("," + Marking.quote(marking.field()) + ":").getBytes(UTF_8));
    marking.writeJson(remains.marks(), out);
    notes.copy(out, 1);
  }
}
