package org.extsa.internal.sais.unfold;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.scratch.ScratchFile;
import org.extsa.internal.io.stream.Extent;
import org.extsa.internal.io.stream.Savable;
import org.extsa.internal.io.stream.StateReader;
import org.extsa.internal.io.stream.StateWriter;
import org.extsa.internal.sais.induce.BlockInduction;
import org.extsa.internal.sais.name.Naming;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.extsa.internal.sais.plan.SortContext;
import org.extsa.internal.sais.text.LevelText;
import org.extsa.internal.sais.text.Lexicon;
import org.extsa.internal.sais.text.NamedBlocks;
import org.extsa.internal.sais.text.NamedText;
import org.extsa.internal.sais.text.Slices;
import org.jspecify.annotations.Nullable;

/**
 * The endings of a text, ranked. A position's <em>ending</em> is the text from there up to the next
 * LMS position. Suffixes sort by their endings first, and then as the LMS suffixes after those.
 *
 * @param names the ending of each entry of the slices' words
 * @param layout the file of the {@link BucketMap}, which waits there while the names are sorted
 * @param lastLead that of the word which ends with the sentinel; see {@link Lexicon#originBits}
 * @param tailBytes the memory for the FIFOs of the pass down over level 1, if that {@link #isFed
 *     feeds} the unfolding; else 0
 * @param dealtEntries see {@link BucketMap#dealtEntries}
 * @param lateEntries see {@link BucketMap#lateEntries}
 */
public record Endings(
    Slices slices,
    NamedBlocks names,
    ScratchFile layout,
    int lastLead,
    long tailBytes,
    long dealtEntries,
    long lateEntries)
    implements Savable {
  /** With less than this part of their memory for buffers, too many endings would be rare. */
  private static final int DEAL_BYTES_PER_BUFFER_BYTE = 8;

  /** A pass that feeds the unfolding takes its memory from the buffers. */
  private static final int MOST_SIXTEENTHS_FOR_PASS = 11;

  private static final int ROOM_PER_TAIL_BYTE = 5;

  /** Returns null, and leaves no file, unless level 0 can be sorted in one pass. */
  public static @Nullable Endings rank(SortContext context, LevelText text, NamedText names)
      throws IOException {
    MemoryPlan plan = context.plan();
    Lexicon lexicon = names.lexicon();
    if (lexicon == null
        || lexicon.originBits() > Bits.MAX_PACKED
        || !plan.hasRoomFor(BlockInduction.workerBytes(names))) {
      return null;
    }
    Slicer.Cut cut = Slicer.cut(context, lexicon);
    if (cut == null) {
      return null;
    }
    int lastLead = lexicon.leadBefore(names.blocks(), names.blocks().count());
    Endings endings = rank(context, text.blocks().textLength(), names, cut, lastLead);
    if (endings == null) {
      discard(context, cut.slices().words().files());
    }
    return endings;
  }

  private static @Nullable Endings rank(
      SortContext context, long length, NamedText names, Slicer.Cut cut, int lastLead)
      throws IOException {
    MemoryPlan plan = context.plan();
    Slices slices = cut.slices();
    long room =
        plan.unfolding().dealBytes()
            - SliceTable.bytes(slices, cut.mostEntries(), plan)
            - Piece.extraBytes(slices, plan)
            - 2L * Long.BYTES * cut.depths().keys().length;
    if (room <= plan.unfolding().dealBytes() / DEAL_BYTES_PER_BUFFER_BYTE) {
      return null;
    }
    Naming.NamedEndings named = Naming.ofEndings(context, slices);
    long tailBytes = Math.min(plan.queue().tailBytes(), room / ROOM_PER_TAIL_BYTE);
    long passBytes =
        plan.feedingBytes(names.alphabet().maxMixedWeight(), names.alphabet().ranges(), tailBytes);
    int buffer = plan.unfolding().bufferBytes();
    BucketMap layout = null;
    if (names.feeding().feedsOutput() && passBytes <= room * MOST_SIXTEENTHS_FOR_PASS / 16) {
      // Beside the pass, smaller buffers cost less than more rare endings would.
      layout =
          new Surveyor(context, length, named.weights())
              .survey(cut.depths(), room - passBytes, (buffer + 1) / 2);
    }
    if (layout == null) {
      tailBytes = 0;
      layout =
          new Surveyor(context, length, named.weights())
              .survey(cut.depths(), room + plan.unfolding().readAheadBytes(), buffer);
    }
    discard(context, named.weights().files());
    if (layout == null) {
      discard(context, named.names().files());
      return null;
    }
    ScratchFile file = context.scratch().create("layout");
    layout.save(file);
    return new Endings(
        slices,
        named.names(),
        file,
        lastLead,
        tailBytes,
        layout.dealtEntries(),
        layout.lateEntries());
  }

  private static void discard(SortContext context, List<ScratchFile> files) throws IOException {
    for (ScratchFile file : files) {
      context.keeper().discard(file);
    }
  }

  /** Says whether the unfolding has room for the pass down over level 1 beside it. */
  public boolean isFed() {
    return tailBytes > 0;
  }

  /** Returns the part of the entries that the pass itself writes. */
  public double partDealing() {
    return (double) dealtEntries / (dealtEntries + lateEntries);
  }

  /** Returns the streams of the slices, with nothing of them still needed. */
  List<Extent> usedUp() {
    return Stream.of(slices.words(), names.dictionaries(), names.ids())
        .flatMap(streams -> IntStream.range(0, streams.count()).mapToObj(streams::get))
        .map(stream -> new Extent(stream.file(), stream.start(), stream.start()))
        .toList();
  }

  @Override
  public void save(StateWriter out) throws IOException {
    slices.save(out);
    names.save(out);
    out.file(layout).number(lastLead).number(tailBytes).number(dealtEntries).number(lateEntries);
  }

  public static Endings load(StateReader in) throws IOException {
    return new Endings(
        Slices.load(in),
        NamedBlocks.load(in),
        in.file(),
        in.upTo(0xff),
        in.number(),
        in.number(),
        in.number());
  }
}
