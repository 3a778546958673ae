package org.extsa.internal.sais.text;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.extsa.internal.io.scratch.ScratchFile;
import org.extsa.internal.io.stream.Savable;
import org.extsa.internal.io.stream.StateReader;
import org.extsa.internal.io.stream.StateWriter;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.extsa.internal.sais.plan.WindowShape;

/** A level whose symbols are names: any level below the first, or a text of tokens. */
public final class NamedText implements LevelText, Savable {
  private final NamedBlocks stored;
  private final Alphabet alphabet;
  private final MemoryPlan plan;
  private final Tails tails;

  public NamedText(NamedBlocks stored, Alphabet alphabet, MemoryPlan plan) throws IOException {
    this(stored, alphabet, new Tails(stored.blocks(), new NameReader(stored, plan)), plan);
  }

  private NamedText(NamedBlocks stored, Alphabet alphabet, Tails tails, MemoryPlan plan) {
    this.stored = stored;
    this.alphabet = alphabet;
    this.tails = tails;
    this.plan = plan;
  }

  @Override
  public void save(StateWriter out) throws IOException {
    stored.save(out);
    alphabet.save(out);
    tails.save(out);
  }

  public static NamedText load(StateReader in, MemoryPlan plan) throws IOException {
    NamedBlocks stored = NamedBlocks.load(in);
    return new NamedText(stored, Alphabet.load(in), new Tails(stored.blocks(), in), plan);
  }

  @Override
  public int level() {
    return stored.level();
  }

  @Override
  public Blocks blocks() {
    return stored.blocks();
  }

  @Override
  public Alphabet alphabet() {
    return alphabet;
  }

  @Override
  public Tails tails() {
    return tails;
  }

  @Override
  public WindowShape shape() {
    int distinct = Arrays.stream(stored.distinct()).max().orElse(0);
    return WindowShape.ofNames(blocks().maxSize(), tails.maxLength(), distinct);
  }

  @Override
  public Loader newLoader() {
    return new NameLoader(stored, tails, plan);
  }

  @Override
  public List<ScratchFile> files() {
    return List.of(stored.dictionaries().file(0), stored.ids().file(0));
  }
}
