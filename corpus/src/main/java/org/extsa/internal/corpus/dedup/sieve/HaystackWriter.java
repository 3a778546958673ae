package org.extsa.internal.corpus.dedup.sieve;

import java.io.IOException;
import org.extsa.corpus.Layout;
import org.extsa.internal.corpus.packed.PackWriter;
import org.extsa.internal.corpus.work.Workspace;
import org.extsa.internal.format.DocumentTable;
import org.extsa.internal.io.bytes.FileOutput;
import org.extsa.internal.io.bytes.Region;
import org.jspecify.annotations.Nullable;

/** Packs documents in scratch, to be searched. */
public final class HaystackWriter {
  private final Workspace work;
  private final String name;
  private final FileOutput text;
  private final FileOutput table;
  private final PackWriter documents;
  private @Nullable FileOutput origins;
  private long border;

  public HaystackWriter(Workspace work, String name) throws IOException {
    this.work = work;
    this.name = name;
    this.text = work.create(name + "-text");
    this.table = work.create(name + "-table");
    this.documents = new PackWriter(text, table, Layout.EXTSA, work.symbols());
  }

  public PackWriter documents() {
    return documents;
  }

  /** Ends a document that is a stretch of another text, where it starts at this position. */
  public void commitStretch(long origin, boolean ofFirstSide) throws IOException {
    origins = origins != null ? origins : work.create(name + "-origins");
    origins.writeFixed(origin, Long.BYTES);
    documents.commit();
    if (ofFirstSide) {
      endFirstSide();
    }
  }

  /** Says that all documents so far lie on the first side. */
  public void endFirstSide() {
    border = documents.length();
  }

  /** Returns the packed text of the first side, to be read before more is written. */
  public Region firstSide() throws IOException {
    return work.read(text).slice(0, border * work.symbols().bytes());
  }

  /** Returns the documents, which are open as long as the workspace is. */
  public Haystack finish() throws IOException {
    documents.end();
    return new Haystack(
        text.finish(),
        new DocumentTable(table.finish(), documents.documents()),
        documents.length(),
        border,
        origins == null ? null : work.read(origins));
  }
}
