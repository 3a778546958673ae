package org.extsa.internal.text;

import java.io.IOException;
import java.util.Arrays;
import org.extsa.internal.plan.MemoryPlan;
import org.extsa.internal.plan.WindowShape;

/** A level whose symbols are names: any level below the first, or a text of tokens. */
public final class NamedText implements LevelText {
  private final NamedBlocks stored;
  private final Alphabet alphabet;
  private final MemoryPlan plan;
  private final Tails tails;

  public NamedText(NamedBlocks stored, Alphabet alphabet, MemoryPlan plan) throws IOException {
    this.stored = stored;
    this.alphabet = alphabet;
    this.plan = plan;
    this.tails = new Tails(stored.blocks(), new NameReader(stored, plan));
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
  public void delete() throws IOException {
    stored.dictionaries().delete();
    stored.ids().delete();
  }
}
