package org.extsa.internal.sais.name;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.scratch.ScratchFile;
import org.extsa.internal.io.stream.BlockStreams;
import org.extsa.internal.io.stream.VarintWriter;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.extsa.internal.sais.plan.Payload;
import org.extsa.internal.sais.plan.SortContext;
import org.extsa.internal.sais.text.LevelText;
import org.extsa.internal.sais.text.Lexicon;
import org.extsa.internal.sais.text.Pane;
import org.extsa.internal.sais.text.SymbolReader;
import org.extsa.internal.sais.text.Word;
import org.jspecify.annotations.Nullable;

/**
 * Writes the {@link Lexicon} while a text of bytes is named. It gives up as soon as that is known
 * to be too large, so that such a text pays little for the try.
 */
final class LexiconCollector {
  /** If the blocks' distinct substrings add up to this part of the rare entries, few are shared. */
  private static final int RARE_ENTRIES_PER_TUPLE = 2;

  /** Ranking an ending reads all of it. More than this for each entry allowed is too slow. */
  private static final int SYMBOLS_PER_ENTRY = 48;

  private final SortContext context;
  private final MemoryPlan.Unfolding plan;
  private final LevelText text;
  private final BlockStreams lengths;
  private final Payload payload;
  private final int[] leads;
  private final AtomicLong tuples = new AtomicLong();
  private final AtomicLong entries = new AtomicLong();
  private @Nullable BlockStreams words;

  /** The words of each part, one place up. */
  private long[] wordCounts = new long[0];

  LexiconCollector(SortContext context, LevelText text) {
    this.context = context;
    this.plan = context.plan().unfolding();
    this.text = text;
    this.payload = context.payload();
    this.leads = new int[text.blocks().count()];
    this.lengths = BlockStreams.shared(context.scratch(), "lengths", text.blocks().count());
  }

  private boolean isTooLarge() {
    return tuples.get() > plan.mostRare() / RARE_ENTRIES_PER_TUPLE
        || entries.get() > plan.mostEntries();
  }

  /** Writes a block's part of {@link Lexicon#lengths}. */
  void writeLengths(int block, Substrings sorted) throws IOException {
    tuples.addAndGet(sorted.distinct);
    if (sorted.size == 0 || isTooLarge()) {
      return;
    }
    int frameBytes =
        Math.min(context.plan().frameBytes(), VarintWriter.MIN_FRAME_BYTES + 2 * sorted.distinct);
    Pane pane = sorted.pane;
    long count = sorted.distinct + 1L;
    VarintWriter out =
        new VarintWriter(frameBytes)
            .open(lengths.file(block), count, pane.length() + count << payload.symbolBits());
    out.write(step(pane, 1, sorted.firstPosition));
    for (int rank = 0; rank < sorted.distinct; rank++) {
      out.write(step(pane, (int) sorted.words[rank], (int) (sorted.words[rank] >>> 32)));
    }
    lengths.set(block, out.finish());
    leads[block] = payload.hasSymbols() ? pane.get(sorted.lastPosition - 1) : 0;
  }

  private long step(Pane pane, int from, int to) {
    long distance = payload.hasPositions() ? to - from : 0;
    return payload.hasSymbols() ? distance << Byte.SIZE | pane.get(to - 1) : distance;
  }

  /** Returns who writes the words of each of the merge's parts. */
  IntFunction<PartMerger.Listener> listeners(int parts) {
    BlockStreams streams = BlockStreams.separate(context.scratch(), "words", parts + 1);
    words = streams;
    wordCounts = new long[streams.count() + 1];
    return part -> isTooLarge() ? PartMerger.Listener.NONE : new PartWords(streams, part);
  }

