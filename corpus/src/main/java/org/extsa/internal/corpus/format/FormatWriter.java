package org.extsa.internal.corpus.format;

import java.io.IOException;
import java.io.OutputStream;
import org.apache.commons.io.function.IOBiConsumer;
import org.extsa.SymbolType;
import org.extsa.corpus.Documents;
import org.extsa.internal.corpus.codec.Codec;
import org.extsa.internal.corpus.records.Marking;
import org.extsa.internal.corpus.records.Remains;
import org.extsa.internal.corpus.work.Spills;
import org.jspecify.annotations.Nullable;

/** Writes one output: in UTF-8, however its records were saved. */
@FunctionalInterface
public interface FormatWriter {
  /** Its first byte. Readers drop the mark at a line's start, where files were joined. */
  char BYTE_ORDER_MARK = 0xef;

  /**
   * Where a writer writes, and with what.
   *
   * @param companion takes the second file of a pair, or the second of two mates
   * @param means the writer's memory, and the threads that may compress for it
   * @param spills scratch that is the writer's alone
   */
  record Target(
      OutputStream out,
      OutputStream companion,
      Documents documents,
      SymbolType symbols,
      Codec.Means means,
      Spills spills,
      @Nullable Marking marking,
      Warnings warnings,
      TableSurvey survey) {
    public Target withStreams(OutputStream first, OutputStream second) {
      return new Target(
          first, second, documents, symbols, means, spills, marking, warnings, survey);
    }

    public long memory() {
      return means.budget();
    }
  }

  /** Writes all that is left of one input. */
  void append(Remains remains) throws IOException;

  /** Ends the output, and leaves its streams open. */
  default void finish() throws IOException {}

  /** Moves to a document that stands at the start of a line, where some characters mean more. */
  static void nextSequence(Remains remains, String structure) throws IOException {
    remains.nextDocument();
    if (remains.comesToStartWith(structure + BYTE_ORDER_MARK)) {
      throw new IOException(
          "a cut leaves a sequence that starts with one of "
              + structure
              + " or like a byte-order mark, and that would not be read as a sequence; use the action mask or drop");
    }
  }

  /** Returns a writer of the documents alone. */
  static FormatWriter bare(OutputStream out) {
    return remains -> {
      while (remains.nextRecord()) {
        remains.copyNextText(out);
      }
    };
  }

  /** Writes a record's documents, each after a piece of its notes. {@code text} spells the next. */
  static void interleave(
      Remains remains, OutputStream out, IOBiConsumer<Remains, OutputStream> text)
      throws IOException {
    for (long left = remains.documents(); left > 0; left--) {
      remains.notes().copyPiece(remains.ifKept(out));
      text.accept(remains, remains.ifKept(out));
    }
  }
}
