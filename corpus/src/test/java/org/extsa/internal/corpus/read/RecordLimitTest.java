package org.extsa.internal.corpus.read;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.extsa.Options;
import org.extsa.corpus.Documents;
import org.extsa.corpus.Layout;
import org.extsa.internal.corpus.pack.PackedFiles;
import org.extsa.internal.io.DiskStorage;
import org.extsa.internal.run.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordLimitTest {
  @Test
  void aRecordPastTheLimitIsRefused(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(folder.resolve("a.jsonl"), "{\"text\":\"" + "x".repeat(100_000) + "\"}");
    Run run = new Run(Options.defaults(), new DiskStorage());
    DocumentReader reader = new DocumentReader(run, Documents.in(file), 50 << 10);
    try (PackedFiles files =
        new PackedFiles(run, folder.resolve("packed"), Layout.EXTSA, List.of())) {
      assertThatThrownBy(() -> reader.read(files.writer().sink(), folder.resolve("spill"), 1))
          .hasMessageEndingWith("line 1: is longer than 50.0 KiB");
    }
  }
}
