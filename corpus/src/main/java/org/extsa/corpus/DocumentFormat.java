package org.extsa.corpus;

import java.util.Locale;

/** How a file holds documents. Later releases may add values. */
public enum DocumentFormat {
  /** A JSON object a line, whose document is one string field. */
  JSONL,
  /** One document of text. */
  TEXT,
  /** A document a line. */
  LINES,
  /** A document for each sequence. */
  FASTA,
  /** One document of bytes that are taken as they are. */
  RAW,
  /** Symbols of the options' type: one document, or those that a separator ends. */
  TOKENS,
  /** A text in {@link Layout#EXTSA}, with its table beside it. */
  CORPUS,
  /** A data file in {@link Layout#DEDUP_TOOL}, with its {@code .size} file beside it. */
  DEDUP_TOOL;

  /** Returns the name as the command line spells it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
