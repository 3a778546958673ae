package org.extsa.internal.corpus.dedup.text;

import java.io.IOException;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.stream.NumberReader;

/** A text whose symbols one thread reads in blocks. */
public interface SymbolSource {
  void read(long from, int count, long[] target) throws IOException;

  static SymbolSource of(OpenFile text, int symbolBytes, int block) {
    NumberReader reader = new NumberReader(text, symbolBytes, block * symbolBytes);
    return (from, count, target) -> reader.open(from, from + count).readFully(target, 0, count);
  }

  /** The array must have {@link Bits#SLACK} after its symbols. */
  static SymbolSource of(byte[] text, int symbolBytes) {
    long mask = Bits.mask(Byte.SIZE * symbolBytes);
    return (from, count, target) ->
        Bits.widen(text, (int) from * symbolBytes, symbolBytes, mask, target, 0, count);
  }
}
