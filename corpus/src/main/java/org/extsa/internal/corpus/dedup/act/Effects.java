package org.extsa.internal.corpus.dedup.act;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.extsa.corpus.Coverage;
import org.extsa.internal.corpus.dedup.match.Hit;
import org.extsa.internal.corpus.dedup.match.Matching;
import org.extsa.internal.corpus.dedup.shape.Cuts;
import org.extsa.internal.corpus.work.Workspace;
import org.extsa.internal.format.DocumentTable;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.io.bytes.FileOutput;
import org.extsa.internal.io.bytes.SortedSpill;

/**
 * Finds the documents of an overlap's second side that cost the most records. A record counts for
 * the document that holds the copy of one of its cuts, once. The copies lie anywhere, so they are
 * looked up last, in their own order.
 */
final class Effects implements Cuts.Listener {
  private static final int KEPT = 10;
  private static final Comparator<Count> MOST_FIRST =
      Comparator.comparingLong(Count::records).reversed().thenComparingLong(Count::document);

  private final Workspace work;
  private final Matching.Found found;
  private final FileOutput ofRecord;
  private final ByteScanner ofRecordRead = new ByteScanner(0);
  private final SortedSpill byCopy;
  private final PriorityQueue<Count> most = new PriorityQueue<>(MOST_FIRST.reversed());
  private long records;
  private long latestPair = -1;
  private Count latest = new Count(-1, 0);

  private record Count(long document, long records) {}

  Effects(Workspace work, Matching.Found found) throws IOException {
    this.work = work;
    this.found = found;
    this.ofRecord = work.create("copies", ByteScanner.HEAD_BYTES);
    this.byCopy = work.sorter("by-copy");
  }

  @Override
  public void covered(long start, long end, Hit hit) throws IOException {
    ofRecord.writeNumber(hit.copy());
    for (long other : found.alike().getOrDefault(hit.copy(), List.of())) {
      ofRecord.writeNumber(other);
    }
  }

  void endRecord(boolean affected) throws IOException {
    if (affected) {
      byte[] record = ByteBuffer.allocate(Long.BYTES).putLong(records++).array();
      ofRecordRead.open(ofRecord.open(0, ofRecord.position()));
      while (ofRecordRead.peek(0) >= 0) {
        byCopy.add(ofRecordRead.readNumber(), record);
      }
    }
    ofRecord.rewind(0);
  }

  /** Takes the searched documents, of which those from {@code first} on are the second side. */
  List<Coverage.Effect> most(DocumentTable searched, long first, CorpusLog.Finder finder)
      throws IOException {
    DocumentTable.Cursor document = searched.cursor();
    SortedSpill pairs = work.sorter("pairs");
    // Billions on both sides would make some records count as one.
    long perDocument = Long.MAX_VALUE / (searched.documents() - first + 1);
    byCopy.drain(
        item -> {
          document.seek(found.copies().of(item.key()));
          pairs.add(
              (document.document() - first) * perDocument
                  + ByteBuffer.wrap(item.content()).getLong() % perDocument,
              new byte[0]);
        });
    pairs.drain(pair -> count(pair.key() / perDocument, pair.key()));
    endDocument();
    List<Coverage.Effect> effects = new ArrayList<>();
    for (Count count : most.stream().sorted(MOST_FIRST).toList()) {
      CorpusLog.Entry entry = finder.find(first + count.document());
      effects.add(
          new Coverage.Effect(
              count.document(), entry.input().source().file(), entry.line(), count.records()));
    }
    return List.copyOf(effects);
  }

  private void count(long document, long pair) {
    if (document != latest.document()) {
      endDocument();
      latest = new Count(document, 1);
    } else if (pair != latestPair) {
      latest = new Count(document, latest.records() + 1);
    }
    latestPair = pair;
  }

  private void endDocument() {
    if (latest.records() > 0) {
      most.add(latest);
    }
    if (most.size() > KEPT) {
      most.remove();
    }
  }
}
