package org.extsa.internal.corpus.dedup.act;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import org.extsa.internal.corpus.dedup.match.Hits;
import org.extsa.internal.corpus.dedup.match.SearchedText;
import org.extsa.internal.corpus.dedup.shape.Cuts;
import org.extsa.internal.corpus.dedup.text.Characters;
import org.extsa.internal.format.DocumentTable;
import org.extsa.internal.io.bytes.Tape;
import org.jspecify.annotations.Nullable;

/**
 * Goes through the files, records and documents of a {@link WorkCorpus} once, and opens the {@link
 * Cuts} on each document.
 */
final class DocumentWalk {
  private final WorkCorpus corpus;
  private final Tape log;
  private final DocumentTable.Cursor read;
  private final DocumentTable.Cursor searched;
  private final Characters characters;
  private final boolean folded;
  private final Cuts cuts;
  private CorpusLog.@Nullable Input input;
  private long tag;
  private boolean ahead;
  private long line;
  private long documents;
  private long notesEnd;
  private long position;
  private long searchedPosition;

  DocumentWalk(WorkCorpus corpus, SearchedText text, Hits hits) throws IOException {
    this.corpus = corpus;
    this.log = corpus.log().open();
    this.read = corpus.haystack().table().cursor();
    this.folded = text.isFolded();
    this.searched = folded ? text.haystack().table().cursor() : read;
    this.characters = text.newCharacters();
    this.cuts = new Cuts(hits);
  }

  /** Moves to the next file, or returns false and moves past the end of the side. */
  boolean nextFile() throws IOException {
    boolean found = peek() == CorpusLog.FILE;
    ahead = false;
    if (found) {
      input = CorpusLog.Input.read(log);
      notesEnd = input.firstRecordNotes();
    }
    return found;
  }

  private long peek() throws IOException {
    tag = ahead ? tag : log.readNumber();
    ahead = true;
    return tag;
  }

  /** Moves to the file's next record, or returns false. All its documents must be taken. */
  boolean nextRecord() throws IOException {
    if (peek() <= CorpusLog.FILE) {
      return false;
    }
    ahead = false;
    line = tag - CorpusLog.FILE;
    documents = log.readNumber();
    notesEnd += log.readNumber();
    return true;
  }

  void nextDocument() throws IOException {
    read.seek(position);
    position = read.end() + 1;
    if (folded) {
      searched.seek(searchedPosition);
      searchedPosition = searched.end() + 1;
    }
    cuts.open(
        searched.end(), folded || corpus.hasCharacters(input()) ? characters : Characters.NONE);
  }

  CorpusLog.Input input() {
    return requireNonNull(input);
  }

  long line() {
    return line;
  }

  /** Returns those of the record. */
  long documents() {
    return documents;
  }

  /** Returns where the record's notes end. */
  long notesEnd() {
    return notesEnd;
  }

  /** Returns where the next document starts. */
  long position() {
    return position;
  }

  DocumentTable.Cursor document() {
    return read;
  }

  long searchedStart() {
    return searched.start();
  }

  long searchedLength() {
    return searched.end() - searched.start();
  }

  Cuts cuts() {
    return cuts;
  }
}
