package org.extsa.internal.corpus.dedup.match;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Set;
import org.extsa.corpus.Ignore;
import org.extsa.internal.corpus.dedup.text.Folding;
import org.extsa.internal.corpus.dedup.text.SymbolSource;
import org.extsa.internal.corpus.records.DocumentSink;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.bytes.Region;
import org.extsa.internal.io.bytes.Tape;
import org.jspecify.annotations.Nullable;

/**
 * Stands before a sink, and makes it pass over each record that can share nothing with a test set.
 * For one thread.
 */
public final class Screen extends OutputStream implements DocumentSink {
  private static final int BLOCK_BYTES = 16 << 10;

  private final DocumentSink target;
  private final Suspects suspects;
  private final Set<Ignore> ignored;
  private final int symbolBytes;
  private final Suspects.Probe probe;
  private final @Nullable Folding folding;

  /** The bytes that have not been judged. */
  private final byte[] block = new byte[BLOCK_BYTES];

  private int filled;

  /** The end of what has been judged of the document, as it is compared, and room for a block. */
  private final byte[] searched;

  private int carried;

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
    this.probe = suspects.new Probe();
    this.folding = ignored.isEmpty() ? null : new Folding(ignored);
    this.searched =
        new byte
            [suspects.reach() * symbolBytes
                + (folding == null ? 1 : folding.growth()) * BLOCK_BYTES
                + Bits.SLACK];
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
    filled = 0;
    carried = 0;
    documentBytes = 0;
    return this;
  }

  @Override
  public void write(byte[] source, int offset, int length) throws IOException {
    document.write(source, offset, length);
    documentBytes += length;
    for (int done = 0; done < length && !suspect; ) {
      int count = Math.min(length - done, block.length - filled);
      System.arraycopy(source, offset + done, block, filled, count);
      filled += count;
      done += count;
      judgeIfFull();
    }
  }

  @Override
  public void write(int value) throws IOException {
    document.write(value);
    documentBytes++;
    if (!suspect) {
      block[filled++] = (byte) value;
      judgeIfFull();
    }
  }

  private void judgeIfFull() throws IOException {
    if (filled == block.length) {
      judge(filled);
    }
  }

  /** Judges the block. If the document may go on after {@code end}, its last unit has to wait. */
  private void judge(long end) throws IOException {
    int bytes = filled;
    int size = carried + bytes;
    if (folding == null) {
      System.arraycopy(block, 0, searched, carried, bytes);
    } else {
      Tape waiting = Region.of(block).slice(0, bytes).open(bytes);
      size = folding.foldStart(waiting, end, searched, carried);
      bytes = (int) waiting.position();
    }
    suspect = probe.mayMatch(SymbolSource.of(searched, symbolBytes), 0, size / symbolBytes);
    carried = Math.min(size, (suspects.reach() - 1) * symbolBytes);
    System.arraycopy(searched, size - carried, searched, 0, carried);
    filled -= bytes;
    System.arraycopy(block, bytes, block, 0, filled);
  }

  @Override
  public void path(String spelled) {
    target.path(spelled);
  }

  @Override
  public void commit() throws IOException {
    if (!suspect) {
      judge(Long.MAX_VALUE);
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
