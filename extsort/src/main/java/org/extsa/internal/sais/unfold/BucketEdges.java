package org.extsa.internal.sais.unfold;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.extsa.internal.io.Resources;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.operation.Background;
import org.extsa.internal.operation.Monitor;
import org.jspecify.annotations.Nullable;

/**
 * Brings back into the page cache the pages of the array that frequent buckets share with rare
 * ones. A write to part of a page that has left the cache reads it first, and meanwhile holds up
 * all other writers of the file.
 */
final class BucketEdges implements Closeable {
  static final int READERS = 4;

  private final Monitor monitor;
  private final BucketMap layout;
  private final @Nullable OpenFile array;
  private final int width;
  private final Resources held = new Resources();
  private final List<Background> readers = new ArrayList<>();

  BucketEdges(Monitor monitor, BucketMap layout, @Nullable OpenFile array, int width) {
    this.monitor = monitor;
    this.layout = layout;
    this.array = array;
    this.width = width;
  }

  /** Announces that a range of rare endings will soon be written. */
  synchronized void willWrite(int range) throws IOException {
    OpenFile file = array;
    if (file == null) {
      return;
    }
    while (readers.size() < READERS) {
      readers.add(held.add(new Background(monitor, true)));
    }
    readers.get(range % READERS).enqueue(() -> touch(file, range));
  }

  private void touch(OpenFile file, int range) throws IOException {
    BucketMap.Frequent frequent = layout.frequent();
    byte[] unused = new byte[1];
    int end = layout.frequentUpTo(range);
    for (int bucket = layout.frequentBefore(range); bucket < end; bucket++) {
      long rank = frequent.ranks()[bucket];
      file.read(rank * width, unused, 0, 1);
      file.read((rank + frequent.weights()[bucket]) * width - 1, unused, 0, 1);
    }
  }

  @Override
  public void close() throws IOException {
    held.close();
  }
}
