package org.extsa.internal.spark.dedup;

import java.io.IOException;
import java.util.Iterator;
import org.apache.spark.api.java.JavaRDD;
import org.extsa.internal.corpus.gateway.WindowKeys;

/**
 * Finds the keys that were seen twice, or on both sides. The windows of any other key cannot count.
 */
final class KeyRound {
  private static final int REMEMBERED = 1 << 16;

  private KeyRound() {}

  /** Returns, for each partition, letters with its keys that may count. */
  static JavaRDD<byte[]> run(JavaRDD<RowPartition> parts, Rules rules, Census census) {
    JavaRDD<byte[]> keys =
        Post.deliver(parts.flatMap(part -> new Sending(part, rules, census)), census.sorters());
    // The shuffle is read twice: to count, and to reply.
    return Post.deliver(
        keys.zipPartitions(keys, (counted, asked) -> new Replying(counted, asked, rules, census)),
        census.partitions());
  }

  private static final class Sending extends Outbox {
    private final Census census;
    private final Stretches stretches;
    private final Postbags dealer;
    private final int enough;
    private final long[] recent = new long[REMEMBERED];
    private final byte[] timesSent = new byte[REMEMBERED];
    private boolean read;

    Sending(RowPartition part, Rules rules, Census census) {
      this.census = census;
      this.stretches = new Stretches(part, rules, census.hot());
      this.dealer =
          new Postbags(this, Letter.Kind.KEYS, part.number, census.sorters(), rules.memory());
      this.enough = rules.overlap() ? 1 : 2;
    }

    @Override
    boolean step() throws IOException {
      read = read || !stretches.advance();
      if (read) {
        return dealer.sendRest();
      }
      long key = stretches.current().key();
      int slot = (int) (key % REMEMBERED);
      if (recent[slot] != key) {
        recent[slot] = key;
        timesSent[slot] = 0;
      }
      for (int left = stretches.current().sightings();
          left > 0 && timesSent[slot] < enough;
          left--) {
        dealer.to(census.sorterOf(key)).add(key);
        timesSent[slot]++;
      }
      return true;
    }
  }

  private static final class Replying extends Outbox {
    private final Iterator<byte[]> asked;
    private final Census census;
    private final WindowKeys.Filters seen;

    Replying(Iterator<byte[]> counted, Iterator<byte[]> asked, Rules rules, Census census) {
      this.asked = asked;
      this.census = census;
      this.seen =
          new WindowKeys.Filters(
              WindowKeys.stretchesIn(census.share(), rules.window()), rules.memory() / 2);
      while (counted.hasNext()) {
        for (Letter.Opened letter = Letter.Opened.of(counted.next()); letter.hasMore(); ) {
          if (rules.overlap()) {
            seen.add(census.sideOf(letter.partition()), letter.number());
          } else {
            seen.count(letter.number());
          }
        }
      }
    }

    @Override
    boolean step() {
      if (!asked.hasNext()) {
        return false;
      }
      Letter.Opened letter = Letter.Opened.of(asked.next());
      Letter reply = new Letter(Letter.Kind.KEYS, letter.partition());
      while (letter.hasMore()) {
        long key = letter.number();
        if (seen.has(1 - census.sideOf(letter.partition()), key)) {
          reply.add(key);
        }
      }
      if (reply.hasItems()) {
        post(letter.partition(), 0, reply.seal());
      }
      return true;
    }
  }
}
