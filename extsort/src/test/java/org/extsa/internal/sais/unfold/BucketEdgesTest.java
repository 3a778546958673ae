package org.extsa.internal.sais.unfold;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.extsa.fixtures.MemoryStorage;
import org.extsa.internal.io.storage.ForwardingFile;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.operation.Monitor;
import org.junit.jupiter.api.Test;

class BucketEdgesTest {
  private static final Path FOLDER = Path.of("/data");
  private static final int WIDTH = 5;

  /** The endings 0, 2, 4 and 6 have 100 entries each, and 1, 3, 5 and 7 have one. */
  private static final BucketMap LAYOUT =
      new BucketMap(
          404,
          new BucketMap.Frequent(
              new long[] {0, 2, 4, 6},
              new long[] {0, 101, 202, 303},
              new long[] {100, 100, 100, 100},
              new int[4]),
          new BucketMap.Ranges(
              new long[] {1, 5}, new long[] {100, 302}, new long[] {3, 3}, new long[] {2, 2}),
          new Depths(new long[0], new long[0]),
          new EntryCode(40, WIDTH, 0, 1),
          WIDTH,
          1,
          0);

  private static List<Long> bytesReadFor(int range) throws IOException {
    List<Long> read = new CopyOnWriteArrayList<>();
    try (OpenFile array =
            new ForwardingFile(new MemoryStorage(FOLDER).write(FOLDER.resolve("array"))) {
              @Override
              public int read(long position, byte[] target, int offset, int length)
                  throws IOException {
                read.add(position);
                return super.read(position, target, offset, length);
              }
            };
        BucketEdges edges = new BucketEdges(new Monitor(), LAYOUT, array, WIDTH)) {
      edges.willWrite(range);
    }
    return read;
  }

  @Test
  void readsTheFirstAndLastByteOfEachFrequentBucketInsideARange() throws IOException {
    assertThat(bytesReadFor(0)).containsExactly(101L * WIDTH, 201L * WIDTH - 1);
    assertThat(bytesReadFor(1)).containsExactly(303L * WIDTH, 403L * WIDTH - 1);
  }
}
