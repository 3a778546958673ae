package org.extsa.corpus;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.extsa.RefusedException;
import org.extsa.SuffixSorter;
import org.extsa.internal.corpus.codec.Codec;
import org.extsa.internal.corpus.codec.Encodings;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A file is read as what it is, or refused. */
class TellingTest {
  private Folder folder;

  @BeforeEach
  void use(@TempDir Path path) {
    folder = new Folder(path);
  }

  private Documents in(String name, String content) throws IOException {
    return Documents.in(folder.write(name, content));
  }

  private DocumentFormat formatOf(Documents documents) throws IOException {
    return new Packer(Folder.OPTIONS.toBuilder().force(true).build())
        .pack(documents, folder.at("packed"))
        .formats()
        .get(documents.paths().get(0))
        .keySet()
        .iterator()
        .next();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "JSONL|{\"text\":\"a\"}~{\"text\":\"b\"}",
        "JSON|[~ {\"text\":\"a\"}~]",
        "JSON|{~ \"text\":\"a\"~}",
        "FASTA|>a~ACGTACGTACGT~>b~AC~",
        "FASTQ|@a~AC~+~II",
        "TEXT|{\"so\" he said}",
        "TEXT|> quoted~Hello there~",
        "TEXT|[1] A note",
        "TEXT|PAR1 is a gene",
        "TEXT|ORC is a format",
        "TEXT|Dear Sir, hello~Well, then~Yes, quite~Bye, now",
        "TEXT|text~more"
      })
  void recordsThatLeaveNoDoubtAreToldUnderAnyName(DocumentFormat format, String content)
      throws IOException {
    assertThat(formatOf(in("a.txt", content.replace('~', '\n')))).isEqualTo(format);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"CSV|id;text~1;a", "TSV|id\ttext~1\ta", "FASTA|> quoted~Hello~"})
  void whatMayAlsoBeTextNeedsItsFormat(DocumentFormat format, String content) throws IOException {
    Documents documents = in("a.txt", content.replace('~', '\n'));
    assertThatThrownBy(() -> formatOf(documents.skippingBad()))
        .hasMessageContaining("may be " + format + " or text; say which with --format");
    assertThat(formatOf(documents.withFormat(format))).isEqualTo(format);
    assertThat(formatOf(documents.withFormat(DocumentFormat.TEXT))).isEqualTo(DocumentFormat.TEXT);
  }

  @ParameterizedTest
  @CsvSource({
    "WARC, WARC/1.1",
    "SQLite, SQLite format 3\\0",
    "BAM, BAM\\1",
    "GenBank, LOCUS       AB1  500 bp",
    "PDF, %PDF-1.7",
    "Avro, Obj\\1",
    "ORC, ORC\\n\\3\\0",
    "HDF5, \\211HDF\\r\\n",
    "zip, PK\\3\\4",
    "SAM, @HD\\tVN:1",
    "XML, <?xml version",
    "not UTF-8 text, \\1N\\n\\0"
  })
  void aContainerIsRefusedByNameUnlessForced(String name, String start) throws IOException {
    byte[] content = start.translateEscapes().getBytes(ISO_8859_1);
    for (byte[] stored : List.of(content, Folder.compress(Codec.GZIP, content))) {
      Documents documents = Documents.in(folder.write("a.txt", stored));
      assertThatThrownBy(() -> folder.dedup(documents.skippingBad(), 5))
          .hasMessageContaining("a.txt")
          .hasMessageContaining(name);
      assertThat(formatOf(documents.withFormat(DocumentFormat.RAW))).isEqualTo(DocumentFormat.RAW);
    }
  }

  @Test
  void aTableMayBeSavedAsSpreadsheetsDo() throws IOException {
    String clean = "id,text\n1,\"é, \"\"b\"\"\"\n2,c\n";
    for (String saved :
        List.of(
            clean,
            clean.strip(),
            clean.replace("\n", "\r\n"),
            clean.replace("\n", "\r"),
            clean.replace("id,text", "ID, Text ").replace("2,", "2, "),
            "Notices of 2024,\n,\n" + clean + "\n,\n",
            "sep=;\n" + clean.replace(",\"", ";\"").replace("d,", "d;").replace("2,", "2;"),
            clean.replace("\n", ",,\n"),
            Encodings.MARK + clean)) {
      assertThat(folder.pack(in("a.csv", saved))).as(saved).isEqualTo("Ã©, \"b\"|c|");
      assertThat(folder.dedup(in("a.csv", saved), 50).strip()).isEqualTo(saved.strip());
      assertThat(
              folder.pack(
                  Documents.in(
                      folder.write(
                          "a.csv",
                          saved.replace(Encodings.MARK, "").getBytes(StandardCharsets.UTF_16)))))
          .isEqualTo("Ã©, \"b\"|c|");
    }
    assertThatThrownBy(
            () -> folder.pack(Documents.in(folder.write("a.csv", clean.getBytes(ISO_8859_1)))))
        .hasMessageContaining("line 2: is not UTF-8");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "id,text~1,a,b|line 2: has 3 cells",
        "id,text~1|has 1 cells",
        "id,text~1,\"a~2,b|line 2: a quoted cell is not closed",
        "id,body~1,text|its columns are \"id\", \"body\"",
        "text,text~a,b|twice"
      })
  void aBadTableIsNamed(String content, String reason) {
    assertThatThrownBy(() -> folder.pack(in("a.csv", content.replace('~', '\n'))))
        .hasMessageContaining(reason);
  }

  @Test
  void inTsvWithoutQuotingAQuoteIsText() throws IOException {
    String table = "text\tn\n\"So\" he said\t1\n\"open\t2\n";
    assertThat(folder.pack(in("a.tsv", table))).isEqualTo("\"So\" he said|\"open|");
    assertThat(folder.dedup(in("a.tsv", table), 50)).isEqualTo(table);
  }

  @Test
  void aQuoteThatACutLeavesInFrontIsEscaped() throws IOException {
    assertThat(folder.dedup(in("a.csv", "text\nabcd\nabcd\"x\n"), 4))
        .isEqualTo("text\nabcd\n\"\"\"x\"\n");
  }

  @Test
  void fieldsMayBePathsAndAnExactNameWins() throws IOException {
    Documents records =
        in(
            "a.jsonl",
            "{\"a\":{\"b\":\"deep\"},\"a.b\":\"exact\"}\n{\"a\":{\"b\":\"deep\"},\"m\":[{\"c\":\"x\"},{},null,{\"c\":[{\"t\":\"y\"}]}]}");
    assertThat(folder.pack(records.withFields(List.of("a.b", "m[].c", "m[].c[].t"))))
        .isEqualTo("exact|deep|x|y|");
    assertThatThrownBy(() -> folder.pack(records.withFields(List.of("a.b", "m[].c"))))
        .hasMessageContaining("\"m[].c\" is no string");
    assertThatThrownBy(() -> folder.pack(records.withFields(List.of("a.b", "m[].d"))))
        .hasMessageContaining("no record has the field \"m[].d\"");
  }

  @Test
  void aBadRecordOfAnArrayIsSkippedWhole() throws IOException {
    Documents records =
        in(
            "a.json",
            "[{\"text\":\"a\"},7,{\"text\":\"]\",\"n\":x},{\"text\":null},{\"text\":\"b\"}]");
    assertThat(folder.dedup(records.skippingBad(), 9))
        .isEqualTo("[{\"text\":\"a\"},{\"text\":null},{\"text\":\"b\"}]\n");
  }

  @Test
  void sideFilesAreLeftOutOnlyBesideRecords() throws IOException {
    for (String name : List.of("README.md", "LICENSE", "_SUCCESS", "a.txt")) {
      folder.write("in/" + name, name);
    }
    Documents all = Documents.in(folder.at("in"));
    new SuffixSorter(Folder.OPTIONS).sort(folder.at("in/a.txt"), folder.at("in/a.txt.sa"));
    assertThat(folder.pack(all)).isEqualTo("LICENSE|README.md|_SUCCESS|a.txt|");
    for (String name : List.of("dataset_info.json", "b.fa.fai")) {
      folder.write("in/" + name, "{}");
    }
    folder.write("in/license.jsonl", "{\"text\":\"b\"}");
    assertThat(folder.pack(all)).isEqualTo("a.txt|b|");
    folder.write("in/notice_0001.txt", "c");
    folder.write("in/authors-2020", "d");
    folder.write("in/LICENSE-APACHE-2.0.txt", "e");
    assertThat(folder.pack(all)).isEqualTo("a.txt|d|b|c|");
  }

  @ParameterizedTest
  @CsvSource({
    "out.parquet, says parquet",
    "out.csv.gz, says csv",
    "out.jsonl.br, does not write",
    "out.zip, zip archive"
  })
  void anOutputIsWhatItsNameSays(String name, String reason) {
    assertThatThrownBy(
            () ->
                new Deduplicator(Folder.OPTIONS)
                    .dedup(
                        in("a.jsonl", "{\"text\":\"a\"}"),
                        Keep.FIRST,
                        Removal.ofWindows(5).toFile(folder.at(name))))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining(reason);
    assertThat(folder.at(name)).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({
    "LINES, a.txt, b.txt, LINES",
    "LINES, a.txt, b.jsonl, JSONL",
    "TEXT, a.txt, b.jsonl, JSONL",
    "RAW, a.jsonl, b.jsonl, JSONL",
    "RAW, a.jsonl, b.txt, RAW",
    "JSONL, a.jsonl, b.txt, TEXT"
  })
  void aFormatServesTheOtherSideWhereNothingElseTells(
      DocumentFormat given, String first, String second, DocumentFormat read) throws IOException {
    Documents documents =
        in(first, first.endsWith("txt") ? "a" : "{\"text\":\"a\"}").withFormat(given);
    Documents against =
        in(second, second.endsWith("txt") ? "a" : "{\"text\":\"a\"}").withLikelyFormat(given);
    assertThat(
            new Deduplicator(Folder.OPTIONS)
                .overlap(documents, against, Removal.ofWindows(1), found -> {})
                .formats()
                .get(folder.at(second)))
        .containsOnlyKeys(read);
  }
}
