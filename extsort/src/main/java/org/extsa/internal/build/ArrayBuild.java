package org.extsa.internal.build;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.extsa.Options;
import org.extsa.OutputKind;
import org.extsa.RefusedException;
import org.extsa.SymbolType;
import org.extsa.internal.format.Widths;
import org.extsa.internal.io.Sizes;
import org.extsa.internal.io.bytes.Region;
import org.extsa.internal.io.scratch.Scratch;
import org.extsa.internal.io.storage.FileInfo;
import org.extsa.internal.io.storage.ForwardingStorage;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.extsa.internal.sais.plan.Payload;
import org.extsa.internal.sais.plan.Planner;
import org.jspecify.annotations.Nullable;

/** Sorts a text in the heap with the external sorter, whose scratch stays in the heap too. */
public final class ArrayBuild {
  /** What messages call the text. */
  public static final Path NAME = Path.of("array");

  private static final Path RESULT = Path.of("suffixes");

  private ArrayBuild() {}

  public static int[] sort(Operation operation, byte[] text) throws IOException {
    return sort(operation, Region.of(text).file(), operation.symbols());
  }

  public static int[] sort(Operation operation, int[] text) throws IOException {
    return sort(operation, new IntFile(text), SymbolType.U32);
  }

  private static int[] sort(Operation operation, OpenFile text, SymbolType symbols)
      throws IOException {
    FileInfo info = new FileInfo(text.size(), 0, 0, true, false, text);
    BuildSpec spec = specOf(operation, text, info, symbols, operation.options().memory());
    if (spec == null) {
      throw refusal(operation, text, info, symbols);
    }
    int[] suffixes = new int[(int) spec.length()];
    Storage noFiles =
        new ForwardingStorage(operation.storage()) {
          @Override
          public OpenFile write(Path file) throws IOException {
            if (!file.equals(RESULT)) {
              throw refusal(operation, text, info, symbols);
            }
            return new IntFile(suffixes);
          }

          @Override
          public FileInfo stat(Path path) {
            return info;
          }

          @Override
          public void delete(Path path) {}

          @Override
          public void syncFolder(Path folder) {}
        };
    try (Scratch scratch = new Scratch(noFiles, List.of(NAME), operation.monitor()::noteScratch)) {
      new ResumableSort(operation.on(noFiles), spec, text, scratch)
          .sort(Map.of(OutputKind.SUFFIX_ARRAY, RESULT));
    }
    return suffixes;
  }

  /** Returns null unless the memory holds the scratch that a sample of the text leads to expect. */
  private static @Nullable BuildSpec specOf(
      Operation operation, OpenFile text, FileInfo info, SymbolType symbols, long memory)
      throws IOException {
    Options options = operation.options();
    long length = Widths.symbolsIn(NAME, info.size(), symbols);
    MemoryPlan plan = Planner.inRam(length, symbols.bytes(), memory, options.threads());
    if (plan == null) {
      return null;
    }
    BuildSpec spec =
        new BuildSpec(
            NAME,
            info,
            symbols,
            null,
            Payload.ofArray(Integer.BYTES),
            BuildSpec.allowanceOf(options),
            plan);
    long scratch = new DiskCheck(operation, spec, text, Map.of()).expectedPeak().scratch();
    return scratch <= plan.saving().ramBytes() ? spec : null;
  }

  private static RefusedException refusal(
      Operation operation, OpenFile text, FileInfo info, SymbolType symbols) throws IOException {
    long needed = Math.max(Planner.MIN_BUDGET, operation.options().memory());
    do {
      needed += needed / 4;
    } while (specOf(operation, text, info, symbols, needed) == null);
    return new RefusedException(
        RefusedException.Kind.MEMORY_TOO_SMALL,
        NAME,
        "a text of "
            + Sizes.format(info.size())
            + " needs more memory to be sorted in RAM; as a file it needs far less",
        needed);
  }
}
