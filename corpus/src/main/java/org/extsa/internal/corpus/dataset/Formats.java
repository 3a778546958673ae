package org.extsa.internal.corpus.dataset;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.function.IOPredicate;
import org.extsa.SymbolType;
import org.extsa.corpus.DocumentFormat;
import org.extsa.internal.corpus.codec.Encodings;
import org.extsa.internal.corpus.format.DocumentFile;
import org.extsa.internal.corpus.format.Format;
import org.extsa.internal.corpus.format.Format.Trait;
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

/** The formats of documents, and how a file's is told. */
public final class Formats {
  /** What a file is taken for when nothing else fits. */
  static final Format FALLBACK = new RawFormat();

  /** What a separator or wide symbols make of a file that states nothing itself. */
  static final Format BARE_TOKENS = new TokensFormat();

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
          new TextFormat(),
          new LinesFormat(),
          FALLBACK);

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

  /** Returns the format that leaves no doubt, or null. It refuses what is certainly of none. */
  static @Nullable Format certain(DocumentFile file, boolean cuts) throws IOException {
    Format marked = marked(file.storage(), file.path());
    if (marked != null) {
      return marked;
    }
    Format signed = first(format -> format.hasSignature(file));
    if (signed == null) {
      Foreign.refuse(file, cuts);
    }
    return signed;
  }

  /** Returns the format that a file's name and first bytes suggest. The last fits all. */
  static Format guess(DocumentFile file, boolean cuts) throws IOException {
    Format found = certain(file, cuts);
    found = found != null ? found : first(format -> format.isDeclared(file));
    found = found != null ? found : requireNonNull(first(format -> format.fitsContent(file)));
    if (cuts && found instanceof TextFormat && TableFormat.lacksHeader(file)) {
      throw file.refusal(
          "looks like a table without a header, and a cut could join its rows; name its columns with --columns, or give --format text");
    }
    return found;
  }

  /** Says whether a file is records of text, or is text that wide symbols would garble. */
  static boolean isPlainlyText(DocumentFile file) throws IOException {
    return file.content().head().length > 0
        && Encodings.decodeHead(file.content().head()) != null
        && ((file.symbols() != SymbolType.U8 && file.hasExtension(".txt", ".md"))
            || first(
                    format ->
                        format.holdsRecords()
                            && !format.has(Trait.TOKENS)
                            && (format.isDeclared(file) || format.fitsContent(file)))
                != null);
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
