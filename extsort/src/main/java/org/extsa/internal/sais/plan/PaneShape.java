package org.extsa.internal.sais.plan;

import org.extsa.internal.primitive.WorkArrays;

/**
 * The largest pane of a level, and what a worker needs for it.
 *
 * @param distinct the names in a block's dictionary; 0 for bytes, which need none
 */
public record PaneShape(long own, long tail, long distinct) {
  public static PaneShape ofBytes(long own, long tail) {
    return new PaneShape(own, tail, 0);
  }

  public static PaneShape ofNames(long own, long tail, long distinct) {
    return new PaneShape(own, tail, Math.max(1, distinct));
  }

  /** Returns the worst that a block of so many names can be. */
  static PaneShape worstOfNames(long own) {
    return ofNames(own, own + 3, own);
  }

  /** The substrings' 36 bytes and their tables' 12, for at most every other position. */
  public long namingBytes() {
    return whileGrowing(paneBytes() + 48 * (own / 2 + 4));
  }

  /**
   * The suffixes, two bucket tables, the LMS positions and the counters of the ranges. Beside each
   * suffix lies the byte before it, or for names its tuple, and its position if it is late.
   */
  public long inductionBytes(long ranges) {
    long beside = distinct == 0 ? length() : 12 * own;
    return whileGrowing(paneBytes() + 4 * length() + beside + 8 * alphabet() + 2 * own)
        + 36 * ranges;
  }

  /** The length and one byte of each name's word, from which the origins are found. */
  public long originBytes() {
    return whileGrowing(5 * alphabet());
  }

  /** Each symbol of a block of the lexicon is an ending with its end and two weights. */
  public static long endingNamingBytes(long symbols) {
    return whileGrowing((2 + 46 + 4 + 16) * symbols);
  }

  /** The tokens, their ranks, and two words each to sort them. */
  public static long tokenNamingBytes(long own) {
    return 24 * own + 8;
  }

  /** The text and its symbol table; for names also the tail, an id map and a second dictionary. */
  private long paneBytes() {
    return 8 * alphabet() + (distinct == 0 ? length() : 4 * length() + 8 * tail + 12 * distinct);
  }

  private long length() {
    return 1 + own + tail;
  }

  private long alphabet() {
    return distinct == 0 ? 256 : distinct + tail + 1;
  }

  /** Arrays have headroom, and one that is being replaced is there twice. */
  private static long whileGrowing(long bytes) {
    return WorkArrays.withHeadroom(bytes) + bytes / 8;
  }
}
