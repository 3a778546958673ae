package org.extsa.internal.sais.name;

import java.io.IOException;
import java.util.Arrays;
import org.extsa.internal.io.stream.BlockStreams;
import org.extsa.internal.io.stream.VarintReader;
import org.extsa.internal.io.stream.VarintWriter;
import org.extsa.internal.primitive.WorkArrays;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.extsa.internal.sais.text.Pane;
import org.extsa.internal.sais.text.PaneEnd;
import org.extsa.internal.sais.text.Slices;
import org.extsa.internal.sais.text.Word;

/** Ranks the endings of the words in one block of the lexicon, each weighed by its occurrences. */
final class EndingNamer implements BlockNamer {
  private final Slices slices;
  private final int longStretch;
  private final VarintReader reader;
  private final Word word = new Word();
  private final Pane pane = new Pane();
  private final Substrings endings = new Substrings();
  private final SubstringTable table = new SubstringTable(endings);
  private final SubstringSorter sorter = new SubstringSorter(endings);
  private int[] firsts = new int[0];
  private int[] lasts = new int[0];
  private long[] entryWeights = new long[0];
  private long[] rankWeights = new long[0];

  EndingNamer(Slices slices, MemoryPlan plan) {
    this.slices = slices;
    this.longStretch = plan.unfolding().longStretch();
    this.reader = new VarintReader(plan.frameBytes());
    pane.useLevelSymbols(Word.SYMBOLS);
  }

  @Override
  public void rank(int block) throws IOException {
    int symbols = slices.blocks().size(block);
    pane.reset(symbols, symbols, Word.SYMBOLS, PaneEnd.SEED);
    firsts = WorkArrays.atLeast(firsts, symbols);
    lasts = WorkArrays.atLeast(lasts, symbols);
    entryWeights = WorkArrays.atLeast(entryWeights, symbols);
    int count = 0;
    int first = 0;
    for (reader.open(slices.words().get(block)); reader.hasNext(); ) {
      reader.next();
      long occurrences = word.read(reader);
      word.spell(longStretch);
      int last = word.copyTo(pane, first);
      for (int entry = 0; entry < word.entries(); entry++, count++) {
        firsts[count] = first + word.start(entry);
        lasts[count] = last;
        entryWeights[count] = occurrences;
      }
      first = last + 1;
    }
    endings.take(pane, firsts, lasts, count);
    table.identify();
    sorter.sort();
  }

  @Override
  public int size() {
    return endings.size;
  }

  @Override
  public int distinct() {
    return endings.distinct;
  }

  @Override
  public int[] ranks() {
    return endings.ids;
  }

  @Override
  public long leadingBits(int rank) {
    return endings.leadingBits(rank, Word.SYMBOL_BITS);
  }

  @Override
  public void writeRun(RunWriter run) throws IOException {
    run.open(endings.distinct, endings.countSymbols(), weighRanks());
    for (int rank = 0; rank < endings.distinct; rank++) {
      long span = endings.words[rank];
      run.write(pane, (int) span, (int) (span >>> 32), rankWeights[rank]);
    }
  }

  private long weighRanks() {
    rankWeights = WorkArrays.atLeast(rankWeights, endings.distinct);
    Arrays.fill(rankWeights, 0, endings.distinct, 0);
    long total = 0;
    for (int entry = 0; entry < endings.size; entry++) {
      rankWeights[endings.ids[entry]] += entryWeights[entry];
      total += entryWeights[entry];
    }
    return total;
  }

  /** Writes one part of {@link Naming.NamedEndings#weights}. */
  static final class Weigher implements PartMerger.Listener {
    private final Slices slices;
    private final BlockStreams weights;
    private final int part;
    private final VarintWriter out;
    private int slice;

    Weigher(Slices slices, BlockStreams weights, int part, MemoryPlan plan) {
      this.slices = slices;
      this.weights = weights;
      this.part = part;
      this.out = new VarintWriter(plan.frameBytes()).openAlone(weights.file(part));
    }

    @Override
    public void begin(RunCursors cursors, int run) {
      slice = slices.sliceOf()[run];
    }

    @Override
    public void end(long occurrences) throws IOException {
      out.write(occurrences << Word.SYMBOL_BITS | slice);
    }

    @Override
    public void finish() throws IOException {
      weights.set(part, out.finish());
    }
  }
}
