package org.extsa.corpus.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.UInt2Vector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.complex.ListVector;
import org.apache.arrow.vector.ipc.ArrowStreamWriter;
import org.apache.arrow.vector.ipc.ArrowWriter;
import org.apache.arrow.vector.ipc.WriteChannel;
import org.apache.arrow.vector.ipc.message.MessageSerializer;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.arrow.vector.types.pojo.FieldType;
import org.apache.arrow.vector.types.pojo.Schema;
import org.extsa.Options;
import org.extsa.SymbolType;
import org.extsa.corpus.Action;
import org.extsa.corpus.Deduplicator;
import org.extsa.corpus.Documents;
import org.extsa.corpus.Keep;
import org.extsa.corpus.Packer;
import org.extsa.corpus.Removal;
import org.extsa.corpus.StoredText;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TokenListsTest {
  private static final Options OPTIONS = Options.builder().memory(32 << 20).force(true).build();
  private static final String ROWS =
      "(VALUES (1, [5, 70000, 0], [[1], [], NULL, [2, 3]]), (2, [], NULL), (3, NULL, []), (4, [9], [[4]])) t(id, input_ids, chunks)";

  @TempDir Path folder;

  private Path write(String name, String query) throws SQLException {
    Path file = folder.resolve(name);
    try (Connection duck = DuckTable.connect()) {
      duck.createStatement()
          .execute(
              "COPY (%s) TO '%s'%s"
                  .formatted(query, file, name.endsWith(".json") ? " (ARRAY true)" : ""));
    }
    return file;
  }

  private List<String> packed(Documents documents, Options options) throws IOException {
    new Packer(options).pack(documents, folder.resolve("text"));
    List<String> lists = new ArrayList<>();
    try (StoredText text = StoredText.open(folder.resolve("text"), OPTIONS)) {
      for (long document = 0; document < text.documents(); document++) {
        byte[] symbols =
            text.read(text.start(document), (int) (text.end(document) - text.start(document)));
        lists.add(
            text.source(document).orElseThrow().id().orElse("")
                + Arrays.toString(text.symbols().decode(symbols)));
      }
    }
    return lists;
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.parquet", "a.jsonl", "a.json"})
  void eachListIsADocument(String name) throws IOException, SQLException {
    Documents rows = Documents.in(write(name, "FROM " + ROWS)).withIdField("id");
    assertThat(packed(rows.withFields(List.of("input_ids")), OPTIONS))
        .containsExactly("1[5, 70000, 0]", "2[]", "4[9]");
    Options narrow = OPTIONS.toBuilder().symbols(SymbolType.U16).build();
    assertThat(packed(rows.withFields(List.of("chunks[]")), narrow))
        .containsExactly("1[1]", "1[]", "1[2, 3]", "4[4]");

    Documents ids = rows.withFields(List.of("input_ids"));
    assertThatThrownBy(() -> packed(ids.skippingBad(), narrow))
        .hasMessageContaining("its token 70000 is no u16 symbol");
    assertThatThrownBy(() -> packed(ids, OPTIONS.toBuilder().symbols(SymbolType.U8).build()))
        .hasMessageContaining("\"input_ids\" holds token ids");
    assertThatThrownBy(() -> dedup(folder.resolve(name), "input_ids", Action.CUT))
        .hasMessageContaining("cannot be written again");
    assertThat(new Deduplicator(OPTIONS).dedup(ids, Keep.FIRST, Removal.ofWindows(1)).bytesOut())
        .isEqualTo(16);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "a.parquet; [1, -100]; token -100 is not between",
        "a.jsonl; [1, -100]; token -100 is not between",
        "a.parquet; [1, 4294967296]; is not between",
        "a.parquet; [1, NULL]; has a null among",
        "a.jsonl; [1, NULL]; has more than token ids",
        "a.parquet; [1.5]; has no column",
        "a.jsonl; [1.5]; is no string"
      })
  void whatIsNoTokenIsRefused(String name, String list, String message) throws SQLException {
    Documents rows =
        Documents.in(write(name, "SELECT " + list + " AS ids")).withFields(List.of("ids"));
    assertThatThrownBy(() -> packed(rows, OPTIONS)).hasMessageContaining(message);
  }

  private Path dedup(Path input, String field, Action action) throws IOException {
    Path output = folder.resolve(action + "-" + input.getFileName());
    new Deduplicator(OPTIONS)
        .dedup(
            Documents.in(input).withFields(List.of(field)),
            Keep.FIRST,
            Removal.ofWindows(2).withAction(action).toFile(output));
    return output;
  }

  @Test
  void rowsOfParquetAreDroppedOrMarkedWithTheirListsWhole() throws IOException, SQLException {
    Path input =
        write(
            "a.parquet",
            "FROM (VALUES (1, [5, 70000]), (2, [9, 5, 70000, 8]), (3, NULL), (4, []), (5, [5])) t(id, ids)");
    assertThat(DuckTable.query("FROM '" + dedup(input, "ids", Action.DROP) + "'"))
        .isEqualTo(DuckTable.query("FROM '" + input + "' WHERE id != 2"));
    assertThat(DuckTable.query("FROM '" + dedup(input, "ids", Action.MARK) + "'"))
        .isEqualTo(
            DuckTable.query(
                "SELECT *, if(id = 2, [[1, 3]], []) AS extsa_ranges FROM '" + input + "'"));
  }

  @Test
  void soAreThoseOfArrow() throws IOException {
    Path input = writeArrow(List.of(List.of(5, 6), List.of(9, 5, 6, 8), List.of(), List.of(5)));
    ArrowTable reader = new ArrowTable("arrows");
    List<List<Object>> before = reader.values(input);
    assertThat(reader.values(dedup(input, "ids", Action.DROP)))
        .containsExactly(before.get(0), before.get(2), before.get(3));
    List<List<Object>> marked = reader.values(dedup(input, "ids", Action.MARK));
    assertThat(marked).map(row -> row.subList(0, 1)).isEqualTo(before);
    assertThat(marked)
        .map(row -> row.get(1).toString())
        .containsExactly("[]", "[[1,3]]", "[]", "[]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"pages.parquet", "types.arrow"})
  void anOptionThatDoesNotFitTheSchemaIsNeverSkipped(String name) {
    Documents rows = Documents.in(Path.of("src/test/resources/layouts", name)).skippingBad();
    assertThatThrownBy(() -> packed(rows, OPTIONS.toBuilder().symbols(SymbolType.U16).build()))
        .hasMessageContaining("\"text\" holds strings, and u16 tokens are being read");
    for (Documents wrong :
        List.of(
            rows.withFields(List.of("none such")),
            rows.withFields(List.of("id")),
            rows.withIdField("none such"),
            rows.withIdField("flag"))) {
      assertThatThrownBy(() -> packed(wrong, OPTIONS)).hasMessageContaining("has no column");
    }
  }

  /** A few bytes could else stand for billions of tokens. */
  @Test
  void arrowIntegersWithoutBitsAreDamage() throws IOException {
    Path file = folder.resolve("a.arrow");
    try (FileChannel channel =
        FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      MessageSerializer.serialize(new WriteChannel(channel), listsOf(0));
    }
    assertThatThrownBy(() -> packed(Documents.in(file).withFields(List.of("ids")), OPTIONS))
        .hasMessageContaining("damaged");
  }

  private static Schema listsOf(int bits) {
    Field element =
        new Field("item", FieldType.nullable(new ArrowType.Int(bits, false)), List.of());
    return new Schema(
        List.of(new Field("ids", FieldType.nullable(new ArrowType.List()), List.of(element))));
  }

  private Path writeArrow(List<@Nullable List<Integer>> rows) throws IOException {
    Path file = folder.resolve("a.arrow");

    try (RootAllocator memory = new RootAllocator();
        VectorSchemaRoot root = VectorSchemaRoot.create(listsOf(16), memory);
        FileChannel channel =
            FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        ArrowWriter writer = new ArrowStreamWriter(root, null, channel)) {
      root.allocateNew();
      ListVector lists = (ListVector) root.getVector("ids");
      for (int row = 0; row < rows.size(); row++) {
        List<Integer> tokens = rows.get(row);
        if (tokens != null) {
          int at = lists.startNewValue(row);
          for (int token : tokens) {
            ((UInt2Vector) lists.getDataVector()).setSafe(at++, token);
          }
          lists.endValue(row, tokens.size());
        }
      }
      root.setRowCount(rows.size());
      writer.writeBatch();
    }
    return file;
  }

  @Test
  void arrowHasListsToo() throws IOException {
    Path file = writeArrow(Arrays.asList(List.of(50_256, 7), null, List.of()));
    assertThat(packed(Documents.in(file).withFields(List.of("ids")), OPTIONS))
        .containsExactly("[50256, 7]", "[]");
  }
}
