package org.extsa.internal.sais.unfold;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.extsa.internal.io.Bits;

/**
 * How many long stretches the text has of each {@link Word#group group} and <em>depth</em>, which
 * is the number of positions from a stretch's top to its foot. Each pair that occurs is a
 * <em>band</em>.
 *
 * @param keys each band's group above its depth, ascending
 * @param feet the stretches of each band
 */
record Depths(long[] keys, long[] feet) {
  private static final int DEPTH_BITS = 48;

  /**
   * The bands {@code from..to-1} of one symbol and direction.
   *
   * @param entries the sum of their stretches' depths
   */
  record Group(int number, int from, int to, long feet, long entries) {}

  static long key(int group, long depth) {
    return (long) group << DEPTH_BITS | depth;
  }

  long depth(int band) {
    return keys[band] & Bits.mask(DEPTH_BITS);
  }

  int band(int group, long depth) {
    return Arrays.binarySearch(keys, key(group, depth));
  }

  List<Group> groups() {
    List<Group> groups = new ArrayList<>();
    for (int from = 0, to = 0; from < keys.length; from = to) {
      int number = (int) (keys[from] >>> DEPTH_BITS);
      long count = 0;
      long entries = 0;
      for (; to < keys.length && keys[to] >>> DEPTH_BITS == number; to++) {
        count += feet[to];
        entries += feet[to] * depth(to);
      }
      groups.add(new Group(number, from, to, count, entries));
    }
    return groups;
  }

  long allFeet() {
    return Arrays.stream(feet).sum();
  }

  /** Returns the suffixes that lie in layers. */
  long entries() {
    return groups().stream().mapToLong(Group::entries).sum();
  }
}
