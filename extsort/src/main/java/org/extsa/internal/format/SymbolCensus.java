package org.extsa.internal.format;

import java.io.IOException;
import java.util.BitSet;
import org.extsa.Options;
import org.extsa.RefusedException;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.stream.NumberReader;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.operation.Phase;

/** Finds, in one reading of a packed text, which of 256 neighbouring symbols its documents hold. */
public final class SymbolCensus {
  private static final int SYMBOLS = 256;
  private static final int BUFFER_BYTES = 64 << 10;
  private static final int BATCH = 1 << 10;
  private static final int TASK_SYMBOLS = 1 << 22;

  /** A thread's stack and buffers lie outside the heap, where little is to spare. */
  private static final int MEMORY_PER_THREAD = 20 << 20;

  private final OpenFile text;
  private final PackedText packed;
  private final long least;
  private final BitSet held = new BitSet(SYMBOLS);
  private long separators;

  private SymbolCensus(OpenFile text, PackedText packed, long least) {
    this.text = text;
    this.packed = packed;
    this.least = least;
  }

  /** Returns the least of the symbols from {@code least} on that no document holds, or -1. */
  public static long spareFrom(Operation operation, OpenFile text, PackedText packed, long least)
      throws IOException {
    Options options = operation.options();
    SymbolCensus census = new SymbolCensus(text, packed, least);
    long length = packed.manifest().length();
    try (Phase phase = operation.monitor().begin(0, "census", length)) {
      operation
          .monitor()
          .workers()
          .run(
              (int) Math.max(1, Math.min(options.threads(), options.memory() / MEMORY_PER_THREAD)),
              (int) Bits.ceilDiv(length, TASK_SYMBOLS),
              () ->
                  task -> {
                    long from = (long) task * TASK_SYMBOLS;
                    long to = Math.min(length, from + TASK_SYMBOLS);
                    census.read(from, to);
                    phase.advance(to - from);
                  });
    }
    return census.spare();
  }

  /** Returns the options' terminator, and refuses it unless a BWT can be undone with it. */
  public static long terminator(Operation operation, OpenFile text, PackedText packed)
      throws IOException {
    long wanted = operation.options().terminator();
    boolean exists = wanted <= packed.separator();
    long spare = exists ? spareFrom(operation, text, packed, wanted) : -1;
    if (spare != wanted) {
      throw new RefusedException(
          RefusedException.Kind.TERMINATOR_UNFIT,
          text.path(),
          exists
              ? "has a document that holds the symbol %s, so that cannot be the terminator"
                  .formatted(wanted)
              : "has %s symbols, so the terminator cannot be %s"
                  .formatted(packed.symbols(), wanted),
          spare);
    }
    return wanted;
  }

  private void read(long from, long to) throws IOException {
    NumberReader reader = new NumberReader(text, packed.symbols().bytes(), BUFFER_BYTES);
    long[] batch = new long[BATCH];
    boolean[] seen = new boolean[SYMBOLS + 1];
    long found = 0;
    reader.open(from, to);
    for (int count; (count = reader.read(batch, 0, BATCH)) > 0; ) {
      found += note(batch, count, seen);
    }
    add(seen, found);
  }

  /** Marks symbols, all others in the last place, and returns how many are the separator. */
  private int note(long[] symbols, int count, boolean[] seen) {
    long separator = packed.separator();
    int found = 0;
    for (int i = 0; i < count; i++) {
      seen[(int) Math.min(SYMBOLS, symbols[i] - least & Long.MAX_VALUE)] = true;
      found += (int) (separator - 1 - symbols[i] >>> 63);
    }
    return found;
  }

  private synchronized void add(boolean[] seen, long found) {
    separators += found;
    for (int symbol = 0; symbol < SYMBOLS; symbol++) {
      held.set(symbol, seen[symbol] || held.get(symbol));
    }
  }

  private synchronized long spare() {
    long separator = packed.separator() - least;
    if (separator < SYMBOLS) {
      held.set((int) separator, separators > packed.table().documents());
    }
    int first = held.nextClearBit(0);
    return first < SYMBOLS && first <= separator ? least + first : -1;
  }
}
