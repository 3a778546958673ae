package org.extsa.internal.cli;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import org.apache.commons.io.function.IOSupplier;
import org.extsa.RefusedException;
import org.extsa.SymbolType;
import org.extsa.internal.format.FileKind;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.publish.ShellWords;
import org.extsa.internal.search.IndexFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A text and its suffix array, for the commands that read both. */
final class IndexedTextOptions extends SharedOptions {
  @Parameters(index = "0", paramLabel = "TEXT", description = "The text.")
  Path text;

  @Option(
      names = "--sa",
      paramLabel = "FILE",
      description = "Its suffix array, from extsa or another tool. Default: TEXT.sa.")
  @Nullable Path chosenArray;

  Path array() throws IOException {
    return chosenArray != null ? chosenArray : IndexFiles.usualArray(main().storage, text);
  }

  Path beside(String suffix) {
    return Path.of(text + suffix);
  }

  /**
   * Runs an operation. If an index is missing or stale, the error names the command to build it.
   */
  <T> T use(@Nullable SymbolType asked, IOSupplier<T> use) throws IOException {
    try {
      return use.get();
    } catch (RefusedException e) {
      boolean missing = e.kind() == RefusedException.Kind.INDEX_MISSING;
      if (!missing && e.kind() != RefusedException.Kind.INDEX_STALE) {
        throw e;
      }
      String remedy = missing ? "; build it with: " : "; rebuild it with: ";
      throw new FileSystemException(
          e.getFile(), null, e.getReason() + remedy + buildCommand(Path.of(e.getFile()), asked));
    }
  }

  private String buildCommand(Path index, @Nullable SymbolType asked) throws IOException {
    Manifest manifest = Manifests.find(main().storage, index);
    SymbolType symbols =
        asked != null ? asked : manifest != null ? manifest.symbols() : SymbolType.U8;
    String type = symbols == SymbolType.U8 ? "" : " --symbols " + symbols;
    if (!index.equals(array())) {
      return "extsa fm " + ShellWords.word(text) + " -o " + ShellWords.word(index) + type;
    }
    boolean generalized = manifest != null && manifest.kind() == FileKind.GENERALIZED_SUFFIX_ARRAY;
    boolean usual = chosenArray == null && array().equals(beside(".sa"));
    return "extsa build "
        + ShellWords.word(text)
        + (usual ? "" : " -o " + ShellWords.word(array()))
        + type
        + (generalized ? " --generalized" : "")
        + (main().storage.exists(index) && manifest == null ? " --force" : "");
  }
}
