package org.extsa.internal.cli;

import org.extsa.internal.io.mapped.MappedInput;

/**
 * How {@code --mem} is divided between the JVM, its heap, and the working memory within the heap.
 * The launcher sizes the JVM by this class, and the commands size their work by it.
 */
final class ProcessMemory {
  static final long MIB = 1 << 20;
  static final long LEAST = 128 * MIB;

  /** The JVM's code, classes, compilers and stacks, with a margin. Later releases take more. */
  private static final long JVM_BYTES = (Runtime.version().feature() > 17 ? 72 : 64) * MIB;

  /** Grows with the heap: the card table, and the stacks and direct buffers of more threads. */
  private static final int LIMIT_PER_NATIVE_BYTE = 32;

  /** Hot loops allocate nothing, so a small nursery is enough. */
  private static final long YOUNG_BYTES = 2 * MIB;

  /** What the command line and the JDK's classes keep on the heap. */
  private static final long RESIDENT_OBJECT_BYTES = 4 * MIB;

  /** What Chronicle Bytes adds to the JVM. */
  private static final long MAPPER_BYTES = 16 * MIB;

  /** No smaller limit maps its inputs; see {@link MappedInput}. */
  private static final long LEAST_MAPPING_LIMIT = 768 * MIB;

  /** The heap of a query beside its hits: the above objects, Chronicle's, and a long pattern. */
  private static final long QUERY_OBJECT_BYTES = 20 * MIB;

  /** What codecs add to the JVM: their classes, and outside the heap zstd's usual window. */
  private static final long CODEC_BYTES = 10 * MIB;

  /** A larger limit allows a larger window. */
  private static final int LIMIT_PER_WINDOW_BYTE = 14;

  private ProcessMemory() {}

  static long heap(long limit) {
    long outside = JVM_BYTES + limit / LIMIT_PER_NATIVE_BYTE + mappingBytes(limit);
    return (limit - outside) / (2 * MIB) * (2 * MIB);
  }

  /**
   * Returns the room for Chronicle and two mapped inputs. It sets in so that the heap never falls.
   */
  private static long mappingBytes(long limit) {
    long most = MAPPER_BYTES + 2 * MappedInput.bytesWithin(limit);
    return Math.max(0, Math.min(most, (limit - LEAST_MAPPING_LIMIT) / 4));
  }

  /** Returns the heap of a command that uses codecs. */
  static long heapBesideCodecs(long limit) {
    return (heap(limit) - Math.max(CODEC_BYTES, limit / LIMIT_PER_WINDOW_BYTE))
        / (2 * MIB)
        * (2 * MIB);
  }

  /** Returns the nursery. What it has beyond the least comes out of the heap's spare 32nd. */
  static long young(long heap) {
    return Math.min(32, Math.max(1, heap / 128 / YOUNG_BYTES)) * YOUNG_BYTES;
  }

  /** Returns the working memory of a query, of which half is mapped and a quarter is heap. */
  static long queryBudget(long limit) {
    return Math.max(MIB, heap(limit) - MAPPER_BYTES - QUERY_OBJECT_BYTES);
  }

  /** Returns the heap of a query, which leaves room for its mapped pages. */
  static long queryHeap(long limit) {
    return (QUERY_OBJECT_BYTES + queryBudget(limit) / 3) / (2 * MIB) * (2 * MIB);
  }

  /** Returns the working memory that this JVM has room for, however it was started. */
  static long budgetOfThisJvm() {
    // The JVM leaves a survivor space out of what it reports.
    return budgetInHeap(Runtime.getRuntime().maxMemory() + YOUNG_BYTES);
  }

  static long budgetInHeap(long heap) {
    return Math.max(1, heap - YOUNG_BYTES - RESIDENT_OBJECT_BYTES - heap / 32);
  }

  /** Returns a limit as {@code --mem} takes it. */
  static String asOption(long limit) {
    return limit % (1024 * MIB) == 0 ? limit / (1024 * MIB) + "g" : limit / MIB + "m";
  }
}
