package org.extsa.internal.sais.text;

import java.io.IOException;
import java.util.Arrays;
import org.extsa.internal.io.stream.VarintReader;
import org.extsa.internal.io.stream.VarintWriter;
import org.extsa.internal.primitive.WorkArrays;

/**
 * One word of the {@link Lexicon}, as stretches of equal symbols. A word rises and then falls, so
 * it has few stretches however long it is. Its symbols are the bytes plus one, and the sentinel.
 *
 * <p>{@link #spell} gives it a string that sorts as it does. A long stretch of {@code c} is spelled
 *
 * <pre>
 * c^K  direction  length  FOOT  c  direction  c^(K-1)
 * </pre>
 *
 * <p>Its positions that K copies follow get no <em>entries</em>. In their place the first and the
 * last of them, the stretch's top and <em>foot</em>, each get one that starts at {@code FOOT}.
 * Those sort behind all the text's suffixes, by symbol and direction, and then as the feet do.
 */
public final class Word {
  public static final int SENTINEL = 0;

  /** Ends a word that stands for the layers of one symbol and direction. It has one entry. */
  public static final int LAYERS = 259;

  /** The number of symbols, and so of slices. */
  public static final int SYMBOLS = 260;

  public static final int SYMBOL_BITS = 9;

  private static final int FALLS = 0;
  private static final int RISES = 257;
  private static final int FOOT = 258;
  private static final int LENGTH_DIGITS = 6;

  /** Each stretch's length, above its symbol. */
  private final long[] stretches = new long[2 * 256 + 1];

  private int size;
  private char[] spelling = new char[0];
  private int[] starts = new int[0];
  private long[] distances = new long[0];
  private byte[] befores = new byte[0];
  private int spelled;
  private int entries;

  public void clear() {
    size = 0;
  }

  /** Appends so many copies of a symbol. */
  public void append(int symbol, long copies) {
    if (size == 0 || symbol(size - 1) != symbol) {
      stretches[size++] = symbol;
    }
    stretches[size - 1] += copies << SYMBOL_BITS;
  }

  /** Becomes the word that sorts where the layers of a {@link #group} lie. */
  public void standForLayers(int group, int longStretch) {
    clear();
    append(group >> 1, longStretch);
    append(rises(group) ? RISES : FALLS, 1);
    append(LAYERS, 1);
  }

  public int stretches() {
    return size;
  }

  public int symbol(int stretch) {
    return (int) stretches[stretch] & (1 << SYMBOL_BITS) - 1;
  }

  public long length(int stretch) {
    return stretches[stretch] >>> SYMBOL_BITS;
  }

  /** Numbers the symbol of a stretch and the direction after it, as their suffixes sort. */
  public int group(int stretch) {
    return 2 * symbol(stretch) + (symbol(stretch + 1) > symbol(stretch) ? 1 : 0);
  }

  public static boolean rises(int group) {
    return (group & 1) != 0;
  }

  /** Returns the last symbol, which stands alone. */
  public int slice() {
    return symbol(size - 1);
  }

  /** Returns the length of the spelling, which no number of entries exceeds. */
  public int spelledLength(int longStretch) {
    int total = 0;
    for (int i = 0; i < size; i++) {
      total += length(i) < longStretch ? (int) length(i) : 2 * longStretch + LENGTH_DIGITS + 3;
    }
    return total;
  }

  public int countEntries(int longStretch) {
    int total = -1;
    for (int i = 0; i < size; i++) {
      total += length(i) < longStretch ? (int) length(i) : longStretch + 1;
    }
    return total;
  }

