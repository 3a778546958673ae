package org.extsa.internal.corpus.dedup.match;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Set;
import org.extsa.corpus.Ignore;
import org.extsa.internal.corpus.dedup.text.SymbolSource;
import org.extsa.internal.corpus.records.DocumentSink;

/**
 * Stands before a sink, and makes it pass over each record that can share nothing with the {@link
 * Suspects}. For one thread.
 */
public final class Screen extends RecordScreen {

  private final Suspects suspects;
  private final Set<Ignore> ignored;
  private final int symbolBytes;
  private final ComparedBlocks blocks;

  private final OutputStream tee = new Tee();
  private OutputStream document = OutputStream.nullOutputStream();

  private long documentBytes;

  public Screen(DocumentSink target, Suspects suspects, Set<Ignore> ignored, int symbolBytes) {
    super(target);
    this.suspects = suspects;
    this.ignored = ignored;
    this.symbolBytes = symbolBytes;
    Suspects.Probe probe = suspects.new Probe();
    this.blocks =
        new ComparedBlocks(
            ignored,
            symbolBytes,
            suspects.reach(),
            (block, start, symbols) ->
                kept = kept || probe.mayMatch(SymbolSource.of(block, symbolBytes), 0, symbols));
  }

  @Override
  public DocumentSink inFrontOf(DocumentSink other) {
    return new Screen(other, suspects, ignored, symbolBytes);
  }

  @Override
  public Needs needs() {
    return target.needs();
  }

  @Override
  public OutputStream begin() throws IOException {
    document = target.begin();
    blocks.begin();
    documentBytes = 0;
    return tee;
  }

  @Override
  public void path(String spelled) {
    target.path(spelled);
  }

  @Override
  public void commit() throws IOException {
    if (!kept) {
      blocks.end();
    }
    target.commit();
    countDocument(documentBytes);
  }

  @Override
  public void endRecord(long line) throws IOException {
    if (kept) {
      target.endRecord(line);
    } else {
      target.dropRecord();
      passOverRecord();
    }
    forgetRecord();
  }

  /** Once a record is kept, the rest of it is not looked at. */
  private final class Tee extends OutputStream {
    @Override
    public void write(byte[] source, int offset, int length) throws IOException {
      document.write(source, offset, length);
      documentBytes += length;
      if (!kept) {
        blocks.write(source, offset, length);
      }
    }

    @Override
    public void write(int value) throws IOException {
      document.write(value);
      documentBytes++;
      if (!kept) {
        blocks.write(value);
      }
    }
  }
}
