package org.extsa.internal.corpus.dataset;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import org.extsa.SymbolType;
import org.extsa.corpus.Documents;
import org.extsa.internal.corpus.format.DocumentFile;
import org.extsa.internal.corpus.format.Format;
import org.extsa.internal.corpus.format.Format.Trait;
import org.extsa.internal.io.storage.Storage;
import org.jspecify.annotations.Nullable;

/** Decides the format of each file of one side. */
final class FormatChoice {
  private final @Nullable Format chosen;
  private final @Nullable Format likely;

  /** What files looked like that the user had read as something else, on either side. */
  private final Set<Format> overruled;

  FormatChoice(Documents documents, @Nullable Format chosen, Set<Format> overruled) {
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
    return chosen != null && chosen.has(Trait.TAKES_ANYTHING);
  }

  Format of(DocumentFile file, boolean cuts) throws IOException {
    Format format = choose(file, cuts);
    // Where nothing is cut, the user may part any bytes at a separator.
    if (format.equals(Formats.BARE_TOKENS)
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
    } else if (chosen.layout() != null) {
      return chosen;
    }
    Format certain = forces() ? null : Formats.certain(file, cuts);
    if (certain == null || certain.equals(chosen) || certain.layout() != null) {
      if (!chosen.holdsRecords()) {
        overruled.add(looksLike(file));
      }
      return chosen;
    } else if (chosen.equals(Formats.BARE_TOKENS) && certain.has(Trait.TOKENS)) {
      return certain;
    }
    throw file.refusal("is " + certain.name() + ", and the format " + chosen.name() + " was given");
  }

  /** Whatever is refused looks like raw bytes. */
  private static Format looksLike(DocumentFile file) throws IOException {
    try {
      return Formats.guess(file, false);
    } catch (DocumentFile.Refusal foreign) {
      return Formats.FALLBACK;
    }
  }

  /**
   * It is, if the user took a file like this for it, or if the file has no structure against it.
   */
  private boolean isLikely(Format format, DocumentFile file) throws IOException {
    Format look = looksLike(file);
    if (overruled.contains(look)
        && (format.has(Trait.TAKES_ANYTHING) || !look.equals(Formats.FALLBACK))) {
      return true;
    }
    return (!look.holdsRecords() || look.equals(Formats.BARE_TOKENS))
        && format.admits(file)
        && Formats.certain(file, false) == null;
  }
}
