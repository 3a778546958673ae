package org.extsa.corpus;

import java.util.Locale;

/** How a file holds documents. Later releases may add values. */
public enum DocumentFormat {
  /** A JSON object a line, whose documents are strings in it. */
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
  DEDUP_TOOL,
  /** An array of JSON objects, or objects laid out in any way. */
  JSON,
  /** A table with a header, whose cells a comma, semicolon, tab or bar separates. */
  CSV,
  /** A table with a header, whose cells a tab separates. */
  TSV,
  /** An Apache Parquet file. */
  PARQUET,
  /** An Apache Arrow file or stream. */
  ARROW,
  /** A document for each read, whose qualities are cut with its bases. */
  FASTQ,
  /** A NumPy array of tokens. */
  NPY,
  /** Megatron's {@code .bin} file of tokens, with its {@code .idx} file beside it. */
  MEGATRON;

  /** Returns the name as the command line spells it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
