package org.extsa.internal.corpus.dedup.text;

import java.io.IOException;
import java.io.OutputStream;
import org.extsa.internal.io.bytes.FileOutput;
import org.extsa.internal.io.bytes.Tape;
import org.jspecify.annotations.Nullable;

/**
 * Goes through a text and its folded form together, so no map between them is stored. It stands
 * just after a character that is not ignored, and knows the next such.
 */
public final class FoldedCursor implements Characters {
  /** An anchor says where the cursor stands at each multiple of this in the folded text. */
  private static final int ANCHOR_STEP = 1024;

  private final Tape text;
  private final Folding folding;
  private final @Nullable Tape anchors;
  private long position;
  private long folded;
  private long nextStart;
  private int nextSize;

  /** Without anchors, each step back starts the text again. */
  public FoldedCursor(Tape text, Folding folding, @Nullable Tape anchors) throws IOException {
    this.text = text;
    this.folding = folding;
    this.anchors = anchors;
    lookAhead();
  }

  private void lookAhead() throws IOException {
    do {
      nextStart = text.position();
      nextSize = folding.next(text);
    } while (nextSize == 0);
  }

  private void advance() throws IOException {
    position = text.position();
    folded += nextSize;
    lookAhead();
  }

  /** Writes the folded form of the characters that start before a position, and their anchors. */
  public void copyUntil(long end, OutputStream out, FileOutput newAnchors) throws IOException {
    for (; nextStart < end; advance()) {

      if ((-folded & ANCHOR_STEP - 1) < nextSize) {
        newAnchors.writeFixed(position, Long.BYTES);
        newAnchors.writeFixed(folded, Long.BYTES);
      }
      out.write(folding.form(), 0, nextSize);
    }
  }

  @Override
  public long atOrAfter(long target) throws IOException {
    atOrBefore(target);
    if (folded < target) {
      advance();
    }
    return nextStart;
  }

  @Override
  public long atOrBefore(long target) throws IOException {
    if (anchors != null && (target < folded || target - folded > 2 * ANCHOR_STEP)) {
      anchors.seek(target / ANCHOR_STEP * 2 * Long.BYTES);
      moveTo(anchors.readFixed(Long.BYTES), anchors.readFixed(Long.BYTES));
    } else if (target < folded) {
      moveTo(0, 0);
    }
    while (nextSize > 0 && folded + nextSize <= target) {
      advance();
    }
    return position;
  }

  private void moveTo(long inText, long inFolded) throws IOException {
    position = inText;
    folded = inFolded;
    text.seek(position);
    lookAhead();
  }
}
