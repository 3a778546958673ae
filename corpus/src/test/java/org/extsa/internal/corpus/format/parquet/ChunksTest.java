package org.extsa.internal.corpus.format.parquet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntSupplier;
import org.apache.commons.io.EndianUtils;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;
import org.extsa.Options;
import org.extsa.corpus.Deduplicator;
import org.extsa.corpus.Documents;
import org.extsa.corpus.Keep;
import org.extsa.corpus.Removal;
import org.extsa.internal.corpus.format.arrow.PandasMetadata;
import org.extsa.internal.io.bytes.Region;
import org.extsa.internal.io.stream.Lz4;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChunksTest {
  private static final Path LAYOUTS = Path.of("src/test/resources/layouts");

  @TempDir Path folder;

  private Path dedup(Path input) throws IOException {
    Path output = folder.resolve("out.parquet");
    new Deduplicator(Options.builder().memory(8 << 20).build())
        .dedup(Documents.in(input), Keep.FIRST, Removal.ofWindows(40).toFile(output));
    return output;
  }

  private static Footer footerOf(Path file) throws IOException {
    return Footer.read(Region.of(Files.readAllBytes(file)));
  }

  /** Returns the dictionary of each row group. */
  private static List<List<String>> categoriesOf(Footer footer, String column) throws IOException {
    Leaf leaf = footer.leaves().get(footer.names().indexOf(column));
    List<List<String>> all = new ArrayList<>();
    for (RowGroup group : footer.metadata().getRow_groups()) {
      Page page = footer.chunk(group, leaf).dictionary();
      InputStream content = page.open(1 << 20, 1 << 20);
      List<String> values = new ArrayList<>();
      while (values.size() < page.entries()) {
        values.add(
            new String(content.readNBytes(EndianUtils.readSwappedInteger(content)), ISO_8859_1));
      }
      all.add(values);
    }
    return all;
  }

  @Test
  void allRowGroupsLoseTheSameCategoriesAndKeepTheUnusedOnes() throws IOException {
    assertThat(categoriesOf(footerOf(dedup(LAYOUTS.resolve("frame.parquet"))), "note"))
        .hasSize(3)
        .containsOnly(List.of("top", "low", "unused", "mid", "high"));
  }

  @Test
  void categoriesThatKeptRowsHaveStay() throws IOException {
    Footer before = footerOf(LAYOUTS.resolve("fastparquet.parquet"));
    Footer after = footerOf(dedup(LAYOUTS.resolve("fastparquet.parquet")));
    assertThat(after.metadata().getNum_rows()).isLessThan(before.metadata().getNum_rows());
    assertThat(categoriesOf(after, "label")).isEqualTo(categoriesOf(before, "label"));
    assertThat(after.metadata().getCreated_by()).doesNotContain("fastparquet");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"frame.parquet", "unseen.parquet", "fastparquet.parquet", "pages.parquet"})
  void eachChunkCountsAllItsPages(String name) throws IOException {
    Footer footer = footerOf(dedup(LAYOUTS.resolve(name)));
    for (RowGroup group : footer.metadata().getRow_groups()) {
      for (Leaf leaf : footer.leaves()) {
        Chunk chunk = footer.chunk(group, leaf);
        List<String> found = new ArrayList<>();
        Chunk.Pages pages = chunk.pages();
        for (Page page; (page = pages.next()) != null; ) {
          found.add(page.header().getType() + " " + page.encoding());
        }
        assertThat(chunk.metadata().getEncoding_stats())
            .flatMap(
                stats ->
                    Collections.nCopies(
                        stats.getCount(), stats.getPage_type() + " " + stats.getEncoding()))
            .containsExactlyInAnyOrderElementsOf(found);
      }
    }
  }

  @Test
  void integersThatAreEncodedAgainCountTheirNulls() throws IOException {
    assertThat(
            footerOf(dedup(LAYOUTS.resolve("fastparquet.parquet")))
                .metadata()
                .getRow_groups()
                .get(0)
                .getColumns())
        .map(ColumnChunk::getMeta_data)
        .filteredOn(column -> column.getType() == Type.INT64)
        .isNotEmpty()
        .allMatch(column -> column.getStatistics().isSetNull_count());
  }

  @Test
  void framesOfOtherLengthsMeanTheSame() throws IOException {
    String frame =
        "{\"index_columns\": [{\"kind\": \"range\", \"name\": null, \"start\": %d, \"stop\": %d, \"step\": 1}]}";
    assertThat(new PandasMetadata(frame.formatted(0, 4), 4).meaning())
        .isEqualTo(new PandasMetadata(frame.formatted(0, 70), 70).meaning());
    assertThat(new PandasMetadata(frame.formatted(0, 4), 4).labelsByRange()).isFalse();
    assertThat(new PandasMetadata(frame.formatted(4, 8), 4).labelsByRange()).isTrue();
  }

  @Test
  void levelsThatEndInsideANumberAreDamage() {
    IntSupplier levels = ChunkReader.runs(1, new byte[] {(byte) 0x80});
    assertThatThrownBy(levels::getAsInt).isInstanceOf(UncheckedIOException.class);
  }

  @Test
  void anUnknownEncodingIsNamed() throws IOException {
    byte[] file = Files.readAllBytes(LAYOUTS.resolve("ordered.parquet"));
    Footer footer = Footer.read(Region.of(file));
    Leaf other =
        footer.leaves().stream()
            .filter(leaf -> !leaf.path().toString().equals("text"))
            .findFirst()
            .orElseThrow();
    int start =
        (int)
            footer
                .chunk(footer.metadata().getRow_groups().get(0), other)
                .metadata()
                .getData_page_offset();
    PageHeader header = Util.readPageHeader(new ByteArrayInputStream(file, start, file.length));
    header.getData_page_header().setEncoding(Encoding.BYTE_STREAM_SPLIT);
    ByteArrayOutputStream changed = new ByteArrayOutputStream();
    Util.writePageHeader(header, changed);
    file[
            start
                + Arrays.mismatch(
                    changed.toByteArray(), Arrays.copyOfRange(file, start, file.length))] =
        100;
    assertThatThrownBy(() -> dedup(Files.write(folder.resolve("in.parquet"), file)))
        .hasMessageContaining("column \"" + other.path() + "\" has an unknown encoding");
  }

  @Test
  void aBlockOfHadoopsLz4MayHaveSeveralChunks() throws IOException {
    byte[] half = "a chunk ".repeat(100).getBytes(ISO_8859_1);
    ByteBuffer chunk = ByteBuffer.wrap(Lz4.COMPRESSOR.compress(half));
    ByteBuffer block = ByteBuffer.allocate(12 + 2 * chunk.limit()).putInt(2 * half.length);
    block.putInt(chunk.limit()).put(chunk.duplicate()).putInt(chunk.limit()).put(chunk);
    assertThat(
            PageCodecs.open(CompressionCodec.LZ4, Region.of(block.array()), 2 * half.length, 0, 0))
        .hasContent("a chunk ".repeat(200));
  }
}
