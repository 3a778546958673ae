package org.extsa.internal.corpus.dedup.act;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.extsa.corpus.Action;
import org.extsa.corpus.Coverage;
import org.extsa.corpus.Removal;
import org.extsa.internal.corpus.dedup.match.Matching;
import org.extsa.internal.corpus.dedup.match.SearchedText;
import org.extsa.internal.corpus.dedup.shape.Cuts;
import org.extsa.internal.corpus.dedup.shape.ShapedCuts;
import org.extsa.internal.corpus.dedup.sieve.Haystack;
import org.extsa.internal.corpus.records.ActionRule;
import org.extsa.internal.corpus.records.CutList;
import org.extsa.internal.corpus.work.Workspace;
import org.extsa.internal.format.DocumentTable;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.operation.Monitor;
import org.jspecify.annotations.Nullable;

/**
 * Walks once through the documents and their hits. On the first side it applies the action to the
 * cuts, counts them and lists them. On the second it reports what was found.
 */
public final class Tally {
  private final Workspace work;
  private final Monitor monitor;
  private final Haystack.Origin copies;
  private final WorkCorpus corpus;
  private final Removal removal;
  private final ActionRule rule;
  private final DocumentWalk walk;
  private final Locator locator;
  private final CutList list;
  private final ShapedCuts shaped;
  private final DocumentTable.Cursor again;
  private final CorpusLog.Finder finder;
  private final DocumentTable searched;
  private final @Nullable Effects effects;
  private long documentsIn;
  private long documentsOut;
  private long symbolsIn;
  private long symbolsOut;

  /** What has become of the first side, and the length that all documents would have packed. */
  public record Counts(
      long documentsIn, long documentsOut, long symbolsIn, long symbolsOut, long length) {}

  public Tally(
      Workspace work, WorkCorpus corpus, SearchedText text, Matching.Found found, Removal removal)
      throws IOException {
    this.work = work;
    this.monitor = work.monitor();
    this.copies = found.copies();
    this.corpus = corpus;
    this.removal = removal;
    this.rule = ActionRule.of(removal);
    this.walk = new DocumentWalk(corpus, text, found.hits());
    this.locator = new Locator(corpus, text);
    this.list = corpus.newCutList();
    this.shaped = new ShapedCuts(walk.cuts(), corpus.text().open(ByteScanner.HEAD_BYTES), removal);
    this.again = corpus.haystack().table().cursor();
    this.finder = corpus.log().new Finder();
    this.searched = text.haystack().table();
    this.effects = corpus.isOverlap() ? new Effects(work, found) : null;
  }

  /** Goes through the first side. It also writes the ranges and the matches, if they are wanted. */
  public CutList listCuts(@Nullable OutputStream ranges, @Nullable OutputStream matches)
      throws IOException {
    try (Workspace own = work.part("matches")) {
      MatchList listed = matches == null ? null : new MatchList(own, walk, corpus.log());
      List<Cuts.Listener> listeners =
          Stream.<Cuts.Listener>of(listed, effects).filter(Objects::nonNull).toList();
      walk.cuts()
          .listen(
              (start, end, hit) -> {
                for (Cuts.Listener listener : listeners) {
                  listener.covered(start, end, hit);
                }
              });
      while (walk.nextFile()) {
        list.beginFile(walk.position(), walk.input().notesStart());
        while (walk.nextRecord()) {
          listRecord(walk.documents(), ranges);
          list.endRecord(walk.position(), walk.notesEnd());
        }
        list.endFile(walk.position(), walk.notesEnd());
      }
      if (listed != null) {
        listed.writeTo(requireNonNull(matches), copies, locator);
      }
    }
    return list;
  }

  private void listRecord(long documents, @Nullable OutputStream ranges) throws IOException {
    list.beginRecord(documents);
    long start = walk.position();
    long cut = 0;
    for (long done = 0; done < documents; done++) {
      cut += listDocument(ranges);
    }
    for (long done = 0; list.hasPaths() && done < documents; done++) {
      list.addPath(finder.find(documentsIn + done).path());
    }
    long length = walk.position() - start - documents;
    boolean stays = rule.stays(length, cut);
    if (rule.action() == Action.DROP && cut > 0) {
      listWhole(start, !stays);
      cut = stays ? 0 : length;
    }
    if (effects != null) {
      effects.endRecord(cut > 0);
    }
    documentsIn += documents;
    documentsOut += stays ? documents : 0;
    symbolsIn += length;
    symbolsOut += length - cut;
    monitor.checkRunning();
  }

  /** Returns the symbols that are cut. */
  private long listDocument(@Nullable OutputStream ranges) throws IOException {
    walk.nextDocument();
    DocumentTable.Cursor document = walk.document();
    shaped.open(
        document.start(),
        document.end(),
        rule.action() == Action.CUT && walk.input().source().hasCells());
    long position = document.start();
    long cut = 0;
    while (shaped.advance()) {
      list.add(shaped.start() - position, shaped.end() - shaped.start());
      cut += shaped.end() - shaped.start();
      position = shaped.end();
      monitor.checkRunning();
      if (ranges != null) {
        long passed =
            corpus.passedDocuments() == 0
                ? corpus.seenLength()
                : finder.find(document.document()).passed();
        ranges.write(
            ((passed + shaped.start()) + " " + (passed + shaped.end()) + "\n").getBytes(US_ASCII));
      }
    }
    list.add(document.end() - position, 0);
    return cut;
  }

  /** Lists the documents since a position again, each cut wholly or not at all. */
  private void listWhole(long from, boolean cut) throws IOException {
    list.restartRecord();
    for (long start = from; start < walk.position(); start = again.end() + 1) {
      again.seek(start);
      long length = again.end() - start;
      if (cut && length > 0) {
        list.add(0, length);
      }
      list.add(cut ? 0 : length, 0);
    }
  }

  /** Goes through the second side, and returns the documents that were not searched. */
  public long reportCoverage(Consumer<Coverage> consumer) throws IOException {
    return new Coverages(walk, locator, removal, monitor).report(consumer);
  }

  /** Returns where a position of the searched text would be if all documents were packed. */
  public long packedPosition(long position) throws IOException {
    return corpus.seenLength() + locator.packed(position);
  }

  /** Returns, once the first side is done, the documents of the second that cost it the most. */
  public List<Coverage.Effect> effects() throws IOException {
    return effects == null ? List.of() : effects.most(searched, documentsIn, finder);
  }

  public Counts counts() {
    long documents = corpus.passedDocuments();
    long symbols = corpus.passedSymbols();
    return new Counts(
        documents + documentsIn,
        documents + documentsOut,
        symbols + symbolsIn,
        symbols + symbolsOut,
        corpus.packedLength());
  }
}
