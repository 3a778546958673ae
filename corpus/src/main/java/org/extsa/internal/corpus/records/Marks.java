package org.extsa.internal.corpus.records;

import java.io.IOException;
import org.extsa.internal.io.bytes.Tape;

/**
 * The cuts of one record's documents, to be listed and not made. Take all paths or none, and all
 * ranges or none.
 */
public final class Marks {
  private final Tape list;
  private final Tape paths;
  private long documentsLeft;
  private long nextCut;

  private long start;
  private long end;

  Marks(Tape list, long documents, long cuts, Tape paths) {
    this.list = list;
    this.documentsLeft = documents;
    this.nextCut = cuts;
    this.paths = paths;
  }

  public boolean nextDocument() {
    end = 0;
    return documentsLeft-- > 0;
  }

  /**
   * Takes the document's path, such as {@code messages[1].content}. Only a marking by path has one.
   */
  public String path() throws IOException {
    return paths.readString();
  }

  public boolean nextRange() throws IOException {
    list.seek(nextCut);
    start = end + list.readNumber();
    end = start + list.readNumber();
    nextCut = list.position();
    return start < end;
  }

  public long start() {
    return start;
  }

  public long end() {
    return end;
  }
}
