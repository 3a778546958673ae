package org.extsa.internal.sais.text;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.scratch.ScratchFile;
import org.extsa.internal.io.stream.BlockStreams;
import org.extsa.internal.io.stream.StateReader;
import org.extsa.internal.io.stream.StateWriter;

/**
 * What the names of level 1 stand for in a text of bytes. Its {@link Word words} are the distinct
 * LMS substrings, and last the <em>head</em>: the text up to its first LMS position.
 *
 * @param words streams that hold them in the order of their names
 * @param size the number of words
 * @param lengths for each block, the offset of its first LMS position, and then the distance to the
 *     next for each name of its dictionary
 * @param offsetBits those of an offset in a block of level 0
 */
public record Lexicon(BlockStreams words, long size, BlockStreams lengths, int offsetBits) {
  /**
   * Returns the bits of an LMS suffix's <em>origin</em>: the name of the word that ends with it,
   * above its offset in its block.
   */
  public int originBits() {
    return Bits.toCount(size) + offsetBits;
  }

  public List<ScratchFile> files() {
    return Stream.concat(words.files().stream(), lengths.files().stream()).toList();
  }

  void save(StateWriter out) throws IOException {
    words.save(out);
    lengths.save(out.number(size));
    out.number(offsetBits);
  }

  static Lexicon load(StateReader in) throws IOException {
    return new Lexicon(
        BlockStreams.load(in), in.number(), BlockStreams.load(in), in.upTo(Integer.SIZE));
  }
}
