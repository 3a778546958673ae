package org.extsa.internal.sais.unfold;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.extsa.internal.io.Bits;
import org.extsa.internal.operation.Workers;
import org.extsa.internal.sais.pass.Pass;
import org.extsa.internal.sais.plan.SortContext;
import org.extsa.internal.sais.text.Slices;
import org.extsa.internal.sais.text.Word;

/**
 * Takes the LMS suffixes in descending order, a slice at a time, and unfolds each into the entries
 * of the word before it.
 *
 * <p>A round is cut into pieces of equal size, of which each thread groups one in a <em>wave</em>.
 * In the next wave, each thread also passes its share of the buckets on to their outlets. No piece
 * depends on what another writes.
 */
final class Deal {
  private final SortContext context;
  private final Slices slices;
  private final int lastLead;
  private final BucketMap layout;
  private final SliceTable table;
  private final Outlets outlets;
  private final Round round;
  private final List<Piece> pieces;
  private final int pieceEntries;
  private final Position start;
  private List<Piece.Groups> filling;
  private List<Piece.Groups> waiting;
  private int waitingPieces;
  private long taken;
  private long entries;

  /** The open slice, and the LMS suffixes up to its end. */
  private int slice = Word.LAYERS;

  private long sliceEnd;

  /**
   * How far the pass is.
   *
   * @param taken the LMS suffixes, and at last the sentinel
   * @param places see {@link Outlets#places}; none at the start
   */
  record Position(long taken, long entries, long[] places) {
    static final Position START = new Position(0, 0, new long[0]);
  }

  Deal(
      SortContext context,
      Round round,
      Endings endings,
      BucketMap layout,
      Outlets outlets,
      Position start)
      throws IOException {
    this.context = context;
    this.slices = endings.slices();
    this.lastLead = endings.lastLead();
    this.layout = layout;
    this.table = new SliceTable(context, endings, layout);
    this.outlets = outlets;
    this.round = round;
    this.pieceEntries = (int) Math.min(context.plan().unfolding().pieceEntries(), layout.length());
    this.pieces =
        Stream.generate(() -> new Piece(pieceEntries + slices.longestWord(), layout))
            .limit(partsFor(layout.dealtEntries(), context.plan().threads()))
            .toList();
    this.filling = pieces.stream().map(piece -> piece.newGroups(outlets.most())).toList();
    this.waiting = pieces.stream().map(piece -> piece.newGroups(outlets.most())).toList();
    this.start = start;
    this.taken = start.taken();
    this.entries = start.entries();
    outlets.resume(start.places(), Math.min(layout.ranges().count(), start.places().length));
  }

  private int partsFor(long count, int most) {
    return (int) Math.max(1, Math.min(most, count / context.plan().rounds().leastChunk()));
  }

  /** Returns the entries that have been dealt. */
  long entries() {
    return entries;
  }

  /** Deals the next LMS suffixes. */
  void take(Pass.Round handed) throws IOException {
    for (int used = 0; used < handed.size(); ) {
      openSlice();
      int count =
          round.take(handed, used, (int) Math.min(handed.size() - used, sliceEnd - taken), table);
      dealRound();
      used += count;
      taken += count;
    }
  }

  /** Deals the sentinel, which comes last. */
  void takeSentinel() throws IOException {
    openSlice();
    round.takeSentinel(layout.length(), lastLead, table);
    dealRound();
    taken++;
  }

  /** Opens the slice of the next suffix, unless it is open. */
  private void openSlice() throws IOException {
    if (taken < sliceEnd) {
      return;
    }
    flush(layout.ranges().count());
    while (sliceEnd <= taken) {
      sliceEnd += slices.seeds()[--slice];
    }
    int[] frequent = layout.frequent().of(slice);
    table.load(slice, frequent);
    outlets.open(frequent);
    boolean isBegun = taken > sliceEnd - slices.seeds()[slice];
    outlets.resume(start.places(), isBegun ? outlets.count() : 0);
  }

  private void dealRound() throws IOException {
    long count = round.entries();
    int parts = partsFor(count, pieces.size());
    long waves = Bits.ceilDiv(count, (long) parts * pieceEntries);
    long size = Bits.ceilDiv(count, waves * parts);
    for (long wave = 0; wave < waves; wave++) {
      long first = wave * parts * size;
      List<Piece.Groups> ready = waiting.subList(0, waitingPieces);
      outlets.share(ready, parts);
      context
          .monitor()
          .workers()
          .each(
              parts,
              part -> {
                // A file takes one write at a time, so the threads do not all write at once.
                if (part % 2 == 0) {
                  outlets.prepend(ready, part);
                }
                int from = round.suffixAt(first + part * size);
                int to = round.suffixAt(first + (part + 1) * size);
                pieces.get(part).group(round, from, to, table, outlets.count(), filling.get(part));
                if (part % 2 == 1) {
                  outlets.prepend(ready, part);
                }
              });
      List<Piece.Groups> spare = waiting;
      waiting = filling;
      filling = spare;
      waitingPieces = parts;
    }
    entries += count;
  }

  /** Passes on the last wave, and empties the buffers from a bucket on. */
  private void flush(int firstBucket) throws IOException {
    List<Piece.Groups> ready = waiting.subList(0, waitingPieces);
    Workers workers = context.monitor().workers();
    outlets.share(ready, Math.max(1, ready.size()));
    workers.each(ready.size(), part -> outlets.prepend(ready, part));
    workers.each(pieces.size(), part -> outlets.flush(firstBucket, part, pieces.size()));
    waitingPieces = 0;
  }

  /** Writes all that has been dealt, and returns where a later process would go on. */
  Position pause() throws IOException {
    flush(0);
    return new Position(taken, entries, outlets.places());
  }
}
