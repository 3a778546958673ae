package org.extsa.internal.corpus.dataset;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.function.IOPredicate;
import org.extsa.corpus.DocumentFormat;
import org.extsa.internal.corpus.format.Format;
import org.extsa.internal.corpus.format.arrow.ArrowFormat;
import org.extsa.internal.corpus.format.csv.TableFormat;
import org.extsa.internal.corpus.format.fasta.FastaFormat;
import org.extsa.internal.corpus.format.fastq.FastqFormat;
import org.extsa.internal.corpus.format.json.JsonFormat;
import org.extsa.internal.corpus.format.json.JsonLinesFormat;
import org.extsa.internal.corpus.format.packed.PackedFormat;
import org.extsa.internal.corpus.format.parquet.ParquetFormat;
import org.extsa.internal.corpus.format.raw.RawFormat;
import org.extsa.internal.corpus.format.text.LinesFormat;
import org.extsa.internal.corpus.format.text.TextFormat;
import org.extsa.internal.corpus.format.tokens.MegatronFormat;
import org.extsa.internal.corpus.format.tokens.NpyFormat;
import org.extsa.internal.corpus.format.tokens.TokensFormat;
import org.extsa.internal.io.storage.Storage;
import org.jspecify.annotations.Nullable;

/** The formats of documents. */
public final class Formats {
  static final Format TEXT = new TextFormat();

  /** It takes any separator. */
  static final Format TABLE = TableFormat.CSV;

  /** What a separator or wide symbols make of a file that states nothing itself. */
  public static final Format BARE_TOKENS = new TokensFormat();

  /** That of a list of matches. */
  static final Format OF_MATCHES = new JsonLinesFormat();

  /** Of two that a file fits equally, the earlier is taken. */
  private static final List<Format> ALL =
      List.of(
          PackedFormat.CORPUS,
          PackedFormat.DEDUP_TOOL,
          new MegatronFormat(),
          new ParquetFormat(),
          new ArrowFormat(),
          new NpyFormat(),
          new JsonFormat(),
          OF_MATCHES,
          new FastaFormat(),
          new FastqFormat(),
          TableFormat.TSV,
          TableFormat.CSV,
          BARE_TOKENS,
          TEXT,
          new LinesFormat(),
          new RawFormat());

  private Formats() {}

  public static Format named(DocumentFormat name) {
    return ALL.stream().filter(format -> format.name() == name).findFirst().orElseThrow();
  }

  /** Returns the formats that a name promises. */
  public static List<Format> promisedBy(String name) {
    return ALL.stream().filter(format -> format.isPromisedBy(name)).toList();
  }

  /** Returns the format that the files beside a file give it, or null. */
  static @Nullable Format marked(Storage storage, Path file) throws IOException {
    return first(format -> format.isMarked(storage, file));
  }

  /** Returns the first format that a clue points to, or null. */
  public static @Nullable Format first(IOPredicate<Format> clue) throws IOException {
    for (Format format : ALL) {
      if (clue.test(format)) {
        return format;
      }
    }
    return null;
  }
}
