package org.extsa.internal.cli;

/** The ways in which commands divide {@code --mem}. The launcher tells the JVM its own. */
enum MemoryUse {
  SORTING,
  /** Reads or writes compressed files. */
  CODECS,
  /** Maps an index. */
  QUERY;

  static final String PROPERTY = "extsa.use";

  static MemoryUse ofCommand(String command) {
    return switch (command) {
      case "count", "locate", "next", "matches", "show", "extract" -> QUERY;
      case "pack", "index", "dedup", "overlap" -> CODECS;
      default -> SORTING;
    };
  }

  static MemoryUse ofThisJvm() {
    return valueOf(System.getProperty(PROPERTY, SORTING.name()));
  }

  long heap(long limit) {
    return switch (this) {
      case SORTING -> ProcessMemory.heap(limit);
      case CODECS -> ProcessMemory.heapBesideCodecs(limit);
      case QUERY -> ProcessMemory.queryHeap(limit);
    };
  }

  /**
   * Returns the heap to start with. A large zstd window takes the room of what is not yet in use.
   */
  long firstHeap(long limit) {
    // Untouched heap is not resident. Growing takes a collection, and a huge start takes long.
    // But a sort's garbage would touch all of its heap, which costs more than collecting it.
    long most = (this == SORTING ? 192 : 2048) * ProcessMemory.MIB;
    return Math.min(most, this == CODECS ? heap(limit) / 4 : heap(limit));
  }

  /** Returns the working memory under a limit. */
  long budget(long limit) {
    return this == QUERY
        ? ProcessMemory.queryBudget(limit)
        : ProcessMemory.budgetInHeap(heap(limit));
  }

  /** Returns a round limit that gives at least this working memory. */
  long limitFor(long budget) {
    long limit = ProcessMemory.LEAST;
    while (budget(limit) < budget) {
      limit += Long.highestOneBit(limit) / 8;
    }
    return limit;
  }
}
