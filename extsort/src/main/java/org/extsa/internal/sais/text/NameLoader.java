package org.extsa.internal.sais.text;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Arrays;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.stream.TupleReader;
import org.extsa.internal.io.stream.VarintReader;
import org.extsa.internal.primitive.WorkArrays;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.jspecify.annotations.Nullable;

/**
 * Builds the panes of a text of names. A block is stored as ranks of its own names, so all that is
 * left to do is to make room among them for the names around the block.
 */
final class NameLoader implements LevelText.Loader {
  private final NamedBlocks stored;
  private final Tails tails;
  private final @Nullable Lexicon words;
  private final @Nullable Numbering numbering;
  private final NameReader reader;
  private final Pane pane = new Pane();
  private final long[] batch;
  private long[] around = new long[0];
  private int[] symbolOfId = new int[0];

  private int[] lengths = new int[0];

  /** For each symbol, the byte before the last of its word. */
  private byte[] lastButOne = new byte[0];

  NameLoader(
      NamedBlocks stored,
      Tails tails,
      @Nullable Lexicon lexicon,
      @Nullable Numbering numbering,
      MemoryPlan plan) {
    this.numbering = numbering;
    this.words = lexicon;
    this.stored = stored;
    this.tails = tails;
    this.reader = new NameReader(stored, plan);
    this.batch = new long[plan.batch()];
  }

  @Override
  public SymbolReader reader() {
    return numbering == null ? reader : numbering.apply(reader);
  }

  @Override
  public Pane load(int block) throws IOException {
    loadStored(block);
    if (numbering != null) {
      numbering.apply(pane, block, stored.blocks().start(block) == 0);
    }
    return pane;
  }

  @Override
  public void willLoad(int block, boolean traced) {
    reader.willLoad(block, traced && words != null ? words.lengths() : null);
  }

  private void loadStored(int block) throws IOException {
    int own = stored.blocks().size(block);
    int tail = (int) tails.of(block).length();
    long lead = nameBefore(block);
    around = WorkArrays.atLeast(around, tail + 2);
    around[0] = lead;
    reader.seek(block + 1);
    for (int i = 1; i <= tail; i++) {
      around[i] = reader.next();
    }
    Arrays.sort(around, 0, tail + 1);
    around[tail + 1] = Long.MAX_VALUE;

    int alphabetSize = mergeAlphabets(block, tail + 1);
    pane.reset(1 + own + tail, own, alphabetSize, tails.of(block).end());
    pane.append(0, symbolOf(lead));
    TupleReader ids = reader.openIds(block);
    for (int done = 0; done < own; ) {
      int count = ids.read(batch, 0, batch.length);
      appendIds(1 + done, count);
      done += count;
    }
    reader.seek(block + 1);
    for (int i = 1; i <= tail; i++) {
      pane.append(own + i, symbolOf(reader.next()));
    }
  }

  @Override
  public void trace(int block, long[] origins) throws IOException {
    Lexicon lexicon = requireNonNull(words);
    if (pane.own() == 0) {
      return;
    } else if (numbering != null) {
      // The words are known by their stored names.
      loadStored(block);
    }
    VarintReader numbers = reader.open(lexicon.lengths().get(block));
    long first = numbers.next();
    lengths = WorkArrays.atLeast(lengths, pane.alphabetSize());
    lastButOne = WorkArrays.atLeast(lastButOne, pane.alphabetSize());
    for (int id = 0; id < stored.distinct()[block]; id++) {
      long step = numbers.next();
      lengths[symbolOfId[id]] = (int) (step >>> lexicon.symbolBits());
      lastButOne[symbolOfId[id]] = (byte) step;
    }
    long before = stored.blocks().before(block) < 0 ? lexicon.size() - 1 : nameBefore(block);
    long offset = first >>> lexicon.symbolBits();
    origins[1] = before << lexicon.lowBits() | offset << lexicon.symbolBits();
    trace(offset, lexicon.lowBits(), lexicon.symbolBits(), origins);
    if (lexicon.symbolBits() > 0) {
      origins[1] |= lexicon.leadBefore(stored.blocks(), block);
      addLeads((byte) first, origins);
    }
  }

  private void trace(long firstOffset, int lowBits, int symbolBits, long[] origins) {
    long[] names = pane.levelSymbols();
    long offset = firstOffset;
    for (int position = 1; position < pane.own(); position++) {
      int symbol = pane.get(position);
      offset += lengths[symbol];
      origins[position + 1] = names[symbol] << lowBits | offset << symbolBits;
    }
  }

  /** A word starts where the one before it ends, so it follows that one's last byte but one. */
  private void addLeads(byte firstLead, long[] origins) {
    byte lead = firstLead;
    for (int position = 1; position < pane.own(); position++) {
      origins[position + 1] |= lead & 0xff;
      lead = lastButOne[pane.get(position)];
    }
  }

  private long nameBefore(int block) throws IOException {
    int before = stored.blocks().before(block);
    if (before >= 0) {
      return stored.lastName(before);
    }
    reader.seek(block);
    return Math.max(0, reader.next());
  }

  /** Merges the block's dictionary with the sorted names around it, and returns the size. */
  private int mergeAlphabets(int block, int aroundCount) throws IOException {
    int distinct = stored.distinct()[block];
    long[] names = pane.reserveLevelSymbols(distinct + aroundCount);
    symbolOfId = WorkArrays.atLeast(symbolOfId, distinct);
    // The dictionary moves down in place, as the names around it come in.
    reader.openDictionary(block).readSums(0, names, aroundCount, aroundCount + distinct);
    int size = 0;
    int next = 0;
    for (int id = 0; id <= distinct; id++) {
      long name = id < distinct ? names[aroundCount + id] : Long.MAX_VALUE - 1;
      for (; around[next] <= name; next++) {
        if (around[next] != name && around[next] != around[next + 1]) {
          names[size++] = around[next];
        }
      }
      if (id < distinct) {
        symbolOfId[id] = size;
        names[size++] = name;
      }
    }
    return size;
  }

  private void appendIds(int position, int count) {
    byte[] text = pane.bytes();
    int[] symbols = symbolOfId;
    long[] ids = batch;
    int stride = 1 << pane.shift();
    for (int i = 0, at = pane.byteOffset(position); i < count; i++, at += stride) {
      Bits.putInt(text, at, symbols[(int) ids[i]]);
    }
  }

  private int symbolOf(long name) {
    return Arrays.binarySearch(pane.levelSymbols(), 0, pane.alphabetSize(), name);
  }
}
