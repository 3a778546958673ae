package org.extsa.internal.sais.unfold;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.extsa.internal.io.stream.Direction;
import org.extsa.internal.io.stream.TupleReader;
import org.extsa.internal.io.stream.VarintReader;
import org.extsa.internal.primitive.WorkArrays;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.extsa.internal.sais.plan.SortContext;
import org.extsa.internal.sais.text.NamedBlocks;
import org.extsa.internal.sais.text.Slices;
import org.extsa.internal.sais.text.Word;

/**
 * What each word of one slice unfolds into. An entry of the table, plus the code of the position at
 * which its word ends, is what its bucket stores. The first buckets are the ranges of rare endings,
 * and the others are the slice's frequent endings.
 */
final class SliceTable {
  /** Entries that {@link Piece} may read beyond a word's. */
  static final int OVERREAD = 4;

  private static final int MAX_LOADERS = 8;
  private static final int GROUP = Integer.SIZE;
  private static final VarHandle WORDS = MethodHandles.arrayElementVarHandle(long[].class);

  /** For each entry, its ending's index in its range above {@link EntryCode#ofWord}. */
  final long[] entries;

  /** For each entry, its bucket in two bytes. */
  final byte[] buckets;

  /** Each word's first entry, and then the number of all. */
  final int[] starts;

  private final SortContext context;
  private final Slices slices;
  private final NamedBlocks names;
  private final BucketMap layout;
  private final List<Loader> loaders;

  /**
   * For each {@link #GROUP} of the lexicon's names, a bit for those of this slice, and above them
   * the number of its names before.
   */
  private final long[] present;

  SliceTable(SortContext context, Endings endings, BucketMap layout) {
    this.context = context;
    this.slices = endings.slices();
    this.names = endings.names();
    this.layout = layout;
    int most = (int) largest(slices, names.blocks()::size) + OVERREAD;
    this.entries = new long[most];
    this.buckets = new byte[Character.BYTES * most];
    this.starts = new int[(int) largest(slices, block -> slices.wordCounts()[block]) + 1];
    this.present = new long[(int) (slices.names() / GROUP) + 1];
    this.loaders =
        Stream.generate(Loader::new)
            .limit(Math.min(MAX_LOADERS, context.plan().threads()))
            .toList();
  }

  /** Returns the memory of the table, or more than any plan has if it outgrows an array. */
  static long bytes(Slices slices, long entries, MemoryPlan plan) {
    return entries > Integer.MAX_VALUE / 4
        ? Long.MAX_VALUE / 2
        : (Long.BYTES + Character.BYTES) * entries
            + Integer.BYTES * largest(slices, block -> slices.wordCounts()[block])
            + slices.names() / GROUP * Long.BYTES
            + Math.min(MAX_LOADERS, plan.threads())
                * WorkArrays.withHeadroom((long) Integer.BYTES * slices.blocks().maxSize());
  }

  private static long largest(Slices slices, IntUnaryOperator ofBlock) {
    long[] sums = new long[Word.SYMBOLS];
    for (int block = 0; block < slices.sliceOf().length; block++) {
      sums[slices.sliceOf()[block]] += ofBlock.applyAsInt(block);
    }
    return Arrays.stream(sums).max().orElse(0);
  }

  /** Returns the number in this slice of the word that has a name. */
  int wordOf(long name) {
    long group = present[(int) (name >>> 5)];
    return (int) (group >>> GROUP) + Integer.bitCount((int) group & (1 << (int) name) - 1);
  }

  /** Loads a slice, whose frequent endings have these indexes in the layout. */
  void load(int slice, int[] frequent) throws IOException {
    int first = slices.firstBlock(slice);
    int blocks = slices.firstBlock(slice + 1) - first;
    int[] wordsBefore = new int[blocks + 1];
    for (int i = 0; i < blocks; i++) {
      wordsBefore[i + 1] = wordsBefore[i] + slices.wordCounts()[first + i];
    }
    Arrays.fill(present, 0);
    long base = names.blocks().start(first);
    int lanes = Math.min(blocks, loaders.size());
    context
        .monitor()
        .workers()
        .each(
            lanes,
            lane -> {
              for (int i = lane; i < blocks; i += lanes) {
                loaders.get(lane).place(first + i, frequent);
                loaders
                    .get(lane)
                    .fill(
                        first + i, wordsBefore[i], (int) (names.blocks().start(first + i) - base));
              }
            });
    starts[wordsBefore[blocks]] = (int) (names.blocks().start(first + blocks) - base);
    long before = 0;
    for (int i = 0; i < present.length; i++) {
      int count = Long.bitCount(present[i]);
      present[i] |= before << GROUP;
      before += count;
    }
  }

  /** One thread's means to load blocks of the lexicon. */
  private final class Loader {
    private final VarintReader numbers = new VarintReader(context.plan().frameBytes());
    private final TupleReader ids = new TupleReader(names.idFormat(), Direction.FORWARD);
    private final Word word = new Word();

    /** For each ending of the block, its bucket above its index in that. */
    private int[] places = new int[0];

    void place(int block, int[] frequent) throws IOException {
      long[] frequentNames = layout.frequent().names();
      long[] rangeNames = layout.ranges().names();
      places = WorkArrays.atLeast(places, names.distinct()[block]);
      numbers.open(names.dictionaries().get(block));
      long name = 0;
      for (int id = 0, next = 0, range = 0; id < names.distinct()[block]; id++) {
        name += numbers.next();
        while (next < frequent.length && frequentNames[frequent[next]] < name) {
          next++;
        }
        while (range + 1 < rangeNames.length && rangeNames[range + 1] <= name) {
          range++;
        }
        places[id] =
            next < frequent.length && frequentNames[frequent[next]] == name
                ? (rangeNames.length + next) << Surveyor.MAX_INDEX_BITS
                : range << Surveyor.MAX_INDEX_BITS | (int) (name - rangeNames[range]);
      }
    }

    void fill(int block, int firstWord, int firstEntry) throws IOException {
      int longStretch = context.plan().unfolding().longStretch();
      names.openIds(block, ids).readFully(entries, firstEntry, names.blocks().size(block));
      numbers.open(slices.words().get(block));
      for (int number = firstWord, at = firstEntry; numbers.hasNext(); at += word.entries()) {
        long name = numbers.next();
        WORDS.getAndBitwiseOr(present, (int) (name / GROUP), 1L << name % GROUP);
        word.read(numbers);
        word.spell(longStretch);
        starts[number++] = at;
        fill(at, layout.code(), name == slices.names() - 1);
      }
    }

    /** Replaces the ids of the word's endings by its entries. */
    private void fill(int first, EntryCode code, boolean isHead) {
      for (int entry = 0, at = first; entry < word.entries(); entry++, at++) {
        int place = places[(int) entries[at]];
        entries[at] =
            ((long) (char) place << code.bits())
                + code.ofWord(word, entry, isHead, layout.depths());
        buckets[2 * at] = (byte) (place >>> Surveyor.MAX_INDEX_BITS);
        buckets[2 * at + 1] = (byte) (place >>> Surveyor.MAX_INDEX_BITS + Byte.SIZE);
      }
    }
  }
}
