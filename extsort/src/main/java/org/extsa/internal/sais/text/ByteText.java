package org.extsa.internal.sais.text;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.extsa.internal.io.scratch.ScratchFile;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.extsa.internal.sais.plan.PaneShape;

/** Level 0 of a text of bytes: the user's file itself. */
public final class ByteText implements LevelText {
  /** A tail is mostly a few bytes, so a reader starts with a page and doubles its requests. */
  private static final int FIRST_REQUEST_BYTES = 4096;

  private final InputFile input;
  private final int frameBytes;
  private final Alphabet alphabet = Alphabet.bytes();
  private final Tails tails;

  public ByteText(InputFile input, MemoryPlan plan) throws IOException {
    this.input = input;
    this.frameBytes = plan.frameBytes();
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
  public Alphabet alphabet() {
    return alphabet;
  }

  @Override
  public Tails tails() {
    return tails;
  }

  @Override
  public PaneShape shape() {
    return PaneShape.ofBytes(blocks().maxSize(), tails.maxLength());
  }

  @Override
  public Loader newLoader() {
    return new ByteLoader(new Pane(), new Reader());
  }

  @Override
  public void confirmUnchanged() throws IOException {
    input.requireUnmodified();
  }

  @Override
  public List<ScratchFile> files() {
    return List.of();
  }

  private final class ByteLoader implements Loader {
    private final Pane pane;
    private final SymbolReader reader;

    ByteLoader(Pane pane, SymbolReader reader) {
      this.pane = pane;
      this.reader = reader;
    }

    @Override
    public Pane load(int block) throws IOException {
      int own = blocks().size(block);
      int tail = (int) tails.of(block).length();
      pane.reset(1 + own + tail, own, 256, tails.of(block).end());
      pane.useLevelSymbols(256);
      int before = block == 0 ? 0 : 1;
      int offset = pane.byteOffset(1 - before);
      input.readBlock(block, before, tail, pane.bytes(), offset);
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
    private final byte[] buffer = new byte[frameBytes];
    private long position;
    private int at;
    private int filled;

    @Override
    public void seek(int block) {
      position = blocks().start(block);
      at = 0;
      filled = 0;
    }

    @Override
    public long next() throws IOException {
      return at < filled || fill() ? buffer[at++] & 0xff : END;
    }

    @Override
    public long skipSome(long symbol, long most) {
      int end = (int) Math.min(filled, at + Math.min(most, filled));
      if (at == end || (buffer[at] & 0xff) != symbol) {
        return 0;
      }
      int differs = Arrays.mismatch(buffer, at, end - 1, buffer, at + 1, end);
      int count = differs < 0 ? end - at : differs + 1;
      at += count;
      return count;
    }

    private boolean fill() throws IOException {
      int request = Math.min(buffer.length, Math.max(FIRST_REQUEST_BYTES, 2 * filled));
      filled = (int) Math.min(request, blocks().textLength() - position);
      at = 0;
      input.read(position, buffer, 0, filled);
      input.encode(position, filled, buffer, 0);
      position += filled;
      return filled > 0;
    }
  }
}
