package org.extsa.internal.classic.common;

/** A text of unsigned bytes. */
public record Bytes(byte[] bytes) implements Text {
  public static final int ALPHABET_SIZE = 256;

  @Override
  public int length() {
    return bytes.length;
  }

  @Override
  public int get(int position) {
    return bytes[position] & 0xff;
  }

  @Override
  public int alphabetSize() {
    return ALPHABET_SIZE;
  }
}
