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
import org.extsa.corpus.Deduplicator;
import org.extsa.corpus.Documents;
import org.extsa.corpus.Keep;
import org.extsa.corpus.Packer;
import org.extsa.corpus.Removal;
import org.extsa.corpus.StoredText;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TokenListsTest {
  private static final Options OPTIONS = Options.builder().memory(32 << 20).build();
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
    assertThat(packed(rows.withField("input_ids"), OPTIONS))
        .containsExactly("1[5, 70000, 0]", "2[]", "4[9]");
    Options narrow = OPTIONS.toBuilder().symbols(SymbolType.U16).build();
    assertThat(packed(rows.withField("chunks[]"), narrow))
        .containsExactly("1[1]", "1[]", "1[2, 3]", "4[4]");

    Documents ids = rows.withField("input_ids");
    assertThatThrownBy(() -> packed(ids.skippingBad(), narrow))
        .hasMessageContaining("its token 70000 is no u16 symbol");
    assertThatThrownBy(() -> packed(ids, OPTIONS.toBuilder().symbols(SymbolType.U8).build()))
        .hasMessageContaining("\"input_ids\" holds token ids");
    assertThatThrownBy(
            () ->
                new Deduplicator(OPTIONS)
                    .dedup(
                        ids, Keep.FIRST, Removal.ofWindows(2).toFile(folder.resolve("out" + name))))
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
    Documents rows = Documents.in(write(name, "SELECT " + list + " AS ids")).withField("ids");
    assertThatThrownBy(() -> packed(rows, OPTIONS)).hasMessageContaining(message);
  }

  /** A few bytes could else stand for billions of tokens. */
  @Test
  void arrowIntegersWithoutBitsAreDamage() throws IOException {
    Path file = folder.resolve("a.arrow");
    try (FileChannel channel =
        FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      MessageSerializer.serialize(new WriteChannel(channel), listsOf(0));
    }
    assertThatThrownBy(() -> packed(Documents.in(file).withField("ids"), OPTIONS))
        .hasMessageContaining("damaged");
  }

  private static Schema listsOf(int bits) {
    Field element =
        new Field("item", FieldType.nullable(new ArrowType.Int(bits, false)), List.of());
    return new Schema(
        List.of(new Field("ids", FieldType.nullable(new ArrowType.List()), List.of(element))));
  }

  @Test
  void arrowHasListsToo() throws IOException {
    Path file = folder.resolve("a.arrow");

    try (RootAllocator memory = new RootAllocator();
        VectorSchemaRoot root = VectorSchemaRoot.create(listsOf(16), memory);
        FileChannel channel =
            FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        ArrowWriter writer = new ArrowStreamWriter(root, null, channel)) {
      root.allocateNew();
      ListVector lists = (ListVector) root.getVector("ids");
      lists.startNewValue(0);
      ((UInt2Vector) lists.getDataVector()).setSafe(0, 50_256);
      ((UInt2Vector) lists.getDataVector()).setSafe(1, 7);
      lists.endValue(0, 2);
      lists.startNewValue(2);
      lists.endValue(2, 0);
      root.setRowCount(3);
      writer.writeBatch();
    }
    assertThat(packed(Documents.in(file).withField("ids"), OPTIONS))
        .containsExactly("[50256, 7]", "[]");
  }
}
