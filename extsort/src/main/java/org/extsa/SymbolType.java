package org.extsa;

import java.util.Locale;

/** How a text's bytes make symbols. Symbols are unsigned and little-endian. */
public enum SymbolType {
  /** Bytes. */
  U8(1),
  /** Tokens of two bytes. */
  U16(2),
  /** Tokens of four bytes. */
  U32(4);

  private final int bytes;

  SymbolType(int bytes) {
    this.bytes = bytes;
  }

  /** Returns the bytes of one symbol. */
  public int bytes() {
    return bytes;
  }

  /**
   * Returns symbols as the bytes that a text would hold, such as for a pattern.
   *
   * @throws IllegalArgumentException if one is out of this type's range
   */
  public byte[] encode(long... symbols) {
    byte[] encoded = new byte[symbols.length * bytes];
    for (int i = 0; i < encoded.length; i++) {
      long symbol = symbols[i / bytes];
      if (symbol >>> (8 * bytes) != 0) {
        throw new IllegalArgumentException(symbol + " is no " + this + " symbol");
      }
      encoded[i] = (byte) (symbol >>> (8 * (i % bytes)));
    }
    return encoded;
  }

  /** Returns the whole symbols that some bytes of a text hold. */
  public long[] decode(byte[] encoded) {
    long[] symbols = new long[encoded.length / bytes];
    for (int i = 0; i < symbols.length * bytes; i++) {
      symbols[i / bytes] |= (encoded[i] & 0xffL) << (8 * (i % bytes));
    }
    return symbols;
  }

  /** Returns {@code u8}, {@code u16} or {@code u32}, as manifests and the command line spell it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
