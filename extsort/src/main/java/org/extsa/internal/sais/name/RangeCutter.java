package org.extsa.internal.sais.name;

import java.util.List;
import java.util.stream.LongStream;
import org.extsa.internal.sais.text.Alphabet;

/** Cuts ascending names into the {@link Alphabet}'s ranges as their weights become known. */
final class RangeCutter {
  private final int maxWeight;
  private final int maxSymbols;
  private final LongStream.Builder starts = LongStream.builder();
  private long names;
  private long weight;
  private int symbols;
  private int maxMixedWeight;

  RangeCutter(int maxWeight, int maxSymbols) {
    this.maxWeight = maxWeight;
    this.maxSymbols = maxSymbols;
  }

  /** Adds the next name, with its number of occurrences. */
  void add(long occurrences) {
    if (names == 0 || weight + occurrences > maxWeight || symbols == maxSymbols) {
      starts.add(names);
      weight = 0;
      symbols = 0;
    }
    names++;
    weight += occurrences;
    if (++symbols > 1) {
      maxMixedWeight = Math.max(maxMixedWeight, (int) weight);
    }
  }

  long names() {
    return names;
  }

  /** Joins the parts, each of which counted its names from 0. */
  static Alphabet join(List<RangeCutter> parts) {
    LongStream.Builder all = LongStream.builder();
    long before = 0;
    int maxMixedWeight = 0;
    for (RangeCutter part : parts) {
      long base = before;
      part.starts.build().forEach(start -> all.add(base + start));
      before += part.names;
      maxMixedWeight = Math.max(maxMixedWeight, part.maxMixedWeight);
    }
    return new Alphabet(all.add(before).build().toArray(), maxMixedWeight);
  }
}
