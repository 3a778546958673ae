package org.extsa.internal.sais.plan;

import java.util.ArrayList;
import java.util.List;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.stream.Frames;
import org.extsa.internal.io.stream.Varints;

/**
 * Bounds a build's peak disk by adding up, step by step, the files that can exist together. It
 * assumes that all substrings differ, that nothing compresses, and that each file is freed a step
 * late, as when checkpoints lag.
 */
public final class DiskModel {

  /** What the one pass may hold beside the array, for each entry that may go through scratch. */
  public static final int EXTRA_BYTES_PER_RARE_ENTRY = 1;

  /** A symbol of a word, its ending's id, and that ending's name in a dictionary. */
  private static final int LEXICON_BYTES_PER_ENTRY = 6;

  /** A symbol's gap and its count, if no two LMS suffixes share one. */
  private static final double LMS_COUNT_BYTES = 2.25;

  private static final int SLICES = 260;

  /** The last disk block of a file, partly used. */
  private static final int FILE_BYTES = 4096;

  /** The peak of scratch alone, and of scratch and output together. */
  public record Peak(long scratch, long total) {}

  /** The bytes of one level's files. */
  private record Level(
      double text,
      double runs,
      double order,
      double up,
      double down,
      double lType,
      double queues,
      double interleave) {
    static final Level NONE = new Level(0, 0, 0, 0, 0, 0, 0, 0);
  }

  private final MemoryPlan plan;
  private final long length;
  private final int symbolBytes;
  private final Payload payload;

  /** What the array and the transform take for each rank. */
  private final double width;

  private final long blocks;
  private final int blockBits;

  public DiskModel(MemoryPlan plan, long length, int symbolBytes, Payload payload) {
    this.plan = plan;
    this.length = length;
    this.symbolBytes = symbolBytes;
    this.payload = payload;
    this.width = payload.width() + (double) payload.transformBytes(length) / Math.max(1, length);
    this.blocks = Math.max(1, Bits.ceilDiv(length, plan.blockSymbols()));
    this.blockBits = Math.max(1, Bits.toCount(blocks));
  }

  /** Returns the bytes that are counted for an entry which the one pass keeps in scratch. */
  public static int countedEntryBytes(Payload payload, long length) {
    int positionBits = payload.hasPositions() ? Bits.toCount(length) : 1;
    return payload.hasSymbols() ? 2 + (int) Bits.ceilDiv(positionBits, Byte.SIZE) : payload.width();
  }

  public Peak peak(TextSample sample) {
    List<Level> levels = levels(sample);
    Level top = levels.get(0);
    double scratch =
        top.text() + (symbolBytes == 1 ? 0 : length * (symbolBytes + 2.0 + gapBytes()));
    scratch = Math.max(scratch, peakFrom(0, levels));
    scratch =
        Math.max(
            scratch,
            precedingBytes() == 0 ? 0 : precedingBytes() + peakOf(top, levels.get(1), false));
    double total = whileWriting(top, levels.get(1));
    if (plan.unfolding().mostEntries() > 0) {
      Peak unfolding = inOnePass(levels, length * sample.lmsDensity());
      scratch = Math.max(scratch, (double) unfolding.scratch());
      total = Math.max(total, (double) unfolding.total());
    }
    double framing = 1 + 2.0 * Frames.OVERHEAD / smallestFrame();
    long tables = blocks * (2 * FILE_BYTES + 512L * levels.size()) + (8L * levels.size() << 12);
    long bound = (long) (scratch * framing) + tables;
    long all = Math.max(bound, (long) (total * framing) + tables);
    return new Peak(Math.min(all, bound + payload.transformBytes(length)), all);
  }

  /** The symbols before the suffixes of the orders, where the last pass does not see them. */
  private double precedingBytes() {
    return symbolBytes > 1 || length <= plan.ramSymbols() ? length * payload.symbolBytes() : 0;
  }

