package org.extsa.internal.index.derive;

import java.io.IOException;
import org.extsa.internal.format.FmLayout;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.stream.NumberWriter;

/** Writes a bit vector in the blocks of the {@link FmLayout}. */
final class BitVectorWriter {
  private final NumberWriter words;
  private long ones;
  private long word;
  private int inBlock;

  BitVectorWriter(OpenFile file, long start, int bufferBytes) {
    this.words = new NumberWriter(file, 8, bufferBytes).open(start);
  }

  void add(int bit) throws IOException {
    word |= (long) bit << inBlock;
    if (++inBlock % 64 == 0) {
      endWord();
    }
  }

  private void endWord() throws IOException {
    if (inBlock == 64) {
      words.write(ones);
    }
    words.write(word);
    ones += Long.bitCount(word);
    word = 0;
    inBlock %= FmLayout.BLOCK_BITS;
  }

  /** Ends with a block that is not full, so that the rank of the length can be asked too. */
  Digest finish() throws IOException {
    do {
      add(0);
    } while (inBlock != 0);
    return words.finish();
  }
}
