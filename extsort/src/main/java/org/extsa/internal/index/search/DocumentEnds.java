package org.extsa.internal.index.search;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.extsa.internal.format.DocumentTable;
import org.extsa.internal.format.PackedText;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.mapped.MappedFile;

/** Tells the terminators of a generalized array's text from the separators inside documents. */
final class DocumentEnds {
  private final MappedFile text;
  private final PackedText packed;
  private final boolean allSeparatorsEnd;

  /** Takes the position of the largest suffix, which shows whether a document holds a separator. */
  DocumentEnds(MappedFile text, PackedText packed, long largest) {
    this.text = text;
    this.packed = packed;
    this.allSeparatorsEnd =
        packed.table().documents() == packed.manifest().length() || !isSeparator(largest);
  }

  private boolean isSeparator(long position) {
    return (text.getLong(position * packed.symbols().bytes()) & packed.separator())
        == packed.separator();
  }

  /**
   * Returns the offset of a pattern's first separator in {@code from..to-1}, or else {@code to}.
   */
  int firstSeparator(byte[] pattern, int from, int to) {
    int at = from;
    while (at < to && (Bits.getLong(pattern, at) & packed.separator()) != packed.separator()) {
      at += packed.symbols().bytes();
    }
    return at;
  }

  /** Returns the terminator of a separator's document, and for another symbol no position. */
  long endAt(long position) {
    if (!isSeparator(position)) {
      return Long.MAX_VALUE;
    } else if (allSeparatorsEnd) {
      return position;
    }
    try {
      DocumentTable.Cursor cursor = packed.table().cursor();
      cursor.seek(position);
      return cursor.end();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
