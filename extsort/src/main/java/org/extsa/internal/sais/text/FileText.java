package org.extsa.internal.sais.text;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.scratch.ScratchFile;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.extsa.internal.sais.plan.PaneShape;

/** Level 0 of bytes or of 16-bit tokens: the user's file itself. */
public final class FileText implements LevelText {
  /** A tail is mostly a few bytes, so a reader starts with a page and doubles its requests. */
  private static final int FIRST_REQUEST_BYTES = 4096;

  private final InputFile input;
  private final int frameBytes;
  private final Alphabet alphabet;
  private final int symbolBytes;
  private final Tails tails;

  /** Takes an alphabet of all symbols of the input's width. */
  public FileText(InputFile input, Alphabet alphabet, MemoryPlan plan) throws IOException {
    this.alphabet = alphabet;
    this.symbolBytes = input.symbolBytes();
    this.input = input;
    this.frameBytes = plan.frameBytes() & -symbolBytes;
    this.tails = new Tails(input.blocks(), new Reader(), input.terminators() != null);
  }

  @Override
  public int level() {
    return 0;
  }

  @Override
  public Blocks blocks() {
    return input.blocks();
  }

  @Override
  public long terminators() {
    Terminators all = input.terminators();
    return all == null ? 0 : all.count();
  }

  @Override
  public boolean feedsOutput() {
    return true;
  }

  @Override
  public boolean isOfBytes() {
    return symbolBytes == 1;
  }

  @Override
  public Alphabet alphabet() {
    return alphabet;
  }

  @Override
  public Tails tails() {
    return tails;
  }

  @Override
  public PaneShape shape() {
    return isOfBytes()
        ? PaneShape.ofBytes(blocks().maxSize(), tails.maxLength())
        : PaneShape.ofNames(blocks().maxSize(), tails.maxLength(), alphabet.size());
  }

  @Override
  public Loader newLoader() {
    return new FileLoader(new Pane(), new Reader());
  }

  @Override
  public void confirmUnchanged() throws IOException {
    input.requireUnmodified();
  }

  @Override
  public List<ScratchFile> files() {
    return List.of();
  }

  private final class FileLoader implements Loader {
    private final Pane pane;
    private final SymbolReader reader;

    FileLoader(Pane pane, SymbolReader reader) {
      this.pane = pane;
      this.reader = reader;
    }

    @Override
    public Pane load(int block) throws IOException {
      int own = blocks().size(block);
      int tail = (int) tails.of(block).length();
      pane.reset(1 + own + tail, own, (int) alphabet.size(), tails.of(block).end());
      pane.useLevelSymbols((int) alphabet.size());
      int before = block == 0 ? 0 : 1;
      int offset = pane.byteOffset(1 - before);
      input.readBlock(block, before * symbolBytes, tail * symbolBytes, pane.bytes(), offset);
      input.encode(blocks().start(block) - before, before + own + tail, pane.bytes(), offset);
      if (block == 0) {
        pane.set(0, pane.get(1));
      }
      return pane;
    }

    @Override
    public SymbolReader reader() {
      return reader;
    }
  }

  private final class Reader implements SymbolReader {
    private final byte[] buffer = new byte[frameBytes + Bits.SLACK];
    private final int mask = (int) alphabet.size() - 1;
    private long position;
    private int at;
    private int filled;

    @Override
    public void seek(int block) {
      position = blocks().start(block) * symbolBytes;
      at = 0;
      filled = 0;
    }

    @Override
    public long next() throws IOException {
      if (at == filled && !fill()) {
        return END;
      }
      at += symbolBytes;
      return Bits.getInt(buffer, at - symbolBytes) & mask;
    }

    @Override
    public long skipSome(long symbol, long most) {
      int end = (int) Math.min(filled, at + Math.min(most, filled) * symbolBytes);
      if (at == end || (Bits.getInt(buffer, at) & mask) != symbol) {
        return 0;
      }
      int differs = Arrays.mismatch(buffer, at, end - symbolBytes, buffer, at + symbolBytes, end);
      int count = differs < 0 ? (end - at) / symbolBytes : differs / symbolBytes + 1;
      at += count * symbolBytes;
      return count;
    }

    private boolean fill() throws IOException {
      int request = Math.min(frameBytes, Math.max(FIRST_REQUEST_BYTES, 2 * filled));
      filled = (int) Math.min(request, blocks().textLength() * symbolBytes - position);
      at = 0;
      input.read(position, buffer, 0, filled);
      input.encode(position / symbolBytes, filled / symbolBytes, buffer, 0);
      position += filled;
      return filled > 0;
    }
  }
}
