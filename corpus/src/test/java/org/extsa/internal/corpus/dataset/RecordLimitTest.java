package org.extsa.internal.corpus.dataset;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import org.extsa.Options;
import org.extsa.corpus.Documents;
import org.extsa.corpus.Layout;
import org.extsa.internal.corpus.format.json.JsonLinesFormat;
import org.extsa.internal.corpus.packed.PackedFiles;
import org.extsa.internal.corpus.work.Workspace;
import org.extsa.internal.io.storage.DiskStorage;
import org.extsa.internal.operation.Operation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordLimitTest {
  @Test
  void aRecordPastTheLimitIsRefused(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(folder.resolve("a.jsonl"), "{\"text\":\"" + "x".repeat(100_000) + "\"}");
    Operation operation = new Operation(Options.defaults(), new DiskStorage());
    DocumentReader reader =
        new DocumentReader(
            operation,
            Documents.in(file),
            List.of(file),
            new JsonLinesFormat(50 << 10),
            new HashSet<>());
    try (PackedFiles files =
        new PackedFiles(operation, folder.resolve("packed"), Layout.EXTSA, List.of())) {
      assertThatThrownBy(
              () ->
                  reader.read(
                      files.writer(), read -> {}, new Workspace(operation, folder::resolve)))
          .hasMessageEndingWith("line 1: is longer than 50.0 KiB");
    }
  }
}
