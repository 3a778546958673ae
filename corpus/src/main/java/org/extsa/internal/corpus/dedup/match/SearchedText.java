package org.extsa.internal.corpus.dedup.match;

import java.io.IOException;
import java.util.Set;
import org.extsa.corpus.Ignore;
import org.extsa.internal.corpus.dedup.sieve.Haystack;
import org.extsa.internal.corpus.dedup.text.CharacterBorders;
import org.extsa.internal.corpus.dedup.text.Characters;
import org.extsa.internal.corpus.dedup.text.FoldedCursor;
import org.extsa.internal.corpus.dedup.text.Folding;
import org.extsa.internal.corpus.work.Workspace;
import org.extsa.internal.format.DocumentTable;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.io.bytes.FileOutput;
import org.extsa.internal.io.bytes.Region;
import org.extsa.internal.io.bytes.Tape;
import org.extsa.internal.operation.Phase;
import org.jspecify.annotations.Nullable;

/**
 * Documents as they are compared: as they were read, or a folded copy with the same documents.
 *
 * @param anchors null unless they are folded; see {@link FoldedCursor}
 * @param gaps the start and the end of each stretch that matches nothing, if there is any
 */
public record SearchedText(
    Haystack haystack,
    Region original,
    Set<Ignore> ignored,
    @Nullable Region anchors,
    @Nullable Region gaps) {

  /** The documents from a position on are folded already, and have no way back. */
  public static SearchedText of(Workspace work, Haystack read, Set<Ignore> ignored, long foldedFrom)
      throws IOException {
    Region original = work.read(read.text(), read.length());
    if (ignored.isEmpty()) {
      return new SearchedText(read, original, ignored, null, null);
    }
    FileOutput text = work.create("folded-text");
    FileOutput table = work.create("folded-table");
    FileOutput anchors = work.create("folded-anchors");
    FoldedCursor cursor =
        new FoldedCursor(original.open(work.plan().bufferBytes()), new Folding(ignored), null);
    DocumentTable.Cursor document = read.table().cursor();
    Tape asItIs = original.open(ByteScanner.HEAD_BYTES);
    long border = 0;
    try (Phase phase = work.monitor().begin(0, "fold-documents", read.length())) {
      for (long at = 0; at < read.length(); at = document.end() + 1) {
        document.seek(at);
        table.writeFixed(text.position(), Long.BYTES);
        if (at < foldedFrom) {
          // The separator is a stray byte, which folding keeps.
          cursor.copyUntil(document.end() + 1, text, anchors);
        } else {
          asItIs.seek(at);
          asItIs.copy(text, document.end() + 1 - at);
        }
        border = at < read.border() ? text.position() : border;
        phase.advance(document.end() + 1 - at);
      }
    }
    table.writeFixed(text.position(), Long.BYTES);
    DocumentTable documents = new DocumentTable(table.finish(), read.table().documents());
    Haystack folded = new Haystack(text.finish(), documents, text.position(), border, null);
    return new SearchedText(folded, original, ignored, work.read(anchors), null);
  }

  public boolean isFolded() {
    return anchors != null;
  }

  /** Returns a way back for documents of UTF-8, and if the text is folded for all. */
  public Characters newCharacters() throws IOException {
    int bytes = ByteScanner.HEAD_BYTES;
    return new CharacterBorders(
        original.open(bytes),
        anchors == null
            ? Characters.NONE
            : new FoldedCursor(original.open(bytes), new Folding(ignored), anchors.open(bytes)));
  }
}
