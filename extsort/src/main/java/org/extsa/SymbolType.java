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

  /** Returns {@code u8}, {@code u16} or {@code u32}, as manifests and the command line spell it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
