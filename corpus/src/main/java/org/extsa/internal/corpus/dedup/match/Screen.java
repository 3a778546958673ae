package org.extsa.internal.corpus.dedup.match;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Set;
import org.extsa.corpus.Ignore;
import org.extsa.internal.classic.Input;
import org.extsa.internal.corpus.dedup.text.SymbolSource;
import org.extsa.internal.corpus.records.DocumentSink;

/**
 * Stands before a sink, and makes it pass over each record that can share nothing with the {@link
 * Suspects}. For one thread.
 */
public final class Screen extends OutputStream implements DocumentSink {

  private final DocumentSink target;
  private final Suspects suspects;
  private final Set<Ignore> ignored;
  private final int symbolBytes;
  private final ComparedBlocks blocks;

  private OutputStream document = OutputStream.nullOutputStream();
  private boolean suspect;
  private long documents;
  private long recordBytes;
  private long documentBytes;

  public Screen(DocumentSink target, Suspects suspects, Set<Ignore> ignored, int symbolBytes) {
    this.target = target;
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
                suspect =
                    suspect || probe.mayMatch(SymbolSource.of(block, symbolBytes), 0, symbols));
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
  public void beginFile(Input input) throws IOException {
    target.beginFile(input);
  }

  @Override
  public OutputStream begin() throws IOException {
    document = target.begin();
    blocks.begin();
    documentBytes = 0;
    return this;
  }

  @Override
  public void write(byte[] source, int offset, int length) throws IOException {
    document.write(source, offset, length);
    documentBytes += length;
    if (!suspect) {
      blocks.write(source, offset, length);
    }
  }

  @Override
  public void write(int value) throws IOException {
    document.write(value);
    documentBytes++;
    if (!suspect) {
      blocks.write(value);
    }
  }

  @Override
  public void path(String spelled) {
    target.path(spelled);
  }

  @Override
  public void commit() throws IOException {
    if (!suspect) {
      blocks.end();
    }
    target.commit();
    documents++;
    recordBytes += documentBytes;
  }

  @Override
  public void endRecord(long line) throws IOException {
    if (suspect) {
      target.endRecord(line);
    } else {
      target.dropRecord();
      target.passOver(documents, recordBytes);
    }
    forgetRecord();
  }

  @Override
  public void dropRecord() {
    target.dropRecord();
    forgetRecord();
  }

  private void forgetRecord() {
    suspect = false;
    documents = 0;
    recordBytes = 0;
  }

  @Override
  public void passOver(long count, long bytes) throws IOException {
    target.passOver(count, bytes);
  }
}
