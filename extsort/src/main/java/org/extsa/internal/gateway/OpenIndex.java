package org.extsa.internal.gateway;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.extsa.Options;
import org.extsa.SymbolType;
import org.extsa.internal.format.FileKind;
import org.extsa.internal.format.Freshness;
import org.extsa.internal.format.IndexedText;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.index.search.ArraySearcher;
import org.extsa.internal.index.search.FmSearcher;
import org.extsa.internal.index.search.Hits;
import org.extsa.internal.index.search.Searcher;
import org.extsa.internal.io.Resources;
import org.extsa.internal.io.mapped.MappedFile;
import org.extsa.internal.io.mapped.MappingBudget;
import org.extsa.internal.io.mapped.PageFaults;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.operation.IoTask;

/** A text and its index, open for queries by many threads. */
public final class OpenIndex implements Closeable {
  /** The part of the memory that keeps the top of the search's tree. */
  private static final int MEMORY_PER_TOP_BYTE = 32;

  private final Storage storage;
  private final Options options;
  private final MappingBudget budget;
  private final MappedFile text;
  private final MappedFile index;
  private final SymbolType symbols;
  private final Searcher searcher;
  private volatile boolean closed;

  /** Opens a suffix array or an FM-index, as one of {@code sharers} in the options' memory. */
  public OpenIndex(
      Storage storage,
      Options options,
      Path textPath,
      Path indexPath,
      MappingBudget budget,
      int sharers)
      throws IOException {
    IoTask poll = () -> Hits.pollCancellation(options);
    Manifest manifest = storage.exists(indexPath) ? Manifests.find(storage, indexPath) : null;
    IndexedText array = null;
    if (manifest != null && manifest.kind() == FileKind.FM_INDEX) {
      Manifests.requireSize(indexPath, storage.statFile(indexPath).size(), manifest);
      Freshness.confirm(storage, textPath, indexPath, manifest, poll);
    } else {
      array = IndexedText.checked(storage, options, textPath, indexPath, poll);
    }
    this.storage = storage;
    this.options = options;
    this.symbols = IndexedText.symbolsOf(options, indexPath, manifest);
    this.budget = budget;
    try (Resources opened = new Resources()) {
      this.text = opened.add(MappedFile.open(storage, textPath, budget));
      this.index = opened.add(MappedFile.open(storage, indexPath, budget));
      long topBytes = options.memory() / MEMORY_PER_TOP_BYTE / sharers;
      this.searcher =
          array != null
              ? new ArraySearcher(text, index, array.width(), symbols.bytes(), topBytes)
              : new FmSearcher(index, requireNonNull(manifest));
      opened.handOver();
    }
  }

  public SymbolType symbols() {
    return symbols;
  }

  public long length() {
    return text.size() / symbols.bytes();
  }

  /** Runs a reading while the files cannot be unmapped. */
  private <T> T guarded(Supplier<T> reading) throws IOException {
    long stamp = budget.beginReading();
    try {
      if (closed) {
        throw new IllegalStateException(index.path() + " is closed");
      }
      try {
        T result = reading.get();
        if (text.hasShrunk() || index.hasShrunk()) {
          throw pageFailed();
        }
        return result;
      } finally {
        PageFaults.surface(symbols.bytes());
      }
    } catch (InternalError fault) {
      throw pageFailed();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } finally {
      budget.endReading(stamp);
    }
  }

  private IOException pageFailed() {
    return new FileSystemException(
        text.path().toString(),
        index.path().toString(),
        "one of these has shrunk, or cannot be read");
  }

  private Searcher.Ranks find(byte[] pattern) throws IOException {
    if (pattern.length == 0 || pattern.length % symbols.bytes() != 0) {
      throw new IllegalArgumentException(
          "a pattern is one or more %s symbols, and this has %s bytes"
              .formatted(symbols, pattern.length));
    }
    return guarded(
        () -> pattern.length > text.size() ? Searcher.Ranks.NONE : searcher.find(pattern));
  }

  public long count(byte[] pattern) throws IOException {
    return find(pattern).count();
  }

  /** Reports the first {@code limit} positions, and returns the number of all. */
  public long locate(byte[] pattern, long limit, LongConsumer consumer) throws IOException {
    Searcher.Ranks ranks = find(pattern);
    Hits.Source source =
        (first, target, offset, count) ->
            guarded(
                () -> {
                  searcher.positions(ranks.from() + first, target, offset, count);
                  return count;
                });
    new Hits(storage, options, source, ranks.count(), length())
        .ascending(limit, index.path(), consumer);
    return ranks.count();
  }

  public byte[] read(long position, int count) throws IOException {
    Objects.checkFromIndexSize(position, count, length());
    byte[] bytes = new byte[Math.multiplyExact(count, symbols.bytes())];
    return guarded(
        () -> {
          text.read(position * symbols.bytes(), bytes, 0, bytes.length);
          return bytes;
        });
  }

  @Override
  public void close() throws IOException {
    closed = true;
    try (index) {
      text.close();
    }
  }
}
