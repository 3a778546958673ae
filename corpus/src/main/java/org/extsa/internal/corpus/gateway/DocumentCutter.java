package org.extsa.internal.corpus.gateway;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.extsa.SymbolType;
import org.extsa.corpus.Removal;
import org.extsa.internal.corpus.dedup.match.Goal;
import org.extsa.internal.corpus.dedup.match.Hit;
import org.extsa.internal.corpus.dedup.shape.Cuts;
import org.extsa.internal.corpus.dedup.shape.ShapedCuts;
import org.extsa.internal.corpus.dedup.text.CharacterBorders;
import org.extsa.internal.corpus.dedup.text.Characters;
import org.extsa.internal.corpus.dedup.text.FoldedCursor;
import org.extsa.internal.corpus.dedup.text.Folding;
import org.extsa.internal.corpus.records.ActionRule;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.io.bytes.Region;
import org.jspecify.annotations.Nullable;

/**
 * Folds, shapes and judges documents that are held in RAM, as a cut of files does. For one thread.
 */
public final class DocumentCutter {
  private final Removal removal;
  private final SymbolType symbols;
  private final @Nullable Folding folding;

  /**
   * A document's symbols as they are compared.
   *
   * @param bytes those, and after them {@link Bits#SLACK}
   */
  public record Searched(byte[] bytes, int length) {}

  public DocumentCutter(Removal removal, SymbolType symbols) {
    this.removal = removal;
    this.symbols = symbols;
    this.folding = removal.ignored().isEmpty() ? null : new Folding(removal.ignored());
  }

  /** Refuses the options of a removal that its operation would ignore. */
  public static void check(Removal removal, boolean overlap) {
    Goal.check(removal, overlap);
  }

  public Searched fold(byte[] document) throws IOException {
    if (folding == null) {
      return new Searched(
          Arrays.copyOf(document, document.length + Bits.SLACK), document.length / symbols.bytes());
    }
    byte[] folded =
        new byte[Math.toIntExact((long) folding.growth() * document.length + Bits.SLACK)];
    return new Searched(
        folded, folding.foldAll(Region.of(document).open(ByteScanner.HEAD_BYTES), folded, 0));
  }

  /**
   * Returns the starts and ends of a document's cuts, in turns.
   *
   * @param covered positions of its searched symbols
   * @param shaped whether the removal's borders and least remainder apply
   */
  public int[] cuts(byte[] document, boolean holdsTokens, BitSet covered, boolean shaped)
      throws IOException {
    if (covered.isEmpty()) {
      return new int[0];
    }
    // It gets a byte after its end, as in a packed text.
    Region text = Region.of(Arrays.copyOf(document, document.length + 1));
    Characters wayBack =
        folding == null
            ? Characters.NONE
            : new FoldedCursor(text.open(ByteScanner.HEAD_BYTES), folding, null);
    Characters characters =
        holdsTokens || symbols != SymbolType.U8
            ? wayBack
            : new CharacterBorders(text.open(ByteScanner.HEAD_BYTES), wayBack);
    AtomicInteger end = new AtomicInteger();
    Cuts cuts = new Cuts(() -> nextHit(covered, end));
    cuts.open(covered.length(), characters);
    ShapedCuts shapes =
        new ShapedCuts(
            cuts, text.open(ByteScanner.HEAD_BYTES), shaped ? removal : Removal.ofWindows(1));
    IntStream.Builder ends = IntStream.builder();
    for (shapes.open(0, document.length / symbols.bytes()); shapes.advance(); ) {
      ends.add((int) shapes.start()).add((int) shapes.end());
    }
    return ends.build().toArray();
  }

  private static @Nullable Hit nextHit(BitSet covered, AtomicInteger end) {
    int start = covered.nextSetBit(end.get());
    return start < 0
        ? null
        : Hit.of(start, end.updateAndGet(at -> covered.nextClearBit(start)) - start, 0);
  }

  /** Says whether a record stays, given its symbols and how many of them are cut. */
  public boolean stays(long length, long cut) {
    return ActionRule.of(removal).stays(length, cut);
  }
}
