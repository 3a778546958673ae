package org.extsa.internal.sais.text;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.extsa.internal.io.stream.StateReader;
import org.extsa.internal.io.stream.StateWriter;
import org.extsa.internal.io.stream.VarintReader;
import org.extsa.internal.sais.plan.MemoryPlan;

/**
 * Tells apart the names that start with a {@link Terminators terminator}. They are stored by their
 * content, as the least names, so that dictionaries and lexicon stay small. As the text is read,
 * each of their occurrences gets the next number, and all other names move up. What is read is then
 * an ordinary text that sorts as the collection does.
 *
 * @param names the stored names below this start with a terminator
 * @param occurrences how many of those each block has
 */
public record Numbering(long names, Blocks occurrences) {
  /** Takes, for each block, how many such names its dictionary and its text have. */
  public static Numbering of(NamedBlocks stored, int[] distinct, int[] occurrences, MemoryPlan plan)
      throws IOException {
    VarintReader gaps = new VarintReader(plan.frameBytes());
    long names = 0;
    for (int block = 0; block < distinct.length; block++) {
      long name = 0;
      for (int id = 0; id < distinct[block]; id++) {
        name += (id == 0 ? gaps.open(stored.dictionaries().get(block)) : gaps).next();
        names = Math.max(names, name + 1);
      }
    }
    return new Numbering(names, Blocks.ofSizes(occurrences));
  }

  private long moved(long name) {
    return name - names + occurrences.textLength();
  }

  /** Returns the stored alphabet with the numbers, each of which occurs once, in ranges so wide. */
  Alphabet apply(Alphabet stored, int width) {
    long numbers = occurrences.textLength();
    LongStream ofNumbers = LongStream.iterate(0, start -> start < numbers, start -> start + width);
    LongStream ofOthers =
        IntStream.rangeClosed(0, stored.ranges())
            .mapToLong(range -> moved(Math.max(names, stored.start(range))))
            .distinct();
    return new Alphabet(
        LongStream.concat(ofNumbers, ofOthers).toArray(),
        (int) Math.max(stored.maxMixedWeight(), Math.min(width, numbers)));
  }

  SymbolReader apply(SymbolReader stored) {
    return new SymbolReader() {
      private long number;

      @Override
      public void seek(int block) {
        stored.seek(block);
        number = occurrences.start(block);
      }

      @Override
      public long next() throws IOException {
        long name = stored.next();
        return name == END ? END : name < names ? number++ : moved(name);
      }
    };
  }

  /** Rewrites a block's pane. At the text's start, its position 0 is no occurrence. */
  void apply(Pane pane, int block, boolean startsText) {
    long[] stored = pane.levelSymbols();
    int size = pane.alphabetSize();
    int found = Arrays.binarySearch(stored, 0, size, names);
    int shared = found < 0 ? ~found : found;
    long first = occurrences.start(block) - (!startsText && pane.get(0) < shared ? 1 : 0);
    int numbers = pane.number(shared, startsText ? 1 : 0);
    long[] symbols = pane.reserveLevelSymbols(pane.alphabetSize());
    System.arraycopy(stored, shared, symbols, numbers, size - shared);
    for (int symbol = 0; symbol < pane.alphabetSize(); symbol++) {
      symbols[symbol] = symbol < numbers ? first + symbol : moved(symbols[symbol]);
    }
  }

  void save(StateWriter out) throws IOException {
    occurrences.save(out.number(names));
  }

  static Numbering load(StateReader in) throws IOException {
    return new Numbering(in.number(), Blocks.load(in));
  }
}
