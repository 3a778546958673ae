package org.extsa.internal.sais.text;

import java.io.IOException;

/**
 * What ends each document of a collection. Terminators are smaller than all symbols, and ascend
 * with the documents.
 *
 * @param table where they stand; it stays on disk
 * @param spare a symbol that no document holds, or -1. The transform has it for each terminator
 */
public record Terminators(long count, Table table, long spare) {
  /** Finds terminators. Threads may share it. */
  @FunctionalInterface
  public interface Table {
    /** Visits those at the positions {@code from..to-1}, ascending. */
    void forEach(long from, long to, Visitor visitor) throws IOException;
  }

  /** Told a terminator, whose rank is the number of its document. */
  @FunctionalInterface
  public interface Visitor {
    void visit(long rank, long position) throws IOException;
  }

  /** Returns the terminators' {@link #encode code}. */
  public long code(int symbolBytes) {
    return symbolBytes == 1 ? 0 : spare;
  }

  /**
   * Gives the terminators among so many symbols from a position on a code of their own. For bytes
   * that is 0, and the bytes below the spare one move up by one, which keeps their order.
   */
  void encode(long position, int count, int symbolBytes, byte[] symbols, int offset)
      throws IOException {
    if (symbolBytes == 1 && spare > 0) {
      for (int at = offset, limit = (int) spare; at < offset + count; at++) {
        symbols[at] += (byte) ((symbols[at] & 0xff) - limit >>> 31);
      }
    }
    long code = code(symbolBytes);
    table.forEach(
        position,
        position + count,
        (rank, end) -> {
          for (int i = 0; i < symbolBytes; i++) {
            symbols[offset + (int) (end - position) * symbolBytes + i] =
                (byte) (code >>> Byte.SIZE * i);
          }
        });
  }

  /** Turns so many codes back into symbols, with the spare one for each terminator. */
  public void decode(byte[] codes, int count, int symbolBytes) {
    for (int at = 0; symbolBytes == 1 && spare > 0 && at < count; at++) {
      int code = codes[at] & 0xff;
      codes[at] = (byte) (code == 0 ? spare : code <= spare ? code - 1 : code);
    }
  }
}
