package org.extsa.internal.name;

import java.io.IOException;
import org.extsa.internal.text.Ending;
import org.extsa.internal.text.LevelText;
import org.extsa.internal.text.SymbolReader;
import org.extsa.internal.text.Tails;
import org.extsa.internal.text.Window;

/**
 * Ranks the LMS substrings that start in a block: a hash table finds the distinct ones, and only
 * those are sorted. This replaces the first induction of SA-IS.
 */
final class LmsNamer implements BlockNamer {
  private final LevelText text;
  private final LevelText.Loader loader;
  private final Substrings substrings = new Substrings();
  private final SubstringTable table = new SubstringTable(substrings);
  private final SubstringSorter sorter = new SubstringSorter(substrings);
  private int block;

  LmsNamer(LevelText text) {
    this.text = text;
    this.loader = text.newLoader();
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
    Window window = substrings.window;
    int bits = text.alphabet().symbolBits();
    int id = sorter.idAt(rank);
    int position = substrings.start(id);
    long key = 0;
    for (int free = 63; free >= bits && position <= substrings.end(id); free -= bits) {
      key |= window.levelSymbols()[window.get(position++)] << (free - bits);
    }
    return key;
  }

  @Override
  public void writeRun(RunWriter run) throws IOException {
    long symbols = 0;
    for (int id = 0; id < substrings.distinct; id++) {
      symbols += substrings.end(id) - substrings.start(id) + 1;
    }
    run.open(substrings.distinct, symbols);
    for (int rank = 0; rank < substrings.distinct; rank++) {
      int id = sorter.idAt(rank);
      if (id == substrings.openId) {
        writeOpen(run, substrings.start(id));
      } else {
        run.begin(substrings.end(id) - substrings.start(id) + 1);
        append(run, substrings.start(id), substrings.end(id));
        run.end(substrings.occurrences(id), false);
      }
    }
  }

  private void append(RunWriter run, int first, int last) throws IOException {
    Window window = substrings.window;
    long[] levelSymbols = window.levelSymbols();
    for (int position = first; position <= last; position++) {
      run.append(levelSymbols[window.get(position)]);
    }
  }

  /** Streams the substring that does not end in the window; it may be longer than any memory. */
  private void writeOpen(RunWriter run, int start) throws IOException {
    SymbolReader reader = loader.reader();
    Tails.Tail rest = text.tails().uncut(reader, block);
    int own = substrings.window.own();
    run.begin(own - start + 1 + rest.length());
    append(run, start, own);
    reader.seek(block + 1);
    for (long i = 0; i < rest.length(); i++) {
      run.append(reader.next());
    }
    run.end(1, rest.ending() != Ending.SEED);
  }
}
