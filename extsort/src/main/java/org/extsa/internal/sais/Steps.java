package org.extsa.internal.sais;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.stream.BlockStreams;
import org.extsa.internal.sais.induce.BlockInduction;
import org.extsa.internal.sais.induce.BlockOrders;
import org.extsa.internal.sais.induce.InducedLevel;
import org.extsa.internal.sais.induce.Interleave;
import org.extsa.internal.sais.induce.RamSort;
import org.extsa.internal.sais.induce.RecordedBwt;
import org.extsa.internal.sais.induce.SortedLevel;
import org.extsa.internal.sais.name.Naming;
import org.extsa.internal.sais.pass.LSuffixes;
import org.extsa.internal.sais.pass.Passes;
import org.extsa.internal.sais.plan.SortContext;
import org.extsa.internal.sais.text.ByteText;
import org.extsa.internal.sais.text.InputFile;
import org.extsa.internal.sais.text.LevelText;
import org.extsa.internal.sais.text.NamedText;
import org.jspecify.annotations.Nullable;

/**
 * The steps of {@link ExternalSort}. A subclass may wrap them, to skip those that are done and to
 * free what each has used up.
 */
public class Steps {
  private final SortContext context;
  private final Target target;

  /** Where the array goes, and the transform if one is wanted. */
  public record Target(OpenFile array, int width, @Nullable OpenFile bwt) {}

  /** The array's digest; and the transform's, with the rank of suffix 0 plus one. */
  public record Written(Digest array, Digest bwt, long primary) {}

  public Steps(SortContext context, Target target) {
    this.context = context;
    this.target = target;
  }

  /** Returns level 0: bytes as they are, and tokens as dense names. */
  public LevelText open(InputFile input) throws IOException {
    return input.symbolBytes() == 1 ? new ByteText(input, context.plan()) : nameTokens(input);
  }

  public NamedText nameTokens(InputFile input) throws IOException {
    return Naming.ofTokens(context, input);
  }

  public SortedLevel sortInRam(LevelText text) throws IOException {
    return RamSort.sort(context, text);
  }

  public Naming.Named name(LevelText text) throws IOException {
    return Naming.ofSubstrings(context, text);
  }

  public InducedLevel induce(LevelText text, BlockOrders seeds) throws IOException {
    return new BlockInduction(context, text, seeds).run();
  }

  public LSuffixes passUp(
      LevelText text, InducedLevel blocks, BlockStreams seedSymbols, Interleave seeds)
      throws IOException {
    return new Passes(context, text, blocks).up(seedSymbols, seeds);
  }

  public SortedLevel passDown(LevelText text, InducedLevel blocks, LSuffixes seeds)
      throws IOException {
    return new Passes(context, text, blocks).down(seeds, text.level() == 0 && target.bwt() != null);
  }

  public Written writeArray(LevelText text, SortedLevel sorted) throws IOException {
    return writeArray(text, sorted, OutputStage.first(sorted), stage -> {});
  }

  /** Writes the array from a stage on, and tells {@code listener} of each later one. */
  protected final Written writeArray(
      LevelText text, SortedLevel sorted, OutputStage start, ArrayWriter.StageListener listener)
      throws IOException {
    Digest array =
        new ArrayWriter(context, text.blocks(), sorted, target.array(), target.width(), start)
            .write(listener);
    RecordedBwt bwt = sorted.bwt();
    return bwt == null
        ? new Written(array, Digest.EMPTY, 0)
        : new Written(array, bwt.writeTo(context, requireNonNull(target.bwt())), bwt.primary());
  }
}
