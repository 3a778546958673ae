package org.extsa.internal.spark.dedup;

import java.io.IOException;
import java.util.Iterator;
import org.extsa.internal.corpus.sieve.SeenHashes;

/**
 * Sends each stretch that may count to the sorter of its key, where all copies of its windows meet.
 * A stretch that has been sent often enough stays: in a dedup all its windows count, and in an
 * overlap it shares the marks of its copy. Those answers travel with the stretches.
 */
final class StretchSender extends Outbox {
  private final int partition;
  private final Rules rules;
  private final Census census;
  private final SeenHashes kept;
  private final Stretches stretches;
  private final RecentStretches recent;
  private final Dealer dealer;
  private final Answers known;
  private int answered;
  private boolean read;

  StretchSender(Part part, Iterator<byte[]> keys, Rules rules, Census census) {
    this.partition = part.number;
    this.rules = rules;
    this.census = census;
    long length = census.lengths()[partition];
    this.kept = rules.newFilters(rules.stretchesIn(length), 4);
    while (keys.hasNext()) {
      for (Letter.Opened letter = Letter.Opened.of(keys.next()); letter.hasMore(); ) {
        kept.add(0, letter.number());
      }
    }
    this.stretches = new Stretches(part, rules, census.hot());
    this.recent = new RecentStretches(rules, length);
    this.dealer =
        new Dealer(this, Letter.Kind.STRETCHES, partition, census.sorters(), rules.memory());
    this.known =
        new Answers(
            rules.overlap() ? Letter.Kind.ALIASES : Letter.Kind.MARKS,
            letter -> post(census.sorterOf((long) partition + answered++), 0, letter));
  }

  @Override
  boolean step() throws IOException {
    read = read || !stretches.advance();
    if (read) {
      known.flush();
      return dealer.sendRest();
    }
    for (int done = 0;
        done < stretches.windows() && kept.has(0, stretches.key());
        done += Letter.MAX_RUN) {
      send(stretches.offset() + done, Math.min(Letter.MAX_RUN, stretches.windows() - done));
    }
    return true;
  }

  private void send(int first, int windows) {
    byte[] text = stretches.document().searched();
    long position = stretches.document().position() + first;
    int offset = first * rules.symbolBytes();
    int size = (windows + rules.window() - 1) * rules.symbolBytes();
    long copy =
        recent.standIn(
            text,
            offset,
            size,
            position,
            rules.overlap() ? Answers.startOf(Answers.segmentOf(position)) : 0);
    if (copy == RecentStretches.NONE) {
      Letter letter = dealer.to(census.sorterOf(stretches.key()));
      letter.add(Letter.run(position, windows));
      letter.write(text, offset, size);
    } else if (rules.overlap()) {
      known.add(partition, position, windows).add(copy);
    } else {
      known.add(partition, position, windows);
    }
  }
}
