package org.extsa.internal.corpus.read;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import org.extsa.SymbolType;
import org.extsa.corpus.DocumentFormat;
import org.extsa.corpus.Documents;
import org.extsa.internal.corpus.format.DocumentFile;
import org.extsa.internal.corpus.format.Format;
import org.extsa.internal.corpus.format.packed.PackedFormat;
import org.extsa.internal.io.storage.Storage;
import org.jspecify.annotations.Nullable;

/** Decides the format of each file of one side. */
final class FormatChoice {
  private final @Nullable Format chosen;
  private final @Nullable Format likely;

  /** What files looked like that the user had read as something else, on either side. */
  private final Set<DocumentFormat> overruled;

  FormatChoice(Documents documents, @Nullable Format chosen, Set<DocumentFormat> overruled) {
    this.chosen = chosen;
    this.likely = documents.likelyFormat().map(Formats::named).orElse(null);
    this.overruled = overruled;
  }

  /** Returns a file's format if that is known without reading it, and else null. */
  @Nullable Format known(Storage storage, Path file) throws IOException {
    return chosen != null ? chosen : Formats.marked(storage, file);
  }

  /** Says whether every file is taken as a whole, whatever it holds. */
  boolean forces() {
    return chosen != null && isForcing(chosen);
  }

  private static boolean isForcing(Format format) {
    return format.name() == DocumentFormat.RAW || format.name() == DocumentFormat.TEXT;
  }

  Format of(DocumentFile file, boolean cuts) throws IOException {
    Format format = choose(file, cuts);
    // Where nothing is cut, the user may part any bytes at a separator.
    if (format.name() == DocumentFormat.TOKENS
        && (cuts || file.symbols() != SymbolType.U8)
        && Formats.isPlainlyText(file)) {
      throw file.refusal(
          "is text, and the options are those of tokens; tokenize it, or give the format raw");
    }
    return format;
  }

  private Format choose(DocumentFile file, boolean cuts) throws IOException {
    if (chosen == null) {
      return likely != null && isLikely(likely, file) ? likely : Formats.guess(file, cuts);
    } else if (chosen instanceof PackedFormat) {
      return chosen;
    }
    Format certain = forces() ? null : Formats.certain(file, cuts);
    if (certain == null || certain.equals(chosen) || certain instanceof PackedFormat) {
      if (!chosen.holdsRecords()) {
        overruled.add(looksLike(file));
      }
      return chosen;
    } else if (chosen.name() == DocumentFormat.TOKENS && certain.holdsTokens()) {
      return certain;
    }
    throw file.refusal("is " + certain.name() + ", and the format " + chosen.name() + " was given");
  }

  /** Whatever is refused looks like raw bytes. */
  private static DocumentFormat looksLike(DocumentFile file) throws IOException {
    try {
      return Formats.guess(file, false).name();
    } catch (DocumentFile.Refusal foreign) {
      return DocumentFormat.RAW;
    }
  }

  /**
   * It is, if the user took a file like this for it, or if the file has no structure against it.
   */
  private boolean isLikely(Format format, DocumentFile file) throws IOException {
    DocumentFormat look = looksLike(file);
    if (overruled.contains(look) && (isForcing(format) || look != DocumentFormat.RAW)) {
      return true;
    }
    return (!Formats.named(look).holdsRecords() || look == DocumentFormat.TOKENS)
        && format.admits(file)
        && Formats.certain(file, false) == null;
  }
}
