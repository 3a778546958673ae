package org.extsa.internal.build;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import org.extsa.Options;
import org.extsa.SymbolType;
import org.extsa.internal.format.IndexedText;
import org.extsa.internal.format.Widths;
import org.extsa.internal.io.FileInfo;
import org.extsa.internal.io.OpenFile;
import org.extsa.internal.io.Scratch;
import org.extsa.internal.io.ScratchFile;
import org.extsa.internal.plan.MemoryPlan;
import org.extsa.internal.plan.TextSample;
import org.extsa.internal.run.Run;
import org.extsa.internal.run.ScratchSpace;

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
      Run run, InputStream text, Path name, long length, ScratchSpace space, double share)
      throws IOException {
    SymbolType symbols = run.options().symbols().orElse(SymbolType.U8);
    MemoryPlan plan =
        Blueprint.fromBudget(run.options()).plan(name, length, symbols).withoutCheckpoints();
    int width = Widths.least(length);
    Scratch scratch = space.scratch();
    Path copy = Spool.copy(run, text, scratch);
    FileInfo info = run.storage().statFile(copy);
    if (info.size() != length * symbols.bytes()) {
      throw new FileSystemException(name.toString(), null, "changed while it was read");
    }
    ScratchFile array = scratch.create("array");
    sort(run, new Blueprint(name, info, symbols, width, plan), copy, space, array.path(), share);
    scratch.clear(file -> Spool.isSpool(file) || file.equals(array));
    return new IndexedText(copy, info, array.path(), symbols, width, null);
  }

  /** Sorts a file into one of the scratch folder, and returns the number of symbols. */
  public static long sortFile(Run run, Path text, ScratchSpace space, Path array)
      throws IOException {
    Options unsaved = run.options().toBuilder().checkpoints(false).build();
    Blueprint blueprint = Blueprint.of(run, text, text, Blueprint.fromBudget(unsaved));
    try {
      sort(run, blueprint, text, space, array, 1);
    } finally {
      space.scratch().clear(file -> false);
    }
    return blueprint.length();
  }

  private static void sort(
      Run run, Blueprint blueprint, Path text, ScratchSpace space, Path array, double share)
      throws IOException {
    try (OpenFile file = run.storage().read(text)) {
      TextSample sample = TextSample.of(file, blueprint.symbols().bytes());
      space.requireFree(run, DiskCheck.modelOf(blueprint).peak(sample).total());
      new Attempt(run, blueprint, file, space.scratch()).sort(array, share);
    }
  }
}
