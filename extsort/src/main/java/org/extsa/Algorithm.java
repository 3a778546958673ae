package org.extsa;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.RandomAccess;
import org.extsa.internal.classic.ClassicSorter;
import org.extsa.internal.classic.Input;
import org.extsa.internal.classic.common.Heartbeat;
import org.jspecify.annotations.Nullable;

/**
 * The literature's suffix sorters. Each holds text and array in RAM, and runs on one thread.
 *
 * <pre>{@code
 * int[] array = Algorithm.SA_IS.sort("banana".getBytes(StandardCharsets.UTF_8));
 * }</pre>
 *
 * <p>All give the same array: no sentinel is added or listed, and a suffix that is a prefix of
 * another comes first. A text has at most 2^30 symbols, or 500 million for {@link #SA_IS}; a longer
 * one is an {@link IllegalArgumentException}. The workspaces below are beside text and array, for n
 * symbols. Later releases may add values.
 */
public enum Algorithm {
  /**
   * Linear time and no workspace, for an {@code int[]} whose symbols are less than its length. It
   * changes that text while it runs, and restores it. Any other text is copied first.
   */
  IN_PLACE,
  /** Linear time and no workspace, and never writes to the text. */
  IN_PLACE_READ_ONLY,
  /** O(n log n) comparisons and no workspace, for any text; the one that never copies a list. */
  IN_PLACE_GENERAL,
  /** Prefix doubling by Manber and Myers: O(n log n) time, 8n bytes. */
  MANBER_MYERS,
  /** Prefix doubling by Larsson and Sadakane: O(n log n) expected time, 4n bytes. */
  QSUFSORT,
  /** {@link #QSUFSORT} with a depth for each group, by Peng et al.: fewer rounds, 8n bytes. */
  DSUFSORT,
  /** The recursion of Kärkkäinen and Sanders: linear time, up to 12n bytes. */
  DC3,
  /** The recursion of Ko and Aluru: linear time, about 10n bytes. */
  KO_ALURU,
  /** Induced sorting by Nong, Zhang and Chan: linear time, about 14n bytes. */
  SA_IS,
  /** Induced copying by Itoh and Tanaka: a word a letter, and quadratic time on long repeats. */
  ITOH_TANAKA,
  /** A difference cover modulo 32: O(n log n) expected time, under 2n bytes. */
  BURKHARDT_KARKKAINEN,
  /** Seward's copying between groups: under n bytes, and quadratic time on long repeats. */
  SEWARD,
  /**
   * {@link #SEWARD} with the deep-shallow sort: slowed less by long repeats, but still quadratic.
   */
  MANZINI_FERRAGINA,
  /**
   * Bucket-pointer refinement by Schürmann and Stoye: up to 5n bytes, and quadratic time at worst.
   */
  SCHURMANN_STOYE,
  /**
   * Maniscalco's chains, which build the inverse array: usually under n bytes, and quadratic time
   * at worst.
   */
  MANISCALCO,
  /** The recursion of Kim, Jo and Park on every second suffix: O(n log n) time, 12n bytes. */
  KIM_JO_PARK;

  /** Returns the suffix array of unsigned bytes. */
  public int[] sort(byte[] text) {
    return sort(Input.of(text), new int[text.length]);
  }

  /**
   * Returns the suffix array of unsigned integers. Unless all are less than the text's length or
   * than 256, they are first ranked into a copy, in O(n log n) time; {@link #IN_PLACE_GENERAL}
   * needs none.
   */
  public int[] sort(int[] text) {
    return sort(text, new int[text.length]);
  }

  /**
   * Like {@link #sort(int[])}, into another array of the text's length, which it returns.
   *
   * @throws IllegalArgumentException if the array is the text, or has another length
   */
  public int[] sort(int[] text, int[] array) {
    if (array == text || array.length != text.length) {
      throw new IllegalArgumentException("the array must be another one of the text's length");
    }
    return sort(Input.of(text), array);
  }

  /**
   * Returns the suffix array of a list. All but {@link #IN_PLACE_GENERAL} first rank its elements
   * into 4n bytes, in O(n log n) comparisons. A list without {@link RandomAccess} is copied.
   *
   * @param order a total order of the elements
   */
  public <T extends @Nullable Object> int[] sort(List<T> text, Comparator<? super T> order) {
    return sort(Input.of(text, order), new int[text.size()]);
  }

  private int[] sort(Input text, int[] array) {
    ClassicSorter.valueOf(name()).sort(text, array, new Heartbeat(() -> {}));
    return array;
  }

  /** Returns the name on the command line, such as {@code ko-aluru}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
