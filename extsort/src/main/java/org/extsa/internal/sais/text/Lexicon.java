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
 * @param firstNames that of each stream's first word, and then the number of words
 * @param lengths for each block, the offset of its first LMS position, and then the distance to the
 *     next for each name of its dictionary; each above any byte before the position that it reaches
 * @param offsetBits those of an offset in a block of level 0; 0 if no positions are wanted
 * @param symbolBits 8 if the byte before each suffix is wanted, and else 0
 * @param leads for each block, any byte before its last LMS position
 */
public record Lexicon(
    BlockStreams words,
    long[] firstNames,
    BlockStreams lengths,
    int offsetBits,
    int symbolBits,
    int[] leads) {
  public long size() {
    return firstNames[words.count()];
  }

  /**
   * Returns the bits of an LMS suffix's <em>origin</em>: the name of the word that ends with it,
   * above its offset in its block, above that word's <em>lead</em>, which is the byte before it.
   */
  public int originBits() {
    return Bits.toCount(size()) + lowBits();
  }

  /** Returns the bits of an origin below its name. */
  public int lowBits() {
    return offsetBits + symbolBits;
  }

  /** Returns the lead of the word that reaches into a block of level 1, or to the text's end. */
  public int leadBefore(Blocks names, int block) {
    return names.before(block) < 0 ? 0 : leads[names.before(block)];
  }

  public List<ScratchFile> files() {
    return Stream.concat(words.files().stream(), lengths.files().stream()).toList();
  }

  void save(StateWriter out) throws IOException {
    words.save(out);
    lengths.save(out.numbers(firstNames));
    out.number(offsetBits).number(symbolBits).integers(leads);
  }

  static Lexicon load(StateReader in) throws IOException {
    return new Lexicon(
        BlockStreams.load(in),
        in.numbers(),
        BlockStreams.load(in),
        in.upTo(Integer.SIZE),
        in.upTo(Byte.SIZE),
        in.integers());
  }
}
