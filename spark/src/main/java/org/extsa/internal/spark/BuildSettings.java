package org.extsa.internal.spark;

import java.io.Serializable;
import java.util.Objects;
import org.extsa.SymbolType;
import org.jspecify.annotations.Nullable;

/** What the tasks of a build are told. */
public record BuildSettings(
    long shardBytes,
    long memory,
    SymbolType symbols,
    @Nullable SourceColumns sources,
    boolean force)
    implements Serializable {
  public BuildSettings {
    Objects.requireNonNull(symbols);
    if (shardBytes <= 0 || memory <= 0) {
      throw new IllegalArgumentException("a shard's size and the memory must be positive");
    }
  }

  /** Returns the document of an item in a {@link Batch}, which may also hold its source. */
  byte[] documentOf(byte[] item) {
    return sources == null ? item : Batch.ofBytes(item).items().get(0);
  }

  int documentBytes(byte[] item) {
    return sources == null ? item.length : Batch.firstLength(item);
  }

  BuildSettings with(@Nullable SourceColumns others) {
    return new BuildSettings(shardBytes, memory, symbols, others, force);
  }
}
