package org.extsa.internal.sais.name;

import java.io.IOException;
import org.extsa.internal.sais.text.LevelText;
import org.extsa.internal.sais.text.Pane;
import org.extsa.internal.sais.text.PaneEnd;
import org.extsa.internal.sais.text.SymbolReader;
import org.extsa.internal.sais.text.Tails;
import org.jspecify.annotations.Nullable;

/**
 * Ranks the LMS substrings that start in a block: a hash table finds the distinct ones, and only
 * those are sorted. This replaces the first induction of SA-IS.
 */
final class LmsNamer implements BlockNamer {
  private static final int BATCH = 128;

  /** Keeps the compiler from dropping {@link #touch}. */
  @SuppressWarnings("UnusedVariable")
  private long touched;

  private final LevelText text;
  private final @Nullable LexiconCollector lexicon;
  private final LevelText.Loader loader;
  private final Substrings substrings = new Substrings();
  private final SubstringTable table = new SubstringTable(substrings);
  private final SubstringSorter sorter = new SubstringSorter(substrings);
  private int block;

  LmsNamer(LevelText text, @Nullable LexiconCollector lexicon) {
    this.lexicon = lexicon;
    this.text = text;
    this.loader = text.newLoader();
  }

  @Override
  public void willRank(int coming) {
    loader.willLoad(coming, false);
  }

  @Override
  public void rank(int newBlock) throws IOException {
    block = newBlock;
    substrings.find(loader.load(block));
    table.identify();
    sorter.sort();
  }

  @Override
  public int size() {
    return substrings.size;
  }

  @Override
  public int distinct() {
    return substrings.distinct;
  }

  @Override
  public int[] ranks() {
    return substrings.ids;
  }

  @Override
  public long leadingBits(int rank) {
    return substrings.leadingBits(rank, text.alphabet().symbolBits());
  }

  @Override
  public void writeRun(RunWriter run) throws IOException {
    run.open(substrings.distinct, substrings.countSymbols(), substrings.size);
    for (int from = 0; from < substrings.distinct; from += BATCH) {
      int to = Math.min(substrings.distinct, from + BATCH);
      touch(from, to);
      write(run, from, to);
    }
    if (lexicon != null) {
      lexicon.writeLengths(block, substrings);
    }
  }

  /** Java has no prefetch, so this reads what {@link #write} will, without its branches. */
  private void touch(int from, int to) {
    Pane pane = substrings.pane;
    long[] levelSymbols = pane.levelSymbols();
    long sum = 0;
    for (int rank = from; rank < to; rank++) {
      int last = (int) (substrings.words[rank] >>> 32);
      sum += levelSymbols[pane.get(last)] + levelSymbols[pane.get(last - 1)];
    }
    touched = sum;
  }

  private void write(RunWriter run, int from, int to) throws IOException {
    for (int rank = from; rank < to; rank++) {
      int first = (int) substrings.words[rank];
      int last = (int) (substrings.words[rank] >>> 32);
      if (rank == substrings.openId) {
        writeOpen(run, first);
      } else {
        run.write(substrings.pane, first, last, substrings.counts[rank]);
      }
    }
  }

  /** Streams the substring that does not end in the pane; it may be longer than any memory. */
  private void writeOpen(RunWriter run, int start) throws IOException {
    SymbolReader reader = loader.reader();
    Tails.Tail rest = text.tails().uncut(reader, block);
    int own = substrings.pane.own();
    run.begin(own - start + 1 + rest.length());
    run.append(substrings.pane, start, own);
    reader.seek(block + 1);
    for (long left = rest.length(); left > 0; ) {
      long symbol = reader.next();
      long count = 1 + reader.skipSome(symbol, left - 1);
      run.append(symbol, count);
      left -= count;
    }
    run.end(1, rest.end() != PaneEnd.SEED);
  }
}
