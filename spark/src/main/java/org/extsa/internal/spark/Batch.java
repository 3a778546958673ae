package org.extsa.internal.spark;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import scala.jdk.javaapi.CollectionConverters;

/**
 * Documents or patterns that travel together, since Spark's cost is by the record. Like all our
 * data they travel as a plain array, which Kryo takes even where classes must be registered.
 */
public record Batch(List<byte[]> items) {
  private static final int BYTES = 1 << 20;

  /** What the heap takes for an array beside its content. */
  private static final int ITEM_OVERHEAD = 24;

  /** Returns the items, each after its length. */
  byte[] toBytes() {
    ByteBuffer bytes =
        ByteBuffer.allocate(
            Math.toIntExact(items.stream().mapToLong(item -> Integer.BYTES + item.length).sum()));
    items.forEach(item -> bytes.putInt(item.length).put(item));
    return bytes.array();
  }

  static int firstLength(byte[] packed) {
    return ByteBuffer.wrap(packed).getInt();
  }

  static Batch ofBytes(byte[] packed) {
    List<byte[]> items = new ArrayList<>();
    for (ByteBuffer bytes = ByteBuffer.wrap(packed); bytes.hasRemaining(); ) {
      byte[] item = new byte[bytes.getInt()];
      bytes.get(item);
      items.add(item);
    }
    return new Batch(items);
  }

  /** Gathers items into batches, as bytes. It is public because a serialized lambda calls it. */
  public static Iterator<byte[]> of(Iterator<byte[]> items) {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return items.hasNext();
      }

      @Override
      public byte[] next() {
        List<byte[]> taken = new ArrayList<>();
        long bytes = 0;
        do {
          byte[] item = items.next();
          taken.add(item);
          bytes += item.length + ITEM_OVERHEAD;
        } while (bytes < BYTES && items.hasNext());
        return new Batch(taken).toBytes();
      }
    };
  }

  /** Like {@link Stream#flatMap}, but it holds the results of only one batch at a time. */
  static <T> Iterator<T> flatMap(Iterator<byte[]> batches, Function<Batch, List<T>> results) {
    return CollectionConverters.asJava(
        CollectionConverters.asScala(batches)
            .flatMap(bytes -> CollectionConverters.asScala(results.apply(ofBytes(bytes)))));
  }
}