  private double peakFrom(int first, List<Level> levels) {
    double peak = 0;
    double texts = 0;
    for (int k = first; k + 1 < levels.size(); k++) {
      texts += levels.get(k).text();
      peak =
          Math.max(
              peak, texts + peakOf(levels.get(k), levels.get(k + 1), k == 0 && symbolBytes == 1));
    }
    return peak;
  }

  /** The peak if level 0 takes one pass, with the largest lexicon that the plan allows. */
  private Peak inOnePass(List<Level> levels, double lms) {
    MemoryPlan.Unfolding most = plan.unfolding();
    double lexicon = (double) LEXICON_BYTES_PER_ENTRY * most.mostEntries() + SLICES * FILE_BYTES;
    int offsetBits = payload.hasPositions() ? Bits.toCount(plan.blockSymbols()) : 0;
    double originBytes =
        (Bits.toCount(most.mostEntries()) + offsetBits + payload.symbolBits()) / 8.0;
    Level names = levels.get(1);
    // A pass that feeds the unfolding has a key in place of a name, and queues for an interleave.
    double fedBytes =
        (offsetBits + payload.symbolBits()) / 8.0
            + (names.down() + names.queues()) / Math.max(1, lms);
    double lmsBytes = Math.max(fedBytes, originBytes + blockBits / 8.0);
    double rareBytes = countedEntryBytes(payload, length) + EXTRA_BYTES_PER_RARE_ENTRY;
    double extra = Math.max(EXTRA_BYTES_PER_RARE_ENTRY, rareBytes - width) * most.mostRare();
    // Feet are no longer than the array's entries for their stretches, but may be than the symbols.
    double feet = payload.hasSymbols() ? 2 * rareBytes * length / most.longStretch() : 0;
    List<Level> widened = new ArrayList<>(levels);
    widened.set(
        1,
        new Level(
            names.text() + lms,
            names.runs(),
            lms * originBytes,
            names.up(),
            names.down(),
            names.lType(),
            names.queues(),
            names.interleave()));
    double scratch =
        lexicon + Math.max(peakFrom(1, widened), lms * lmsBytes + most.mostRare() * rareBytes);
    // Each LMS suffix unfolds into two entries or more. Up to two stages are not freed yet.
    double frames = (double) blocks * most.orderFrameBytes();
    // A stage ends with a round of that pass.
    double overshoot = width * length * plan.queue().rangeWeight((long) lms) / Math.max(1, lms);
    double dealing = 0;
    for (long freed = 0, start = 0, end; start < length; freed = start, start = end) {
      end = plan.saving().stageEnd(start, length);
      double lagging =
          (start + end) / 2.0 * width + Math.min(lms, (length - freed) / 2.0) * lmsBytes;
      double ended = (double) end * width + Math.min(lms, (length - start) / 2.0) * lmsBytes;
      dealing = Math.max(dealing, Math.max(lagging, ended) + Math.min(frames, lms * lmsBytes));
    }
    long late = Math.min(most.mostRare(), 2 * plan.saving().finer().stageEnd(0, most.mostRare()));
    double total =
        Math.max(dealing + overshoot + lexicon, (double) length * width + late * rareBytes);
    return new Peak((long) scratch, (long) (total + extra + feet));
  }

  /** The peak of a level's own steps, beside the texts down to its own. */
  private double peakOf(Level level, Level below, boolean writesArray) {
    double induced = level.order() + level.up() + level.down() + below.interleave();
    double induction = induced + below.order() + below.down() + below.lType();

    double passUp = induced + below.order() + level.lType();
    // By then the level's own text is freed, unless it is too little for a checkpoint.
    double freed = Math.max(0, level.text() - plan.saving().leastBytes());
    double passDown = writesArray ? 0 : induced + level.queues() + level.interleave() - freed;
    return Math.max(Math.max(level.runs() + below.text(), induction), Math.max(passUp, passDown));
  }

