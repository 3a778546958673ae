package org.extsa.internal.build;

import java.io.IOException;
import java.nio.file.Path;
import org.extsa.Options;
import org.extsa.RefusedException;
import org.extsa.SymbolType;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.format.Widths;
import org.extsa.internal.io.Sizes;
import org.extsa.internal.io.storage.FileInfo;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.extsa.internal.sais.plan.Planner;

/**
 * What is settled before a build starts.
 *
 * @param name what messages call the text
 */
public record BuildSpec(Path name, FileInfo text, SymbolType symbols, int width, MemoryPlan plan) {
  /** Chooses the sizes for a text. */
  @FunctionalInterface
  public interface Planning {
    MemoryPlan plan(Path name, long length, SymbolType symbols) throws RefusedException;
  }

  static BuildSpec of(Operation operation, Path file, Path name, Planning planning)
      throws IOException {
    FileInfo text = operation.storage().statFile(file);
    SymbolType symbols = Manifests.symbolsOfText(operation.storage(), operation.options(), file);
    long length = Widths.symbolsIn(name, text.size(), symbols);
    int width = Widths.choose(operation.options(), name, length);
    return new BuildSpec(name, text, symbols, width, planning.plan(name, length, symbols));
  }

  /** Returns the planning that refuses a text too long for the options' budget. */
  public static Planning fromBudget(Options options) {
    return (name, length, symbols) -> {
      MemoryPlan plan = Planner.plan(length, symbols.bytes(), options.memory(), options.threads());
      if (plan == null) {
        throw new RefusedException(
            RefusedException.Kind.MEMORY_TOO_SMALL,
            name,
            "a text of " + Sizes.format(length * symbols.bytes()) + " needs more memory",
            Planner.leastBudget(length, symbols.bytes(), options.threads()));
      }
      return options.checkpoints() ? plan : plan.withoutCheckpoints();
    };
  }

  /** Says whether level 0 has passes, and they run on the text's own symbols. */
  boolean passesSeeBytes() {
    return symbols == SymbolType.U8 && length() > plan.ramSymbols();
  }

  long length() {
    return text.size() / symbols.bytes();
  }
}
