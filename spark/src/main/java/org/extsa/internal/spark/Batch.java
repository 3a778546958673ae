package org.extsa.internal.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Function;

/** Documents or patterns that travel together, since Spark's cost is by the record. */
record Batch(List<byte[]> items) implements Serializable {
  private static final int BYTES = 1 << 20;

  /** What the heap takes for an array beside its content. */
  private static final int ITEM_OVERHEAD = 24;

  static Iterator<Batch> of(Iterator<byte[]> items) {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return items.hasNext();
      }

      @Override
      public Batch next() {
        List<byte[]> taken = new ArrayList<>();
        long bytes = 0;
        do {
          byte[] item = items.next();
          taken.add(item);
          bytes += item.length + ITEM_OVERHEAD;
        } while (bytes < BYTES && items.hasNext());
        return new Batch(taken);
      }
    };
  }

  /** Like {@link Stream#flatMap}, but it holds the results of only one batch at a time. */
  static <T> Iterator<T> flatMap(Iterator<Batch> batches, Function<Batch, List<T>> results) {
    return new Iterator<>() {
      private Iterator<T> current = Collections.emptyIterator();

      @Override
      public boolean hasNext() {
        while (!current.hasNext() && batches.hasNext()) {
          current = results.apply(batches.next()).iterator();
        }
        return current.hasNext();
      }

      @Override
      public T next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return current.next();
      }
    };
  }
}
