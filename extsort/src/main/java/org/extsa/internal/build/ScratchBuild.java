package org.extsa.internal.build;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import org.extsa.SymbolType;
import org.extsa.internal.format.IndexedText;
import org.extsa.internal.format.Widths;
import org.extsa.internal.io.FileInfo;
import org.extsa.internal.io.OpenFile;
import org.extsa.internal.io.Scratch;
import org.extsa.internal.io.ScratchFile;
import org.extsa.internal.plan.DiskModel;
import org.extsa.internal.plan.MemoryPlan;
import org.extsa.internal.plan.TextSample;
import org.extsa.internal.run.Run;
import org.extsa.internal.run.ScratchSpace;

/** Sorts a stream into scratch, for an operation that needs an array only while it runs. */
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
    try (OpenFile file = run.storage().read(copy)) {
      DiskModel model = new DiskModel(plan, length, symbols.bytes(), width);
      space.requireFree(run, model.peak(TextSample.of(file, symbols.bytes())).total());
      new Attempt(run, new Blueprint(name, info, symbols, width, plan), file, scratch)
          .sort(array.path(), share);
    }
    scratch.clear(file -> Spool.isSpool(file) || file.equals(array));
    return new IndexedText(copy, info, array.path(), symbols, width, null);
  }
}
