package org.extsa.internal.spark.dedup;

import java.io.IOException;
import java.util.Iterator;
import org.extsa.internal.corpus.gateway.WindowKeys;

/**
 * Sends each stretch that may count to the sorter of its key, where all copies of its windows meet.
 * A stretch that has been sent often enough stays: in a dedup all its windows count, and in an
 * overlap it shares the marks of its copy. Those answers travel with the stretches.
 */
final class StretchSender extends Outbox {
  private final int partition;
  private final Rules rules;
  private final Census census;
  private final WindowKeys.Filters kept;
  private final Stretches stretches;
  private final RecentStretches recent;
  private final Postbags dealer;
  private final Replies known;
  private int answered;
  private boolean read;

  StretchSender(RowPartition part, Iterator<byte[]> keys, Rules rules, Census census) {
    this.partition = part.number;
    this.rules = rules;
    this.census = census;
    long length = census.lengths()[partition];
    this.kept =
        new WindowKeys.Filters(WindowKeys.stretchesIn(length, rules.window()), rules.memory() / 4);
    while (keys.hasNext()) {
      for (Letter.Opened letter = Letter.Opened.of(keys.next()); letter.hasMore(); ) {
        kept.add(0, letter.number());
      }
    }
    this.stretches = new Stretches(part, rules, census.hot());
    this.recent = new RecentStretches(rules, length);
    this.dealer =
        new Postbags(this, Letter.Kind.STRETCHES, partition, census.sorters(), rules.memory());
    this.known =
        new Replies(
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
    WindowKeys own = stretches.current();
    for (int done = 0; done < own.windows() && kept.has(0, own.key()); done += Letter.MAX_RUN) {
      send(own.offset() + done, Math.min(Letter.MAX_RUN, own.windows() - done));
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
            rules.overlap() ? Replies.startOf(Replies.segmentOf(position)) : 0);
    if (copy == RecentStretches.NONE) {
      Letter letter = dealer.to(census.sorterOf(stretches.current().key()));
      letter.add(Letter.run(position, windows));
      letter.write(text, offset, size);
    } else if (rules.overlap()) {
      known.add(partition, position, windows).add(copy);
    } else {
      known.add(partition, position, windows);
    }
  }
}
