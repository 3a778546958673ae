package org.extsa.internal.build;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import org.extsa.Options;
import org.extsa.OutputKind;
import org.extsa.RefusedException;
import org.extsa.SymbolType;
import org.extsa.internal.checkpoint.Checkpoint;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.format.Widths;
import org.extsa.internal.index.fm.FmLayout;
import org.extsa.internal.io.Sizes;
import org.extsa.internal.io.mapped.MappedInput;
import org.extsa.internal.io.storage.FileInfo;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.extsa.internal.sais.plan.Payload;
import org.extsa.internal.sais.plan.Planner;
import org.extsa.internal.sais.text.Terminators;
import org.jspecify.annotations.Nullable;

/**
 * What is settled before a build starts.
 *
 * @param name what messages call the text
 * @param generalized null unless the text is sorted as a collection
 */
public record BuildSpec(
    Path name,
    FileInfo text,
    SymbolType symbols,
    @Nullable Generalized generalized,
    Payload payload,
    Checkpoint.Allowance allowance,
    MemoryPlan plan) {
  /** Chooses the sizes for a text. */
  @FunctionalInterface
  public interface Planning {
    MemoryPlan plan(Options options, Path name, long length, SymbolType symbols)
        throws RefusedException;
  }

  static BuildSpec of(
      Operation operation,
      Path file,
      Path name,
      Set<OutputKind> kinds,
      @Nullable Generalized generalized,
      Planning planning)
      throws IOException {
    Options options = operation.options();
    FileInfo text = operation.storage().statFile(file);
    SymbolType symbols = Manifests.symbolsOfText(operation.storage(), options, file);
    if (generalized != null) {
      generalized.packed().requireSymbols(name, symbols);
    }
    long length = Widths.symbolsIn(name, text.size(), symbols);
    boolean fm = kinds.contains(OutputKind.FM_INDEX);
    Payload payload =
        new Payload(
            kinds.contains(OutputKind.SUFFIX_ARRAY) ? Widths.choose(options, name, length) : 0,
            fm || kinds.contains(OutputKind.BWT) ? symbols.bytes() : 0,
            fm ? FmLayout.POSITION_STEP : 0);
    return new BuildSpec(
        name,
        text,
        symbols,
        generalized,
        payload,
        allowanceOf(options),
        planning.plan(options, name, length, planned(symbols, generalized)));
  }

  /** Bytes that leave the terminators no code take the way of the narrowest tokens. */
  private static SymbolType planned(SymbolType symbols, @Nullable Generalized generalized) {
    return symbols == SymbolType.U8 && generalized != null && generalized.spare() < 0
        ? SymbolType.U16
        : symbols;
  }

  static Checkpoint.Allowance allowanceOf(Options options) {
    return new Checkpoint.Allowance(options.memory(), options.threads());
  }

  /** Plans for the options' budget, and refuses a text that is too long for that. */
  public static MemoryPlan fromBudget(Options options, Path name, long length, SymbolType symbols)
      throws RefusedException {
    MemoryPlan plan = Planner.plan(length, symbols.bytes(), options.memory(), options.threads());
    if (plan == null) {
      throw new RefusedException(
          RefusedException.Kind.MEMORY_TOO_SMALL,
          name,
          "a text of " + Sizes.format(length * symbols.bytes()) + " needs more memory",
          Planner.leastBudget(length, symbols.bytes(), options.threads()));
    }
    return options.checkpoints() ? plan : plan.withoutCheckpoints();
  }

  /**
   * Returns this build with the sizes of an earlier one, so that it can resume on another machine
   * or with more memory. Returns null if those are its own, or do not fit.
   */
  @Nullable BuildSpec sizedFor(
      Checkpoint.@Nullable Allowance earlier, Options options, Planning planning) {
    if (earlier == null || earlier.equals(allowance) || unmapped(earlier) > unmapped(allowance)) {
      return null;
    }
    Options then = options.toBuilder().memory(earlier.memory()).threads(earlier.threads()).build();
    try {
      MemoryPlan sizes =
          planning
              .plan(then, name, length(), planned(symbols, generalized))
              .onAtMost(options.threads());
      return new BuildSpec(name, text, symbols, generalized, payload, earlier, sizes);
    } catch (RefusedException anotherText) {
      return null;
    }
  }

  private static long unmapped(Checkpoint.Allowance allowance) {
    return allowance.memory() - MappedInput.bytesWithin(allowance.memory());
  }

  /** Returns the memory for the files that are made of the transform, while scratch is in RAM. */
  long memoryAfterSorting() {
    return allowance.memory() - plan.saving().ramBytes();
  }

  @Nullable Terminators terminators() {
    return generalized == null ? null : generalized.terminators();
  }

  long length() {
    return text.size() / symbols.bytes();
  }
}
