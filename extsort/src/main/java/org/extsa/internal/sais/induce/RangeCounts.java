package org.extsa.internal.sais.induce;

/** For each range of symbols, how many suffixes of each kind start in it. */
public record RangeCounts(long[] lType, long[] sType, long[] lms) {
  static RangeCounts zero(int ranges) {
    return new RangeCounts(new long[ranges], new long[ranges], new long[ranges]);
  }

  void add(RangeCounts other) {
    for (int range = 0; range < lms.length; range++) {
      lType[range] += other.lType[range];
      sType[range] += other.sType[range];
      lms[range] += other.lms[range];
    }
  }
}
