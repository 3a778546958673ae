package org.extsa.internal.spark.dedup;

import java.io.IOException;
import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.extsa.internal.corpus.gateway.ShortFinder;
import org.extsa.internal.io.Bits;

/**
 * The test documents that are shorter than a window. Each partition of the first side is sent all
 * of them, and seeks them itself.
 */
final class ShortOnes {
  private static final int LETTER_BYTES = 64 << 10;

  private final ShortFinder finder;
  private final long[] origins;

  /** Takes the letters at the start of an inbox. */
  ShortOnes(Inbox inbox, Rules rules) throws IOException {
    this.finder = new ShortFinder(rules.symbolBytes());
    LongStream.Builder places = LongStream.builder();
    long room = Math.min(1 << 27, rules.memory() / 2 / ShortFinder.BYTES_PER_SYMBOL);

    for (Letter.Opened letter; (letter = inbox.takeIf(Letter.Kind.SHORT_ONES)) != null; ) {
      while (letter.hasMore()) {
        places.add((long) letter.partition() << RowPartition.POSITION_BITS | letter.number());
        int length = (int) letter.number();
        byte[] bytes = new byte[length * rules.symbolBytes()];
        letter.items().get(bytes);
        finder.add(bytes);
        room -= length + 1;
      }
      if (room < 0) {
        throw new IllegalStateException(
            "the short test documents do not fit in a task's memory, which needs "
                + 2 * ShortFinder.BYTES_PER_SYMBOL
                + " bytes for each of their symbols");
      }
    }

    this.origins = places.build().toArray();
  }

  /** Returns the letters of one partition, which are none on the first side. */
  static Outbox send(RowPartition part, Rules rules, Census census) {
    return new Outbox() {
      private final Letter letter = new Letter(Letter.Kind.SHORT_ONES, part.number);

      @Override
      boolean step() throws IOException {
        RowPartition.Document document =
            census.sideOf(part.number) == 0 ? null : part.nextDocument();
        if (document != null && document.length() > 0 && document.length() < rules.window()) {
          letter.add(document.position());
          letter.add(document.length());
          letter.write(document.searched(), 0, document.length() * rules.symbolBytes());
        }
        if (letter.size() >= LETTER_BYTES || (document == null && letter.hasItems())) {
          byte[] content = letter.seal();
          IntStream.range(0, census.firstSide())
              .forEach(task -> post(task, Replies.FIRST_RANK, content));
        }
        return document != null;
      }
    };
  }

  /** Covers each place of a document that holds one. */
  void cover(RowPartition.Document document, BitSet covered) throws IOException {
    finder.cover(document.searched(), document.length(), covered);
  }

  /** Searches a partition, and answers with a mark at the start of each that it holds. */
  Outbox search(RowPartition part) {
    return new Outbox() {
      @Override
      boolean step() throws IOException {
        for (RowPartition.Document document;
            origins.length > 0 && (document = part.nextDocument()) != null; ) {
          cover(document, new BitSet());
        }
        Replies marks = new Replies(Letter.Kind.MARKS, letter -> Replies.send(letter, this));
        IntStream.range(0, origins.length)
            .filter(finder::wasSeen)
            .mapToLong(pattern -> origins[pattern])
            .sorted()
            .forEach(
                place ->
                    marks.add(
                        (int) (place >>> RowPartition.POSITION_BITS),
                        place & Bits.mask(RowPartition.POSITION_BITS),
                        1));
        marks.flush();
        return false;
      }
    };
  }
}
