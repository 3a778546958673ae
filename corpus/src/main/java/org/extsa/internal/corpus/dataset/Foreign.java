package org.extsa.internal.corpus.dataset;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.util.ArrayList;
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
  /** Under each way out stand the kinds: name, extensions, and the pattern of the first bytes. */
  private static final List<Foreign> ALL =
      parse(
          """
          export its documents as JSON Lines or Parquet:
            a WARC archive ; .warc .wet .wat ; WARC/[01]\\.
            an SQLite database ; .sqlite .sqlite3 ; SQLite format 3\\x00
            a DuckDB database ; .duckdb ; .{8}DUCK[^ ]\\x00{3}
            Avro ; .avro ; Obj\\x01
            ORC ; .orc ; ORC[\\x00-\\x08\\x0a-\\x1f\\x80-\\xff].{0,200}?[\\x00-\\x08]|ORC..\\x00
            HDF5 ; .h5 .hdf5 ; (?:.{512}|.{1024}|.{2048})?\\x89HDF\\r\\n
            a Hadoop sequence file ;  ; SEQ[\\x04-\\x06]
            Feather version 1 ;  ; FEA1\\x00
            TFRecord ; .tfrecord .tfrecords ; ..[\\x00-\\x0f]\\x00{5}.{4}\\x0a.{1,5}\\x0a.{1,5}\\x0a[\\x01-\\x40][a-zA-Z_]
            a Python pickle ; .pkl .pickle ; \\x80[\\x04\\x05]\\x95.{4}\\x00{4}|\\x80[\\x02\\x03][\\]}]q\\x00
            a file of tensors ; .safetensors .gguf .pt ; ...\\x00{5}\\{"|GGUF.\\x00{3}
            PDF ; .pdf ; %PDF-\\d
            an Office document ; .xls .xlsx .doc .docx .rtf ; \\xd0\\xcf\\x11\\xe0|\\{\\\\rtf1
          convert it to FASTA or FASTQ:
            BAM ; .bam ; BAM\\x01
            CRAM ; .cram ; CRAM[\\x01-\\x04]
            SAM ; .sam ; @(?:HD\\tVN|SQ\\tSN):
            GenBank ; .gb .gbk .gbff ; LOCUS {2,}\\S+ +\\d+ (?:bp|aa)|\\S+\\.SEQ +Genetic Sequence Data Bank
            EMBL ; .embl ; ID {3}\\S[^\\n]*; +\\d+ (?:BP|AA)\\.
            a 2bit genome ; .2bit ; \\x43\\x27\\x41\\x1a
            a table of variants or features ; .vcf .bcf .gff .gff3 ; ##fileformat=VCF|BCF\\x02|##gff-version
          name the .bin file beside it:
            a Megatron index ;  ; MMIDIDX\\x00
          unpack it first:
            a zip archive ; .zip .npz ; PK(?:\\x03\\x04|\\x05\\x06)
            a tar archive ; .tar .tgz ; .{257}ustar[\\x00 ]
            a 7z or RAR archive ; .7z .rar ; 7z\\xbc\\xaf|Rar!\\x1a
            compressed with Brotli, Snappy, LZO, lzip or compress ; .br .snappy .sz .lzo .lz .z ; \\xff\\x06\\x00\\x00sNaPpY|\\x82SNAPPY|\\x89LZO|LZIP\\x01|\\x1f\\x9d\\x90
          """);

  /** Their bytes may be searched, and are only not cut. */
  private static final List<Foreign> UNCUT =
      parse(
          """
          export its documents as JSON Lines or Parquet:
            XML ;  ; (?:\\xef\\xbb\\xbf)?<\\?xml |<mediawiki\\s
          take off its first 1,024 bytes, and give the result a new header:
            a file of tokens with llm.c's header ;  ; [\\x88\\x8a]\\xd8\\x34\\x01.\\x00{3}|\\xa1\\xd9\\x34\\x01.\\x00{3}
          move it away:
            an image or a sound ;  ; \\x89PNG\\r\\n|\\xff\\xd8\\xff[\\xe0\\xe1]..(?:JFIF|Exif)|GIF8[79]a|RIFF.{4}(?:WAVE|WEBP)|fLaC\\x00|OggS\\x00
          """);

  private static List<Foreign> parse(String table) {
    List<Foreign> kinds = new ArrayList<>();
    String wayOut = "";
    for (String line : table.split("\n", 0)) {
      String[] cells = line.strip().split(" ; ", -1);
      if (cells.length == 1) {
        wayOut = line.substring(0, line.length() - 1);
      } else {
        List<String> extensions = cells[1].isEmpty() ? List.of() : List.of(cells[1].split(" ", 0));
        kinds.add(
            new Foreign(cells[0], Pattern.compile(cells[2], Pattern.DOTALL), extensions, wayOut));
      }
    }
    return List.copyOf(kinds);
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
      throw file.refusal("is compressed twice; unpack it first");
    } else if (found == null && file.symbols() == SymbolType.U8 && !Encodings.isText(head)) {
      found = named(file.path().toString());
    }
    if (found != null) {
      String what = UNCUT.contains(found) ? "cut" : "read";
      throw file.refusal(
          "is " + found.name + ", which extsa does not " + what + "; " + found.wayOut);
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
