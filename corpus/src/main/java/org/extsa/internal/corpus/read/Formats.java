package org.extsa.internal.corpus.read;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.extsa.corpus.DocumentFormat;
import org.extsa.internal.corpus.format.DocumentFile;
import org.extsa.internal.corpus.format.Format;
import org.extsa.internal.corpus.format.fasta.FastaFormat;
import org.extsa.internal.corpus.format.jsonl.JsonLinesFormat;
import org.extsa.internal.corpus.format.packed.PackedFormat;
import org.extsa.internal.corpus.format.raw.RawFormat;
import org.extsa.internal.corpus.format.text.LinesFormat;
import org.extsa.internal.corpus.format.text.TextFormat;
import org.extsa.internal.corpus.format.tokens.TokensFormat;
import org.extsa.internal.io.storage.Storage;
import org.jspecify.annotations.Nullable;

/** The formats of documents. */
public final class Formats {
  /** Of two that a file fits equally, the earlier is taken. */
  private static final List<Format> ALL =
      List.of(
          PackedFormat.CORPUS,
          PackedFormat.DEDUP_TOOL,
          new JsonLinesFormat(),
          new FastaFormat(),
          new TokensFormat(),
          new TextFormat(),
          new LinesFormat(),
          new RawFormat());

  private interface Clue {
    boolean pointsTo(Format format) throws IOException;
  }

  private Formats() {}

  public static Format named(DocumentFormat name) {
    return ALL.stream().filter(format -> format.name() == name).findFirst().orElseThrow();
  }

  /** Returns the format that the files beside a file give it, or null. */
  static @Nullable Format marked(Storage storage, Path file) throws IOException {
    return first(format -> format.isMarked(storage, file));
  }

  /** Returns the format that a file's name and first bytes suggest. The last fits all. */
  static Format guess(DocumentFile file) throws IOException {
    // A file that is broken from its start has no format, whatever its name.
    file.content().head();
    Format declared = first(format -> format.isDeclared(file));
    return declared != null ? declared : requireNonNull(first(format -> format.fitsContent(file)));
  }

  private static @Nullable Format first(Clue clue) throws IOException {
    for (Format format : ALL) {
      if (clue.pointsTo(format)) {
        return format;
      }
    }
    return null;
  }
}
