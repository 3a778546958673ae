package org.extsa.internal.sais.text;

import java.io.IOException;
import java.util.Arrays;
import org.extsa.internal.io.stream.StateReader;
import org.extsa.internal.io.stream.StateWriter;

/**
 * For each block, how much of the text after it belongs to its pane.
 *
 * <p>A block orders its own suffixes and the two after them, as the level above needs those as
 * seeds. So its tail reaches the first LMS position past those two. If that is far off, the tail is
 * cut at the block's own length plus three. The order stays right: two suffixes of the pane that
 * agree up to the cut have by then both entered the tail, which rises and then falls, so their
 * types decide, and the pane's {@link PaneEnd} keeps every type true.
 */
public final class Tails {
  /** The suffixes after a block that its order includes. */
  public static final int GHOSTS = 2;

  private static final byte UNKNOWN = 0;
  private static final byte UP = 1;
  private static final byte DOWN = 2;

  private final Blocks blocks;
  private final Tail[] tails;
  private final boolean terminated;

  /** How the run ends that a block starts in; it keeps the scans of a long run linear. */
  private final byte[] runExits;

  /** So many symbols after a block, and what follows them. */
  public record Tail(long length, PaneEnd end) {}

  /**
   * Measures every block's tail, reading a few symbols at each border.
   *
   * @param terminated whether the text ends with a terminator, which is S-type like all of them
   */
  Tails(Blocks blocks, SymbolReader reader, boolean terminated) throws IOException {
    this.terminated = terminated;
    this.blocks = blocks;
    this.tails = new Tail[blocks.count()];
    this.runExits = new byte[blocks.count() + 1];
    for (int block = 0; block < tails.length; block++) {
      tails[block] = measure(reader, block, blocks.size(block) + GHOSTS + 1L);
    }
  }

  /** Reads saved tails, since the text that they were measured on may be gone. */
  Tails(Blocks blocks, StateReader in) throws IOException {
    this.terminated = false;
    this.blocks = blocks;
    this.tails = new Tail[blocks.count()];
    this.runExits = new byte[blocks.count() + 1];
    for (int block = 0; block < tails.length; block++) {
      tails[block] = new Tail(in.number(), PaneEnd.valueOf(in.string()));
    }
  }

  void save(StateWriter out) throws IOException {
    for (Tail tail : tails) {
      out.number(tail.length()).string(tail.end().name());
    }
  }

  public Tail of(int block) {
    return tails[block];
  }

  public int maxLength() {
    return (int) Arrays.stream(tails).mapToLong(Tail::length).max().orElse(0);
  }

  /** Returns a block's tail without the cut: up to its LMS position or the end of the text. */
  public Tail uncut(SymbolReader reader, int block) throws IOException {
    return measure(reader, block, Long.MAX_VALUE);
  }

  private Tail measure(SymbolReader reader, int block, long limit) throws IOException {
    reader.seek(block + 1);
    long previous = SymbolReader.END;
    // The last position that the text fell to; it is LMS if the text next rises.
    long valley = -1;
    for (long at = 0; at < limit; at++) {
      long symbol = reader.next();
      if (symbol == SymbolReader.END) {
        return terminated ? rising(valley, at) : new Tail(at, PaneEnd.FALLS);
      } else if (symbol < previous && at >= GHOSTS) {
        valley = at;
      } else if (symbol > previous && valley >= 0) {
        return new Tail(valley + 1, PaneEnd.SEED);
      }
      previous = symbol;
      at += reader.skipSome(symbol, limit - 1 - at);
    }
    if (runExit(reader, previous, block + 1, blocks.start(block + 1) + limit) == DOWN) {
      return new Tail(limit, PaneEnd.FALLS);
    }
    return rising(valley, limit);
  }

  private static Tail rising(long valley, long length) {
    return valley >= 0 ? new Tail(valley + 1, PaneEnd.SEED) : new Tail(length, PaneEnd.RISES);
  }

  /** Follows a run of {@code symbol} from {@code position}, where the reader stands. */
  private byte runExit(SymbolReader reader, long symbol, int fromBlock, long position)
      throws IOException {
    int first = fromBlock;
    while (blocks.start(first) < position) {
      first++;
    }
    int next = first;
    byte exit = UNKNOWN;
    for (long at = position; exit == UNKNOWN; at++) {
      long found = reader.next();
      if (found != symbol) {
        exit = found > symbol || (terminated && found == SymbolReader.END) ? UP : DOWN;
      }
      while (exit == UNKNOWN && blocks.start(next) == at) {
        exit = runExits[next++];
      }
      if (exit == UNKNOWN) {
        at += reader.skipSome(symbol, blocks.start(next) - 1 - at);
      }
    }
    Arrays.fill(runExits, first, next, exit);
    return exit;
  }
}
