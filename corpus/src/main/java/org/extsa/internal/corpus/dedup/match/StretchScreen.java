package org.extsa.internal.corpus.dedup.match;

import java.io.IOException;
import java.io.OutputStream;
import org.apache.commons.io.output.CountingOutputStream;
import org.extsa.corpus.Removal;
import org.extsa.internal.corpus.dedup.text.SymbolSource;
import org.extsa.internal.corpus.records.DocumentSink;
import org.jspecify.annotations.Nullable;

/**
 * Stands before a sink, and makes it pass over all documents. In their place it gives the stretches
 * that may share a window with the {@link Suspects}, as they are compared. Each copy of such a
 * window lies whole in one stretch. For one thread.
 */
public final class StretchScreen extends RecordScreen {

  private final Suspects suspects;
  private final Removal removal;
  private final int symbolBytes;
  private final long window;
  private final Suspects.Probe probe;
  private final ComparedBlocks blocks;
  private final CountingOutputStream document;
  private @Nullable OutputStream stretch;

  /** The open stretch has been written up to here in its document, and is to reach {@link #end}. */
  private long written;

  private long end;

  public StretchScreen(DocumentSink target, Suspects suspects, Removal removal, int symbolBytes) {
    super(target);
    this.suspects = suspects;
    this.removal = removal;
    this.symbolBytes = symbolBytes;
    this.window = Math.min(removal.minLength(), Long.MAX_VALUE / 2);
    this.probe = suspects.new Probe();
    this.blocks = new ComparedBlocks(removal.ignored(), symbolBytes, suspects.reach(), this::judge);
    this.document = new CountingOutputStream(blocks);
  }

  @Override
  public DocumentSink inFrontOf(DocumentSink other) {
    return new StretchScreen(other, suspects, removal, symbolBytes);
  }

  @Override
  public OutputStream begin() {
    blocks.begin();
    stretch = null;
    document.resetByteCount();
    return document;
  }

  private void judge(byte[] block, long start, int symbols) throws IOException {
    probe.forEachSuspect(
        SymbolSource.of(block, symbolBytes),
        symbols,
        (from, to) -> {
          if (stretch == null || start + from > end) {
            copy(block, start, end);
            endStretch();
            stretch = target.begin();
            written = start + from;
          }
          end = start + to - 1 + window;
        });
    copy(block, start, Math.min(end, start + symbols));
  }

  private void copy(byte[] block, long start, long until) throws IOException {
    if (stretch != null && written < until) {
      stretch.write(
          block, (int) (written - start) * symbolBytes, (int) (until - written) * symbolBytes);
      written = until;
    }
  }

  private void endStretch() throws IOException {
    if (stretch != null) {
      target.commit();
      stretch = null;
      kept = true;
    }
  }

  @Override
  public void commit() throws IOException {
    blocks.end();
    endStretch();
    countDocument(document.getByteCount());
  }

  @Override
  public void endRecord(long line) throws IOException {
    if (kept) {
      target.endRecord(line);
    }
    passOverRecord();
    forgetRecord();
  }
}