  /** During the first half of a stage of the output, the one before it may not be freed yet. */
  private double whileWriting(Level top, Level below) {
    // The pass down feeds the output, or else leaves an interleave, which is less than its queues.
    double read = top.order() + top.down() + top.queues() + precedingBytes();
    double frames =
        (precedingBytes() > 0 ? 2.0 : 1.0) * blocks * plan.cursorFrameBytes()
            + 2.0 * 256 * plan.queue().maxFrameBytes();
    double late = top.up() + below.interleave() + (symbolBytes == 1 ? 0 : top.interleave());
    double peak = 0;
    long freed = 0;
    for (long start = 0, end; start < length; freed = start, start = end) {
      end = plan.saving().stageEnd(start, length);
      double lagging =
          (start + end) / 2.0 * width + unread(read, freed, frames) + (start == 0 ? late : 0);
      double ended = (double) end * width + unread(read, start, frames);
      peak =
          Math.max(
              peak,
              Math.max(lagging, ended)
                  + (double)
                          Math.min(
                              length - end,
                              Math.max(
                                  plan.rounds().items(),
                                  symbolBytes == 1 ? 0 : plan.queue().rangeWeight(length)))
                      * width);
    }
    return peak;
  }

  private double unread(double bytes, long freedRanks, double frames) {
    return Math.min(bytes, bytes * (length - freedRanks) / length + frames);
  }

  private List<Level> levels(TextSample sample) {
    List<Level> levels = new ArrayList<>();
    double symbols = length;
    double density = sample.lmsDensity();
    double lDensity = sample.lDensity();
    int bits = 8 * symbolBytes;
    for (long block = plan.blockSymbols(); symbols >= 1; block = block / 2 + 1) {
      levels.add(
          level(levels.isEmpty() && symbolBytes == 1, symbols, density, lDensity, bits, block));
      symbols *= density;
      density = sample.deepLmsDensity();
      lDensity = sample.deepLDensity();
      bits = Bits.toCount((long) symbols + 1);
    }
    do {
      levels.add(Level.NONE);
    } while (levels.size() < 2);
    return levels;
  }

  private Level level(
      boolean bytes, double symbols, double density, double lDensity, int bits, long block) {
    boolean offsets = !bytes || payload.hasPositions() || precedingBytes() > 0;
    double offsetBytes = offsets ? Bits.toCount(block + (bytes ? 0 : 2)) / 8.0 : 0;
    long count = (long) symbols;
    int keyBits =
        Math.max(
            keyBits(plan.queue(), count, bits), keyBits(plan.feedingQueue(count), count, bits));
    double keyBytes = bytes ? 1 : keyBits / 8.0;
    double itemBytes = (blockBits + (bytes ? 0 : indexBits(plan.queue(), count, bits))) / 8.0;
    double lms = symbols * density;
    return new Level(
        bytes
            ? 0
            : symbols * (offsetBytes + gapBytes())
                + Math.min(lms * LMS_COUNT_BYTES, Math.scalb(Varints.MAX_BYTES + 1.0, bits)),
        (symbols + lms) * bits / 8 + lms * 3,
        symbols * offsetBytes,
        Math.min(symbols, symbols * lDensity + lms) * keyBytes,
        symbols * keyBytes,
        symbols * lDensity * itemBytes,
        symbols * itemBytes,
        symbols * blockBits / 8);
  }

  private static int indexBits(MemoryPlan.Queue queue, long symbols, int symbolBits) {
    return Math.min(
        symbolBits, Bits.toCount(Math.min(queue.rangeWeight(symbols), queue.rangeSymbols())));
  }

  private static int keyBits(MemoryPlan.Queue queue, long symbols, int symbolBits) {
    return indexBits(queue, symbols, symbolBits)
        + Math.min(symbolBits + 1, Bits.toCount(2 * queue.maxRanges(symbols)));
  }

  /** The bytes of a name in a dictionary, whose mean gap is at most the number of blocks. */
  private double gapBytes() {
    return 1 + blockBits / 7.0;
  }

  private int smallestFrame() {
    return Math.min(plan.cursorFrameBytes(), plan.merge().runFrameBytes());
  }
}