  /** Adds the head to the words, or discards all if they are too many. */
  @Nullable Lexicon finish() throws IOException {
    BlockStreams streams = requireNonNull(words);
    int offsetBits =
        payload.hasPositions() ? Math.max(1, Bits.toCount(text.blocks().maxSize())) : 0;

    if (!isTooLarge()) {
      PartWords head = new PartWords(streams, streams.count() - 1);
      readHead(head.word);
      head.end(1);
      head.finish();
    }
    for (int part = 1; part < wordCounts.length; part++) {
      wordCounts[part] += wordCounts[part - 1];
    }
    Lexicon lexicon =
        new Lexicon(streams, wordCounts, lengths, offsetBits, payload.symbolBits(), leads);
    if (!isTooLarge()) {
      return lexicon;
    }
    for (ScratchFile file : lexicon.files()) {
      context.keeper().discard(file);
    }
    return null;
  }

  /** Reads up to the first stretch that the text falls to and rises from, or else to the end. */
  private void readHead(Word head) throws IOException {
    SymbolReader reader = text.newLoader().reader();
    reader.seek(0);
    long before = SymbolReader.END;
    for (long symbol = reader.next(); symbol != SymbolReader.END; ) {
      long copies = 0;
      long next = symbol;
      for (; next == symbol; next = reader.next()) {
        copies += 1 + reader.skipSome(symbol, Long.MAX_VALUE);
        context.monitor().checkRunning();
      }
      if (symbol < before && (symbol < next || (symbol == 0 && text.terminators() > 0))) {
        head.append((int) symbol + 1, 1);
        return;
      }
      head.append((int) symbol + 1, copies);
      before = symbol;
      symbol = next;
    }
    head.append(Word.SENTINEL, 1);
  }

  /** Turns the strings of the runs, as {@link RunWriter} codes them, into words. */
  private final class PartWords implements PartMerger.Listener {
    /** Every stretch spelled out, with the code of a length. */
    private static final int MAX_STRING_BYTES = 512 * (9 + 8);

    /** The shared count is raised in steps of this many. */
    private static final int UNTOLD_ENTRIES = 1 << 12;

    private final BlockStreams streams;
    private final int part;
    private final VarintWriter out = new VarintWriter(context.plan().frameBytes());
    private final byte[] string = new byte[MAX_STRING_BYTES + Bits.SLACK];
    private final Word word = new Word();
    private int bit;
    private long written;
    private long untold;
    private boolean abandoned;

    PartWords(BlockStreams streams, int part) {
      this.streams = streams;
      this.part = part;
      out.openAlone(streams.file(part));
    }

    @Override
    public void begin(RunCursors cursors, int run) throws IOException {
      if (abandoned) {
        return;
      }
      int lastBit = Byte.SIZE * (cursors.copy(run, string) - 1);
      word.clear();
      for (bit = 0; bit <= lastBit; ) {
        int symbol = (int) take(Byte.SIZE) + 1;
        word.append(symbol, 1);
        if (word.length(word.stretches() - 1) == RunWriter.spelled(Byte.SIZE)) {
          word.append(symbol, takeLength());
        }
      }
      if (cursors.isTerminal(run)) {
        word.append(Word.SENTINEL, 1);
      }
    }

    private long takeLength() {
      long flip = -take(1);
      int bits = (int) ((take(RunWriter.LENGTH_BITS) ^ flip) & Bits.mask(RunWriter.LENGTH_BITS));
      return bits == 0 ? 0 : (take(bits) ^ flip) & Bits.mask(bits);
    }

    private long take(int bits) {
      long ahead = Long.reverseBytes(Bits.getLong(string, bit >>> 3)) << (bit & 7);
      bit += bits;
      return ahead >>> -bits;
    }

    @Override
    public void end(long occurrences) throws IOException {
      if (abandoned) {
        return;
      }
      word.write(out, occurrences);
      written++;
      long length = word.spelledLength(plan.longStretch());
      untold += Math.max(length, length * length / 2 / SYMBOLS_PER_ENTRY);
      if (untold > UNTOLD_ENTRIES) {
        tell();
      }
    }

    private void tell() {
      entries.addAndGet(untold);
      untold = 0;
      abandoned = isTooLarge();
    }

    @Override
    public void finish() throws IOException {
      tell();
      wordCounts[part + 1] = written;
      streams.set(part, out.finish());
    }
  }
}
