package org.extsa.internal.build;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.extsa.Options;
import org.extsa.OutputKind;
import org.extsa.SymbolType;
import org.extsa.internal.format.IndexedText;
import org.extsa.internal.format.PackedText;
import org.extsa.internal.format.Widths;
import org.extsa.internal.io.Causes;
import org.extsa.internal.io.scratch.Scratch;
import org.extsa.internal.io.scratch.ScratchFile;
import org.extsa.internal.io.storage.FileInfo;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.publish.ScratchFolder;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.extsa.internal.sais.plan.Payload;
import org.jspecify.annotations.Nullable;

/** Sorts into scratch, for an operation that needs an array only while it runs. */
public final class ScratchBuild {
  private ScratchBuild() {}

  /**
   * Returns the copy of the text and its array, both files of the scratch.
   *
   * @param name what messages call the text
   * @param length its symbols
   */
  public static IndexedText sort(
      Operation operation, InputStream text, Path name, long length, ScratchFolder space)
      throws IOException {
    SymbolType symbols = operation.symbols();
    MemoryPlan plan =
        BuildSpec.fromBudget(operation.options(), name, length, symbols).withoutCheckpoints();
    int width = Widths.least(length);
    Scratch scratch = space.scratch();
    Path copy = StreamCopy.copy(operation, text, scratch);
    FileInfo info = operation.storage().statFile(copy);
    if (info.size() != length * symbols.bytes()) {
      throw Causes.in(name, "changed while it was read");
    }
    ScratchFile array = scratch.create("array");
    sort(
        operation,
        new BuildSpec(
            name,
            info,
            symbols,
            null,
            Payload.ofArray(width),
            BuildSpec.allowanceOf(operation.options()),
            plan),
        copy,
        space,
        array.path());
    scratch.clear(file -> StreamCopy.isSpool(file) || file.equals(array));
    return new IndexedText(copy, info, array.path(), symbols, width, null, false);
  }

  /** Returns the generalized array of a packed text, as a file of the scratch. */
  public static IndexedText sortGeneralized(
      Operation operation, Path text, PackedText packed, ScratchFolder space) throws IOException {
    Options narrow =
        operation.options().toBuilder().symbols(packed.symbols()).width(Options.MIN_WIDTH).build();
    Generalized collection;
    try (OpenFile file = operation.storage().read(text)) {
      collection = Generalized.of(operation, file, packed, false);
    }
    BuildSpec spec = unsaved(operation.with(narrow), text, collection);
    ScratchFile array = space.scratch().create("array");
    sort(operation, spec, text, space, array.path());
    space.scratch().clear(array::equals);
    return new IndexedText(
        text, spec.text(), array.path(), spec.symbols(), spec.payload().width(), null, true);
  }

  /** Sorts a file into one of the scratch folder, and returns the number of symbols. */
  public static long sortFile(Operation operation, Path text, ScratchFolder space, Path array)
      throws IOException {
    BuildSpec spec = unsaved(operation, text, null);
    try {
      sort(operation, spec, text, space, array);
    } finally {
      space.scratch().clear(file -> false);
    }
    return spec.length();
  }

  private static BuildSpec unsaved(Operation operation, Path text, @Nullable Generalized collection)
      throws IOException {
    return BuildSpec.of(
        operation.with(operation.options().toBuilder().checkpoints(false).build()),
        text,
        text,
        Set.of(OutputKind.SUFFIX_ARRAY),
        collection,
        BuildSpec::fromBudget);
  }

  private static void sort(
      Operation operation, BuildSpec spec, Path text, ScratchFolder space, Path array)
      throws IOException {
    try (OpenFile file = operation.openInput(text)) {
      Map<OutputKind, Path> files = Map.of(OutputKind.SUFFIX_ARRAY, array);
      space.requireFree(
          operation, new DiskCheck(operation, spec, file, files).expectedPeak().total());
      new ResumableSort(operation, spec, file, space.scratch()).sort(files);
    }
  }
}