  /** Makes the spelling and the entries. The last symbol has none: it starts the next word. */
  public void spell(int longStretch) {
    int room = spelledLength(longStretch);
    spelling = spelling.length >= room ? spelling : new char[room];
    starts = WorkArrays.atLeast(starts, room);
    distances = WorkArrays.atLeast(distances, room);
    befores = WorkArrays.atLeast(befores, room);
    spelled = 0;
    entries = 0;
    long distance = -1;
    for (int i = 0; i < size; i++) {
      distance += length(i);
    }
    int least = slice() == LAYERS ? Integer.MAX_VALUE : longStretch;
    for (int i = 0; i < size; i++) {
      long plain = length(i) < least ? length(i) : spellLong(i, distance, least);
      distance -= length(i);
      for (; plain > 0; plain--) {
        addEntry(distance + plain, i, plain == length(i));
        spelling[spelled++] = (char) symbol(i);
      }
    }
    entries = slice() == LAYERS ? 1 : entries - 1;
  }

  /** Spells a long stretch up to its last copies, and returns their number. */
  private int spellLong(int stretch, long topDistance, int longStretch) {
    boolean rises = rises(group(stretch));
    char symbol = (char) symbol(stretch);
    char direction = (char) (rises ? RISES : FALLS);
    Arrays.fill(spelling, spelled, spelled + longStretch, symbol);
    spelled += longStretch;
    spelling[spelled++] = direction;
    // Before a larger symbol, the longer stretch is the smaller string.
    long code = rises ? ~length(stretch) : length(stretch);
    for (int digit = LENGTH_DIGITS - 1; digit >= 0; digit--) {
      spelling[spelled++] = (char) (code >>> Byte.SIZE * digit & 0xff);
    }
    addEntry(topDistance, stretch, true);
    addEntry(topDistance - (length(stretch) - longStretch), stretch, false);
    spelling[spelled++] = FOOT;
    spelling[spelled++] = symbol;
    spelling[spelled++] = direction;
    return longStretch - 1;
  }

  private void addEntry(long distance, int stretch, boolean startsStretch) {
    int before = startsStretch ? stretch - 1 : stretch;
    befores[entries] = (byte) (before < 0 ? 0 : symbol(before) - 1);
    starts[entries] = spelled;
    distances[entries++] = distance;
  }

  /** Writes the spelling into a pane from a position on, and returns its last position. */
  public int copyTo(Pane pane, int first) {
    for (int i = 0; i < spelled; i++) {
      pane.append(first + i, spelling[i]);
    }
    return first + spelled - 1;
  }

  public int entries() {
    return entries;
  }

  /** Returns where in the spelling an entry's ending starts. */
  public int start(int entry) {
    return starts[entry];
  }

  /** Returns how far before the word's last symbol an entry's position lies in the text. */
  public long distance(int entry) {
    return distances[entry];
  }

  /** Returns the byte before an entry's position; 0 for the first, whose byte is another word's. */
  public int before(int entry) {
    return befores[entry] & 0xff;
  }

  /** Says whether an entry is a foot's. The one before it is then its top's. */
  public boolean isFoot(int entry) {
    return entry > 0 && starts[entry] == starts[entry - 1];
  }

  /** Returns the {@link #group} of a foot's stretch. */
  public int groupOfFoot(int entry) {
    return 2 * spelling[starts[entry] + 1] + (spelling[starts[entry] + 2] == RISES ? 1 : 0);
  }

  /** Returns the byte that the stretches of a {@link #group} repeat. */
  public static int byteOf(int group) {
    return (group >> 1) - 1;
  }

  /** Writes the word with its number of occurrences. */
  public void write(VarintWriter out, long occurrences) throws IOException {
    out.write(occurrences);
    out.write(size);
    for (int i = 0; i < size; i++) {
      // Most stretches are one symbol of ASCII, and then take a byte.
      out.write(stretches[i] - (1 << SYMBOL_BITS));
    }
  }

  /** Reads a word, and returns its number of occurrences. */
  public long read(VarintReader in) throws IOException {
    long occurrences = in.next();
    size = (int) in.next();
    for (int i = 0; i < size; i++) {
      stretches[i] = in.next() + (1 << SYMBOL_BITS);
    }
    return occurrences;
  }
}
