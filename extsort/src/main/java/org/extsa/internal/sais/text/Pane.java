package org.extsa.internal.sais.text;

import java.util.Arrays;
import org.extsa.internal.io.Bits;
import org.extsa.internal.primitive.WorkArrays;

/**
 * A piece of text in RAM, over an alphabet of its own that keeps the symbols' order.
 *
 * <p>In a block's pane, position 0 is the symbol before the block, positions {@code 1..own} are the
 * block, and its {@link Tails tail} follows. The block at the start of the text repeats its first
 * symbol at position 0, which changes no type.
 *
 * <p>A symbol takes 1, 2 or 4 bytes, as the alphabet needs. Position -1 holds 0, and a few past the
 * end hold anything, so that loops need no test for them.
 */
public final class Pane {
  private static final int SLACK_BYTES = 128;

  private byte[] bytes = new byte[0];
  private long[] symbols = new long[0];
  private boolean ofBytes;
  private int shift;
  private int mask;
  private int length;
  private int own;
  private int alphabetSize;
  private PaneEnd end = PaneEnd.FALLS;

  /** Prepares for a new content, keeping {@link #levelSymbols}. */
  public void reset(int newLength, int newOwn, int newAlphabetSize, PaneEnd newEnd) {
    length = newLength;
    own = newOwn;
    end = newEnd;
    makeRoom(newAlphabetSize);
    append(-1, 0);
  }

  private void makeRoom(int newAlphabetSize) {
    alphabetSize = newAlphabetSize;
    shift = Integer.numberOfTrailingZeros(symbolBytes(alphabetSize));
    mask = (int) Bits.mask(8 << shift);
    bytes = WorkArrays.atLeast(bytes, (length << shift) + SLACK_BYTES);
  }

  private static int symbolBytes(long alphabetSize) {
    return alphabetSize <= 1 << 8 ? 1 : alphabetSize <= 1 << 16 ? 2 : 4;
  }

  /** Makes each of the symbols {@code 0..count-1} stand for itself. */
  public void useLevelSymbols(int count) {
    Arrays.setAll(reserveLevelSymbols(count), symbol -> symbol);
    ofBytes = count == 1 << Byte.SIZE;
  }

  /** Returns the table from this pane's symbols to the level's, with room for so many. */
  long[] reserveLevelSymbols(int count) {
    symbols = WorkArrays.atLeast(symbols, count);
    return symbols;
  }

  /** Returns, for each symbol of this pane, the level's symbol. */
  public long[] levelSymbols() {
    return symbols;
  }

  /** Says whether {@link #bytes} are the level's own symbols. */
  public boolean isOfBytes() {
    return ofBytes;
  }

  public int length() {
    return length;
  }

  public int own() {
    return own;
  }

  public int alphabetSize() {
    return alphabetSize;
  }

  public PaneEnd end() {
    return end;
  }

  public byte[] bytes() {
    return bytes;
  }

  /** Returns the base-2 logarithm of a symbol's bytes. */
  public int shift() {
    return shift;
  }

  /** Returns the bits of a four-byte read that belong to the symbol. */
  public int mask() {
    return mask;
  }

  /** Returns where in {@link #bytes} a position lies. */
  public int byteOffset(int position) {
    return (position + 1) << shift;
  }

  public int get(int position) {
    return Bits.getInt(bytes, byteOffset(position)) & mask;
  }

  /** Sets a symbol and clobbers the next three bytes, so positions must be set ascending. */
  public void append(int position, int symbol) {
    Bits.putInt(bytes, byteOffset(position), symbol);
  }

  /** Sets a symbol, and leaves its neighbours as they are. */
  void set(int position, int symbol) {
    for (int i = 0, at = byteOffset(position); i < 1 << shift; i++) {
      bytes[at + i] = (byte) (symbol >>> Byte.SIZE * i);
    }
  }

  /**
   * Numbers the occurrences of the symbols below {@code shared} from position {@code first} on, and
   * moves all other symbols above those numbers. Returns how many it has given.
   */
  int number(int shared, int first) {
    int numbers = 0;
    for (int position = first; position < length; position++) {
      numbers += get(position) - shared >>> 31;
    }
    byte[] old = bytes;
    int oldShift = shift;
    int oldMask = mask;
    makeRoom(alphabetSize - shared + numbers);
    // Symbols only widen, so from the end on none is overwritten before it is read.
    for (int position = length - 1, next = numbers; position >= 0; position--) {
      int symbol = Bits.getInt(old, position + 1 << oldShift) & oldMask;
      set(position, symbol < shared ? Math.max(0, --next) : symbol - shared + numbers);
    }
    set(-1, 0);
    return numbers;
  }

  /** Returns the room that {@link #findLms} needs: the tail has two LMS positions at most. */
  public int lmsCapacity() {
    return own / 2 + 4;
  }

  /** Writes the LMS positions, ascending, and returns their number. */
  public int findLms(int[] positions) {
    return LmsScan.find(this, positions);
  }
}
