package org.extsa.internal.corpus.dataset;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.extsa.Options;
import org.extsa.corpus.Documents;
import org.extsa.internal.corpus.dedup.sieve.HaystackWriter;
import org.extsa.internal.corpus.format.DocumentFile;
import org.extsa.internal.corpus.format.FormatReader;
import org.extsa.internal.corpus.format.json.JsonLinesFormat;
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
    try (Workspace work = new Workspace(operation, folder::resolve);
        DocumentFile input =
            new DocumentFile(
                operation,
                Documents.in(file),
                file,
                new DocumentFile.Buffers(0),
                work.spills(4096),
                bytes -> {})) {
      FormatReader reader =
          new JsonLinesFormat(50 << 10)
              .reader(input, new HaystackWriter(work, "packed").documents());
      assertThatThrownBy(reader::next).hasMessageEndingWith("is longer than 50.0 KiB");
    }
  }
}
