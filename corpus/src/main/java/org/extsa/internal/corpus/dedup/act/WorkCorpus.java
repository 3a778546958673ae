package org.extsa.internal.corpus.dedup.act;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import org.extsa.SymbolType;
import org.extsa.corpus.Ignore;
import org.extsa.corpus.Removal;
import org.extsa.corpus.ShortDocuments;
import org.extsa.internal.classic.Input;
import org.extsa.internal.corpus.dedup.match.Goal;
import org.extsa.internal.corpus.dedup.match.SearchedText;
import org.extsa.internal.corpus.dedup.match.Sequences;
import org.extsa.internal.corpus.dedup.sieve.Haystack;
import org.extsa.internal.corpus.dedup.sieve.HaystackWriter;
import org.extsa.internal.corpus.packed.PackWriter;
import org.extsa.internal.corpus.records.ActionRule;
import org.extsa.internal.corpus.records.CutList;
import org.extsa.internal.corpus.records.DocumentSink;
import org.extsa.internal.corpus.records.Marking;
import org.extsa.internal.corpus.work.Workspace;
import org.extsa.internal.format.DocumentTable;
import org.extsa.internal.io.Causes;
import org.extsa.internal.io.bytes.FileOutput;
import org.extsa.internal.io.bytes.Region;
import org.jspecify.annotations.Nullable;

/**
 * The documents as they are worked on: a packed text, its table, a {@link CorpusLog}, and notes of
 * all else that their files held. So the inputs are read once, and may be pipes.
 */
public final class WorkCorpus implements DocumentSink {
  private final Workspace work;
  private final Removal removal;
  private final @Nullable Marking marking;
  private final boolean marksByPath;
  private final boolean overlap;
  private final HaystackWriter packed;
  private final PackWriter writer;
  private final FileOutput notes;
  private final CorpusLog log;
  private final Sequences sequences;
  private String path = "";
  private long notesKept;
  private long documentsKept;
  private long passedDocuments;
  private long passedSymbols;
  private long seenPassed;
  private int sides;
  private @Nullable Haystack finished;

  public WorkCorpus(Workspace work, Goal goal, @Nullable Marking marking) throws IOException {
    this.work = work;
    this.removal = goal.removal();
    this.marking = marking;
    this.overlap = goal.keep() == null;
    this.marksByPath = marking != null && marking.byPath();
    this.packed = new HaystackWriter(work, "read");
    this.writer = packed.documents();
    this.notes = work.create("notes");
    this.sequences = new Sequences(work);
    this.log = new CorpusLog(work, overlap || needs().paths());
  }

  @Override
  public void beginFile(Input input) throws IOException {
    sequences.beginFile(writer.documents(), input.alphabet(), sides);
    log.beginFile(new CorpusLog.Input(input, notesKept, notes.position()));
    notesKept = notes.position();
  }

  @Override
  public Needs needs() {
    return new Needs(
        removal.matches().isPresent() || (sides == 0 && marksByPath),
        false,
        sides == 0 ? marking : null,
        sides == 0 && removal.output().isPresent() ? removal.action() : null);
  }

  @Override
  public @Nullable FileOutput notes() {
    return removal.output().isPresent() && sides == 0 ? notes : null;
  }

  @Override
  public OutputStream begin() throws IOException {
    path = "";
    return writer.begin();
  }

  @Override
  public void path(String spelled) {
    path = spelled;
  }

  @Override
  public void commit() throws IOException {
    writer.commit();
    log.addDocument(path, passedSymbols + passedDocuments);
  }

  @Override
  public void endRecord(long line) throws IOException {
    writer.endRecord(line);
    log.endRecord(line, writer.documents() - documentsKept, notes.position() - notesKept);
    documentsKept = writer.documents();
    notesKept = notes.position();
  }

  @Override
  public void dropRecord() {
    writer.dropRecord();
    log.dropRecord();
    notes.rewind(notesKept);
  }

