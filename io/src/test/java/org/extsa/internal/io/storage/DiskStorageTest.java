package org.extsa.internal.io.storage;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiskStorageTest {
  /** A decoder takes a failure without a file's name for damage to the data. */
  @Test
  void aStreamsFailureNamesItsFile(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("file"), "text");
    InputStream in = DiskStorage.INSTANCE.readStream(file);
    in.close();
    assertThatThrownBy(() -> in.read(new byte[4], 0, 4))
        .isInstanceOf(FileSystemException.class)
        .hasMessageStartingWith(file.toString());
  }
}
