package org.extsa.internal.search;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.extsa.SymbolType;

/** Reverse complements in IUPAC's letters. Each letter keeps its case. */
public final class Strands {
  private static final String BASES = "ACGTURYKMBVDHSWN-.";
  private static final byte[] OF_DNA = table("TGCAAYRMKVBHDSWN-.");
  private static final byte[] OF_RNA = table("UGCAAYRMKVBHDSWN-.");

  private final byte[] complements;
  private final int symbolBytes;

  private Strands(byte[] complements, int symbolBytes) {
    this.complements = complements;
    this.symbolBytes = symbolBytes;
  }

  /** Returns the complement of each byte, and 0 for what is no base. */
  private static byte[] table(String complements) {
    String from = BASES + BASES.toLowerCase(Locale.ROOT);
    String to = complements + complements.toLowerCase(Locale.ROOT);
    byte[] table = new byte[1 << Byte.SIZE];
    for (int letter = 0; letter < from.length(); letter++) {
      table[from.charAt(letter)] = (byte) to.charAt(letter);
    }
    return table;
  }

  /**
   * Returns the rule for a sequence and its pieces. One with U is RNA.
   *
   * @throws IllegalArgumentException if a symbol is no base
   */
  public static Strands forPiecesOf(byte[] sequence, SymbolType symbols) {
    int width = symbols.bytes();
    boolean rna = false;
    for (int at = 0; at < sequence.length; at++) {
      int letter = sequence[at] & 0xff;
      if (at % width == 0 ? OF_DNA[letter] == 0 : letter != 0) {
        throw new IllegalArgumentException(
            "has no reverse complement: its symbol " + (at / width + 1) + " is no base");
      }
      rna |= letter == 'U' || letter == 'u';
    }
    return new Strands(rna ? OF_RNA : OF_DNA, width);
  }

  /** See {@link #both}. */
  public static List<byte[]> of(byte[] pattern, SymbolType symbols) {
    return forPiecesOf(pattern, symbols).both(pattern);
  }

  /** Returns a piece, and its reverse complement unless that is the same. */
  List<byte[]> both(byte[] piece) {
    byte[] reverse = reverse(piece);
    return Arrays.equals(piece, reverse) ? List.of(piece) : List.of(piece, reverse);
  }

  /** Returns the letters that this kind of sequence has: with T or with U, but not both. */
  int[] letters() {
    return IntStream.range(1, complements.length)
        .filter(letter -> complements[complements[letter]] == letter)
        .toArray();
  }

  byte[] reverse(byte[] piece) {
    byte[] reverse = new byte[piece.length];
    for (int at = 0; at < piece.length; at += symbolBytes) {
      reverse[piece.length - symbolBytes - at] = complements[piece[at] & 0xff];
    }
    return reverse;
  }
}
