package org.extsa.internal.classic;

import org.extsa.internal.classic.common.Bytes;
import org.extsa.internal.classic.common.Heartbeat;
import org.extsa.internal.classic.common.Text;
import org.extsa.internal.classic.copying.BurkhardtKarkkainen;
import org.extsa.internal.classic.copying.ItohTanaka;
import org.extsa.internal.classic.copying.Maniscalco;
import org.extsa.internal.classic.copying.ManziniFerragina;
import org.extsa.internal.classic.copying.SchurmannStoye;
import org.extsa.internal.classic.copying.Seward;
import org.extsa.internal.classic.doubling.Dsufsort;
import org.extsa.internal.classic.doubling.LarssonSadakane;
import org.extsa.internal.classic.doubling.ManberMyers;
import org.extsa.internal.classic.inplace.ComparisonSorter;
import org.extsa.internal.classic.inplace.ReadOnlySorter;
import org.extsa.internal.classic.inplace.RestoringSorter;
import org.extsa.internal.classic.recursive.Dc3;
import org.extsa.internal.classic.recursive.KimJoPark;
import org.extsa.internal.classic.recursive.KoAluru;
import org.extsa.internal.classic.recursive.SaIs;

/** What the public algorithm of the same name runs, and the most that it allocates. */
public enum ClassicSorter {
  IN_PLACE((text, array, beat) -> RestoringSorter.sort(text.writable(array, beat), array, beat)),
  IN_PLACE_GENERAL((text, array, beat) -> ComparisonSorter.sort(text.symbols(), array, beat)),
  IN_PLACE_READ_ONLY(ofIntegers(ReadOnlySorter::sort)),
  MANBER_MYERS(ofIntegers(ManberMyers::sort)),
  QSUFSORT(ofIntegers(LarssonSadakane::sort)),
  DSUFSORT(ofIntegers(Dsufsort::sort)),
  DC3(ofIntegers(Dc3::sort)),
  KO_ALURU(ofIntegers(KoAluru::sort)),
  SA_IS(ofIntegers(SaIs::sort)),
  ITOH_TANAKA(ofIntegers(ItohTanaka::sort)),
  BURKHARDT_KARKKAINEN(ofIntegers(BurkhardtKarkkainen::sort)),
  SEWARD(ofIntegers(Seward::sort)),
  MANZINI_FERRAGINA(ofIntegers(ManziniFerragina::sort)),
  SCHURMANN_STOYE(ofIntegers(SchurmannStoye::sort)),
  MANISCALCO(ofIntegers(Maniscalco::sort)),
  KIM_JO_PARK(ofIntegers(KimJoPark::sort));

  /** Keeps sums of two positions within an {@code int}. */
  private static final int MAX_LENGTH = 1 << 30;

  /** Objects, and tables of a fixed size. */
  private static final int SMALL_BYTES = 64 << 10;

  @SuppressWarnings("ImmutableEnumChecker")
  private final Sort<Input> sort;

  private interface Sort<T> {
    void run(T text, int[] array, Heartbeat beat);
  }

  ClassicSorter(Sort<Input> sort) {
    this.sort = sort;
  }

  private static Sort<Input> ofIntegers(Sort<Text> sort) {
    return (text, array, beat) -> sort.run(text.integers(array, beat), array, beat);
  }

  int maxLength() {
    return this == SA_IS ? SaIs.MAX_LENGTH : MAX_LENGTH;
  }

  public void sort(Input text, int[] array, Heartbeat heartbeat) {
    if (array.length > maxLength()) {
      throw new IllegalArgumentException(
          name() + " sorts at most " + maxLength() + " symbols, not " + array.length);
    } else if (array.length > 0) {
      sort.run(text, array, heartbeat);
    }
  }

  /** Bounds all that is allocated, garbage included, for a text that needs no copy. */
  long workspaceBytes(long length, long alphabetSize) {
    long table = Integer.BYTES * alphabetSize;
    long pairCounters = Math.min(length, Integer.BYTES * (alphabetSize + 1) * (alphabetSize + 1));
    return SMALL_BYTES
        + switch (this) {
          case IN_PLACE, IN_PLACE_READ_ONLY, IN_PLACE_GENERAL -> 0;
          case MANBER_MYERS, DSUFSORT -> 8 * length + table;
          case QSUFSORT -> 4 * length + table;
          case DC3, KIM_JO_PARK -> 12 * length + table;
          case KO_ALURU -> 20 * length + table;
          case SA_IS -> 29 * length + 3 * table;
          case ITOH_TANAKA -> table;
          case BURKHARDT_KARKKAINEN -> 2 * length;
          case SEWARD -> pairCounters + 7 * table;
          case MANZINI_FERRAGINA -> pairCounters + 7 * table + length / 10;
          case SCHURMANN_STOYE -> 5 * length + 7 * table;
          case MANISCALCO ->
              12 * length
                  + length / 8
                  + 3 * table * (alphabetSize <= Bytes.ALPHABET_SIZE ? alphabetSize + 1 : 1);
        };
  }
}