  @Override
  public void passOver(long documents, long bytes) {
    if (overlap) {
      passedDocuments += documents;
      passedSymbols += bytes / work.symbols().bytes();
    } else {
      seenPassed += documents + bytes / work.symbols().bytes();
    }
  }

  /** Returns the first side, once that has ended. */
  public Region firstSide() throws IOException {
    return packed.firstSide();
  }

  /**
   * Says whether the second side of a dedup is whole records, as matches and gaps need, or else
   * stretches.
   */
  public boolean keepsSeenRecords() {
    return removal.matches().isPresent() || sequences.lieOn(0);
  }

  /** Returns the packed length of the documents that a dedup has seen before its inputs. */
  long seenLength() {
    return overlap
        ? 0
        : seenPassed + (keepsSeenRecords() ? haystack().length() - haystack().border() : 0);
  }

  /** Returns the length that all documents would have packed. */
  long packedLength() {
    return overlap
        ? haystack().length() + passedDocuments + passedSymbols
        : haystack().border() + seenLength();
  }

  boolean isOverlap() {
    return overlap;
  }

  /** Returns where each record of the first side starts in the searched text, as a table. */
  public DocumentTable records(SearchedText text) throws IOException {
    FileOutput starts = work.create("records");
    DocumentWalk walk = new DocumentWalk(this, text, () -> null);
    while (walk.nextFile()) {
      while (walk.nextRecord()) {
        for (long done = 0; done < walk.documents(); done++) {
          walk.nextDocument();
          if (done == 0) {
            starts.writeFixed(walk.searchedStart(), Long.BYTES);
          }
        }
      }
    }
    starts.writeFixed(text.haystack().border(), Long.BYTES);
    return new DocumentTable(starts.finish(), starts.position() / Long.BYTES - 1);
  }

  public void endSide() throws IOException {
    log.endSide();
    if (sides++ == 0) {
      packed.endFirstSide();
    }
  }

  /** Ends the writing, and returns all the documents as they are compared. */
  public SearchedText finish(boolean keepsCase) throws IOException {
    log.finish();
    Haystack read = packed.finish();
    finished = read;
    boolean stretches = !overlap && !keepsSeenRecords();
    SearchedText folded =
        SearchedText.of(work, read, removal.ignored(), stretches ? read.border() : read.length());
    if (overlap && removal.shortDocuments() == ShortDocuments.REFUSE) {
      refuseShortDocuments(folded.haystack());
    }
    return sequences.applyTo(folded, keepsCase || removal.ignored().contains(Ignore.CASE), overlap);
  }

  private void refuseShortDocuments(Haystack searched) throws IOException {
    DocumentTable.Cursor document = searched.table().cursor();
    for (long at = searched.border(); at < searched.length(); at = document.end() + 1) {
      document.seek(at);
      long length = document.end() - at;
      if (length > 0 && length < removal.minLength()) {
        CorpusLog.Entry entry = log.new Finder().find(document.document());
        throw Causes.in(
            entry.input().source().file(),
            "line %s: its document of %s symbols is shorter than --min-length, so a leak of it would be missed; give --short-documents whole to seek it, or skip"
                .formatted(entry.line(), length));
      }
    }
  }

  public Haystack haystack() {
    return requireNonNull(finished);
  }

  Region text() {
    return work.read(haystack().text(), haystack().length() * work.symbols().bytes());
  }

  CutList newCutList() throws IOException {
    return new CutList(work, text(), work.read(notes), ActionRule.of(removal), marksByPath);
  }

  CorpusLog log() {
    return log;
  }

  /** Says whether a file's documents are UTF-8. */
  boolean hasCharacters(CorpusLog.Input input) {
    return work.symbols() == SymbolType.U8 && input.source().hasCharacters();
  }

  public long passedDocuments() {
    return passedDocuments;
  }

  long passedSymbols() {
    return passedSymbols;
  }
}
