package org.extsa.internal.corpus.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.extsa.SymbolType;
import org.extsa.internal.corpus.codec.Codec;
import org.extsa.internal.corpus.codec.Encodings;
import org.extsa.internal.corpus.format.DocumentFile;
import org.extsa.internal.io.Compression;
import org.jspecify.annotations.Nullable;

/**
 * A kind of file that is not read. Cutting its bytes would destroy it, and searching them would
 * miss its text.
 */
record Foreign(String name, Pattern start, List<String> extensions, String wayOut) {
  private static final String EXPORT = "export its documents as JSON Lines or Parquet";
  private static final String UNPACK = "unpack it first";
  private static final String READS = "convert it to FASTA or FASTQ";

  private static final List<Foreign> ALL =
      List.of(
          of("a WARC archive", "WARC/[01]\\.", ".warc .wet .wat", EXPORT),
          of("an SQLite database", "SQLite format 3\\x00", ".sqlite .sqlite3", EXPORT),
          of("a DuckDB database", ".{8}DUCK[^ ]\\x00{3}", ".duckdb", EXPORT),
          of("Avro", "Obj\\x01", ".avro", EXPORT),
          of(
              "ORC",
              "ORC[\\x00-\\x08\\x0a-\\x1f\\x80-\\xff].{0,200}?[\\x00-\\x08]|ORC..\\x00",
              ".orc",
              EXPORT),
          of("HDF5", "(?:.{512}|.{1024}|.{2048})?\\x89HDF\\r\\n", ".h5 .hdf5", EXPORT),
          of("a Hadoop sequence file", "SEQ[\\x04-\\x06]", "", EXPORT),
          of("Feather version 1", "FEA1\\x00", "", EXPORT),
          of(
              "TFRecord",
              "..[\\x00-\\x0f]\\x00{5}.{4}\\x0a.{1,5}\\x0a.{1,5}\\x0a[\\x01-\\x40][a-zA-Z_]",
              ".tfrecord .tfrecords",
              EXPORT),
          of(
              "a Python pickle",
              "\\x80[\\x04\\x05]\\x95.{4}\\x00{4}|\\x80[\\x02\\x03][\\]}]q\\x00",
              ".pkl .pickle",
              EXPORT),
          of(
              "a file of tensors",
              "...\\x00{5}\\{\"|GGUF.\\x00{3}",
              ".safetensors .gguf .pt",
              EXPORT),
          of("PDF", "%PDF-\\d", ".pdf", EXPORT),
          of(
              "an Office document",
              "\\xd0\\xcf\\x11\\xe0|\\{\\\\rtf1",
              ".xls .xlsx .doc .docx .rtf",
              EXPORT),
          of("BAM", "BAM\\x01", ".bam", READS),
          of("CRAM", "CRAM[\\x01-\\x04]", ".cram", READS),
          of("SAM", "@(?:HD\\tVN|SQ\\tSN):", ".sam", READS),
          of(
              "GenBank",
              "LOCUS {2,}\\S+ +\\d+ (?:bp|aa)|\\S+\\.SEQ +Genetic Sequence Data Bank",
              ".gb .gbk .gbff",
              READS),
          of("EMBL", "ID {3}\\S[^\\n]*; +\\d+ (?:BP|AA)\\.", ".embl", READS),
          of("a 2bit genome", "\\x43\\x27\\x41\\x1a", ".2bit", READS),
          of(
              "a table of variants or features",
              "##fileformat=VCF|BCF\\x02|##gff-version",
              ".vcf .bcf .gff .gff3",
              READS),
          of("a Megatron index", "MMIDIDX\\x00", "", "name the .bin file beside it"),
          of("a zip archive", "PK(?:\\x03\\x04|\\x05\\x06)", ".zip .npz", UNPACK),
          of("a tar archive", ".{257}ustar[\\x00 ]", ".tar .tgz", UNPACK),
          of("a 7z or RAR archive", "7z\\xbc\\xaf|Rar!\\x1a", ".7z .rar", UNPACK),
          of(
              "compressed in a way that is not read",
              "\\xff\\x06\\x00\\x00sNaPpY|\\x82SNAPPY|\\x89LZO|LZIP\\x01|\\x1f\\x9d\\x90",
              ".br .snappy .sz .lzo .lz .z .bgz",
              UNPACK));

  /** Their bytes may be searched, and are only not cut. */
  private static final List<Foreign> UNCUT =
      List.of(
          of("XML", "(?:\\xef\\xbb\\xbf)?<\\?xml |<mediawiki ", "", EXPORT),
          of(
              "an image or a sound",
              "\\x89PNG\\r\\n|\\xff\\xd8\\xff[\\xe0\\xe1]..(?:JFIF|Exif)|GIF8[79]a|RIFF.{4}(?:WAVE|WEBP)|fLaC\\x00|OggS\\x00",
              "",
              "move it away"));

  private static Foreign of(String name, String start, String extensions, String wayOut) {
    return new Foreign(
        name,
        Pattern.compile(start, Pattern.DOTALL),
        extensions.isEmpty() ? List.of() : List.of(extensions.split(" ", -1)),
        wayOut);
  }

  /**
   * Refuses a file by its first bytes, or by its name if it is no text and not said to be tokens.
   */
  static void refuse(DocumentFile file, boolean cuts) throws IOException {
    byte[] head = file.content().head();
    String bytes = new String(head, ISO_8859_1);
    Foreign found =
        Stream.concat(ALL.stream(), cuts ? UNCUT.stream() : Stream.empty())
            .filter(kind -> kind.start.matcher(bytes).lookingAt())
            .findFirst()
            .orElse(null);
    if (found == null && Compression.of(head) != null) {
      throw file.refusal("is compressed twice; " + UNPACK);
    } else if (found == null
        && file.symbols() == SymbolType.U8
        && Encodings.decodeHead(head) == null) {
      found = named(file.path().toString());
    }
    if (found != null) {
      throw file.refusal("is " + found.name + ", which extsa does not read; " + found.wayOut);
    }
  }

  /** Returns the kind that a name promises, or null. */
  static @Nullable Foreign named(String name) {
    return ALL.stream()
        .filter(kind -> kind.extensions.stream().anyMatch(Codec.plainName(name)::endsWith))
        .findFirst()
        .orElse(null);
  }
}
