package org.extsa.internal.io.storage;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class FolderSyncTest {
  private static OpenFile failing(int times) throws IOException {
    AtomicInteger left = new AtomicInteger(times);
    return new ForwardingFile(DiskStorage.INSTANCE.read(Path.of("pom.xml"))) {
      @Override
      public void sync() throws IOException {
        if (left.getAndDecrement() > 0) {
          throw new FileSystemException("folder", null, "Das Argument ist falsch");
        }
      }
    };
  }

  @Test
  void aFailureCountsOnlyOnAVolumeThatCanSyncFolders() throws IOException {
    Object volume = new Object();
    try (OpenFile always = failing(Integer.MAX_VALUE);
        OpenFile once = failing(1)) {
      assertThatCode(() -> FolderSync.sync(always, volume)).doesNotThrowAnyException();
      assertThatThrownBy(() -> FolderSync.sync(once, volume)).hasMessageContaining("falsch");
      FolderSync.sync(once, volume);
      assertThatThrownBy(() -> FolderSync.sync(always, volume)).hasMessageContaining("falsch");
    }
  }
}
