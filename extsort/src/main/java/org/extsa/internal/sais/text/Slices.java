package org.extsa.internal.sais.text;

import java.io.IOException;
import java.util.Arrays;
import org.extsa.internal.io.stream.BlockStreams;
import org.extsa.internal.io.stream.StateReader;
import org.extsa.internal.io.stream.StateWriter;

/**
 * The {@link Lexicon} by the last symbols of its words. Each such <em>slice</em> is cut into
 * blocks, and the blocks ascend by slice and name.
 *
 * @param blocks measured in the symbols of the words' spellings
 * @param words for each word of a block, its name and then the word itself
 * @param wordCounts the words of each block
 * @param seeds for each slice, the LMS suffixes that start with its symbol
 * @param names the number of words that have names
 * @param longestWord in symbols of its spelling
 */
public record Slices(
    Blocks blocks,
    int[] sliceOf,
    BlockStreams words,
    int[] wordCounts,
    long[] seeds,
    long names,
    int longestWord) {
  /** Returns the first block of a slice, or of the next that has any. */
  public int firstBlock(int slice) {
    return (int) Arrays.stream(sliceOf).filter(other -> other < slice).count();
  }

  public void save(StateWriter out) throws IOException {
    blocks.save(out);
    words.save(out.integers(sliceOf));
    out.integers(wordCounts).numbers(seeds).number(names).number(longestWord);
  }

  public static Slices load(StateReader in) throws IOException {
    return new Slices(
        Blocks.load(in),
        in.integers(),
        BlockStreams.load(in),
        in.integers(),
        in.numbers(),
        in.number(),
        in.upTo(Character.MAX_VALUE));
  }
}
