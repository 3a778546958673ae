package org.extsa.internal.spark.dedup;

import java.io.IOException;
import java.util.Iterator;
import org.apache.commons.io.function.Uncheck;
import org.apache.spark.TaskContext;
import org.apache.spark.util.TaskCompletionListener;
import org.extsa.internal.corpus.gateway.StretchSearch;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.Resources;
import org.extsa.internal.spark.TaskFolder;
import org.jspecify.annotations.Nullable;

/**
 * Packs the stretches that it is sent, in the order of the data, has them {@link StretchSearch
 * searched}, and answers with the windows that count.
 */
final class SortTask extends Outbox {
  private final Resources held = new Resources();
  private final Iterator<byte[]> letters;
  private final Rules rules;
  private final Census census;
  private final Replies marks =
      new Replies(Letter.Kind.MARKS, letter -> Replies.send(letter, this));
  private final StretchSearch search;
  private @Nullable RecentStretches recent;

  SortTask(Iterator<byte[]> letters, Rules rules, Census census) throws IOException {
    this.letters = letters;
    this.rules = rules;
    this.census = census;
    TaskContext.get()
        .addTaskCompletionListener((TaskCompletionListener) task -> Uncheck.run(held::close));
    TaskFolder local = held.add(new TaskFolder());
    this.search =
        held.add(
            new StretchSearch(
                local.storage(),
                TaskFolder.options(rules.memory(), rules.symbols()),
                local.folder(),
                rules.removal(),
                rules.overlap() ? null : rules.keep()));
    this.recent = rules.overlap() ? null : new RecentStretches(rules, census.share());
  }

  @Override
  boolean step() throws IOException {
    if (letters.hasNext()) {
      take(letters.next());
      return true;
    }
    recent = null;
    StretchSearch.Run run = search.next();
    if (run == null) {
      marks.flush();
      return false;
    }
    long place = run.place();
    marks.add(
        (int) (place >>> RowPartition.POSITION_BITS),
        place & Bits.mask(RowPartition.POSITION_BITS),
        run.windows());
    return true;
  }

  private void take(byte[] content) throws IOException {
    Letter.Opened letter = Letter.Opened.of(content);
    if (letter.kind() != Letter.Kind.STRETCHES) {
      Replies.send(content, this);
      return;
    }
    while (letter.hasMore()) {
      long run = letter.number();
      int size = (Letter.windowsOf(run) + rules.window() - 1) * rules.symbolBytes();
      int offset = letter.skip(size);
      if (recent != null && recent.standIn(content, offset, size, 0, 0) != RecentStretches.NONE) {
        marks.add(letter.partition(), Letter.positionOf(run), Letter.windowsOf(run));
      } else {
        long place =
            (long) letter.partition() << RowPartition.POSITION_BITS | Letter.positionOf(run);
        search.add(content, offset, size, place, census.sideOf(letter.partition()) == 0);
      }
    }
  }
}
