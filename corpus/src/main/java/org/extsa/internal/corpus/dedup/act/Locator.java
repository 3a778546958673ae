package org.extsa.internal.corpus.dedup.act;

import java.io.IOException;
import org.extsa.internal.corpus.dedup.match.SearchedText;
import org.extsa.internal.corpus.dedup.text.Characters;
import org.extsa.internal.format.DocumentTable;

/** Takes positions of the searched text back to the inputs, in any order. */
final class Locator {
  private final WorkCorpus corpus;
  private final CorpusLog.Finder finder;
  private final DocumentTable.Cursor read;
  private final DocumentTable.Cursor searched;
  private final Characters characters;
  private final boolean folded;

  /** A range of a document, in its own offsets. */
  record Place(CorpusLog.Entry document, long start, long end) {}

  Locator(WorkCorpus corpus, SearchedText text) throws IOException {
    this.corpus = corpus;
    this.finder = corpus.log().new Finder();
    this.read = corpus.haystack().table().cursor();
    this.searched = text.haystack().table().cursor();
    this.characters = text.newCharacters();
    this.folded = text.isFolded();
  }

  /** Returns the whole characters of a range. The log must be findable. */
  Place find(long from, long to) throws IOException {
    searched.seek(from);
    CorpusLog.Entry document = finder.find(searched.document());
    Characters wayBack =
        folded || corpus.hasCharacters(document.input()) ? characters : Characters.NONE;
    long start = wayBack.atOrAfter(from);
    read.seek(start);
    return new Place(
        document, start - read.start(), Math.max(start, wayBack.atOrBefore(to)) - read.start());
  }

  /** Returns the position in the text that packing all the documents would give. */
  long packed(long position) throws IOException {
    searched.seek(position);
    return (folded ? characters.atOrAfter(position) : position)
        + (corpus.log().isFindable() ? finder.find(searched.document()).passed() : 0);
  }
}
