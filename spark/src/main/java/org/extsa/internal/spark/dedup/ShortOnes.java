package org.extsa.internal.spark.dedup;

import java.io.IOException;
import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.extsa.internal.corpus.match.ShortPatterns;
import org.extsa.internal.corpus.text.Symbols;
import org.extsa.internal.io.Bits;

/**
 * The test documents that are shorter than a window. Each partition of the first side is sent all
 * of them, and seeks them itself.
 */
final class ShortOnes {
  private static final int LETTER_BYTES = 64 << 10;
  private static final int BLOCK = 1 << 12;

  private final Rules rules;
  private final ShortPatterns patterns;
  private final long[] origins;
  private final long[] found;
  private final BitSet seen = new BitSet();

  /** Takes the letters at the start of an inbox. */
  ShortOnes(Inbox inbox, Rules rules) {
    this.rules = rules;
    IntStream.Builder symbols = IntStream.builder();
    IntStream.Builder starts = IntStream.builder().add(0);
    LongStream.Builder places = LongStream.builder();
    long room = Math.min(1 << 27, rules.memory() / 2 / ShortPatterns.BYTES_PER_SYMBOL);
    int total = 0;
    for (Letter.Opened letter; (letter = inbox.takeIf(Letter.Kind.SHORT_ONES)) != null; ) {
      while (letter.hasMore()) {
        places.add((long) letter.partition() << Part.POSITION_BITS | letter.number());
        int length = (int) letter.number();
        byte[] bytes = new byte[length * rules.symbolBytes()];
        letter.items().get(bytes);
        LongStream.of(rules.symbols().decode(bytes)).forEach(symbol -> symbols.add((int) symbol));
        total += length;
        starts.add(total);
        room -= length + 1;
      }
      if (room < 0) {
        throw new IllegalStateException(
            "the short test documents do not fit in a task's memory, which needs "
                + 2 * ShortPatterns.BYTES_PER_SYMBOL
                + " bytes for each of their symbols");
      }
    }
    this.patterns = new ShortPatterns(symbols.build().toArray(), starts.build().toArray());
    this.origins = places.build().toArray();
    this.found = new long[origins.length == 0 ? 0 : BLOCK + 2 * rules.window()];
  }

  /** Returns the letters of one partition, which are none on the first side. */
  static Outbox send(Part part, Rules rules, Census census) {
    return new Outbox() {
      private final Letter letter = new Letter(Letter.Kind.SHORT_ONES, part.number);

      @Override
      boolean step() throws IOException {
        Part.Document document = census.sideOf(part.number) == 0 ? null : part.nextDocument();
        if (document != null && document.length() > 0 && document.length() < rules.window()) {
          letter.add(document.position());
          letter.add(document.length());
          letter.write(document.searched(), 0, document.length() * rules.symbolBytes());
        }
        if (letter.size() >= LETTER_BYTES || (document == null && letter.hasItems())) {
          byte[] content = letter.seal();
          IntStream.range(0, census.firstSide())
              .forEach(task -> post(task, Answers.FIRST_RANK, content));
        }
        return document != null;
      }
    };
  }

  /** Covers each place of a document that holds one. */
  void cover(Part.Document document, BitSet covered) throws IOException {
    Symbols text = Symbols.of(document.searched(), rules.symbolBytes());
    for (long at = 0;
        origins.length > 0 && at < document.length();
        at += found.length - rules.window()) {
      int count = (int) Math.min(found.length, document.length() - at);
      text.read(at, count, found);
      patterns.find(found, count);
      for (int i = 0; i < count; i++) {
        int longest = (int) found[i];
        if (longest != ShortPatterns.NONE) {
          covered.set((int) at + i, (int) at + i + patterns.length(longest));
        }
        for (int pattern = longest;
            pattern != ShortPatterns.NONE && !seen.get(pattern);
            pattern = patterns.prefixOf(pattern)) {
          seen.set(pattern);
        }
      }
    }
  }

  /** Searches a partition, and answers with a mark at the start of each that it holds. */
  Outbox search(Part part) {
    return new Outbox() {
      @Override
      boolean step() throws IOException {
        for (Part.Document document;
            origins.length > 0 && (document = part.nextDocument()) != null; ) {
          cover(document, new BitSet());
        }
        Answers marks = new Answers(Letter.Kind.MARKS, letter -> Answers.send(letter, this));
        IntStream.range(0, origins.length)
            .filter(pattern -> seen.get(patterns.firstEqual(pattern)))
            .mapToLong(pattern -> origins[pattern])
            .sorted()
            .forEach(
                place ->
                    marks.add(
                        (int) (place >>> Part.POSITION_BITS),
                        place & Bits.mask(Part.POSITION_BITS),
                        1));
        marks.flush();
        return false;
      }
    };
  }
}
