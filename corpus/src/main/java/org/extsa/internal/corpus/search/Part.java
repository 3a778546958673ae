package org.extsa.internal.corpus.search;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.apache.commons.io.function.IOConsumer;
import org.extsa.Options;
import org.extsa.SymbolType;
import org.extsa.corpus.Layout;
import org.extsa.corpus.Source;
import org.extsa.corpus.TextSearch.Hit;
import org.extsa.internal.corpus.packed.PackedFiles;
import org.extsa.internal.corpus.packed.Shard;
import org.extsa.internal.corpus.packed.ShardList;
import org.extsa.internal.corpus.packed.Sources;
import org.extsa.internal.format.DocumentTable;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.format.PackedText;
import org.extsa.internal.gateway.IndexFiles;
import org.extsa.internal.gateway.OpenIndex;
import org.extsa.internal.io.Bisection;
import org.extsa.internal.io.DamagedFileException;
import org.extsa.internal.io.Resources;
import org.extsa.internal.io.mapped.MappingBudget;
import org.extsa.internal.io.storage.Storage;
import org.jspecify.annotations.Nullable;

/**
 * One text or shard that is open for queries by many threads, in its own positions.
 *
 * <p>Only a pattern that holds the separator can cross a border. Mostly no document holds that
 * symbol, and such a pattern has no hits. Otherwise its hits are looked up in the table.
 */
final class Part implements Closeable {
  private final Storage storage;
  private final Path text;
  private final OpenIndex index;
  private final @Nullable PackedText packed;
  private final boolean upper;
  private final Resources held;
  private volatile @Nullable Boolean separatorIsFree;
  private @Nullable Sources sources;

  /**
   * Opens files as one of so many {@code sharers} of the options' memory, with any table of the
   * text.
   */
  Part(
      Storage storage,
      Options options,
      @Nullable Path text,
      IndexFiles files,
      MappingBudget budget,
      int sharers)
      throws IOException {
    this.storage = storage;
    this.text = text != null ? text : requireNonNull(files.index());
    try (Resources opened = new Resources()) {
      this.index = opened.add(new OpenIndex(storage, options, files, budget, sharers));
      this.packed =
          text == null
              ? null
              : files.text() != null
                  ? PackedText.find(storage, text)
                  : PackedText.findWithout(storage, text);
      if (packed != null) {
        opened.add(packed).requireSymbols(this.text, files.symbols());
        if (files.manifest() != null) {
          packed.requireTextOf(files.manifest());
        }
      }
      Manifest table = packed != null ? packed.manifest() : toolTable(files.manifest());
      this.upper = table != null && PackedText.isUpper(table);
      this.held = opened.handOver();
    }
  }

  /**
   * Returns the manifest of the table that an index's text has in the deduplication tool's layout.
   */
  private @Nullable Manifest toolTable(@Nullable Manifest ofIndex) throws IOException {
    Path table = PackedFiles.tableOf(text, Layout.DEDUP_TOOL);
    Manifest found =
        Manifests.hasRoomBeside(table) ? Manifests.soundAt(storage, Manifests.pathOf(table)) : null;
    return found != null && ofIndex != null && found.text().equals(ofIndex.text()) ? found : null;
  }

  /** Opens the files in a folder, and refuses them unless they are those of {@code listed}. */
  static Part ofShard(
      Storage storage,
      Path folder,
      Shard listed,
      Options options,
      MappingBudget budget,
      int sharers)
      throws IOException {
    Path text = folder.resolve(Shard.TEXT);
    Path index = IndexFiles.usualIndex(storage, text);
    IndexFiles files = IndexFiles.of(storage, options, text, index);
    if (files.manifest() == null) {
      throw new DamagedFileException(Manifests.pathOf(index), "is missing or damaged");
    }
    try (Resources opened = new Resources()) {
      Part part = opened.add(new Part(storage, options, text, files, budget, sharers));
      String checksum = part.packed == null ? "" : part.packed.manifest().text().hex();
      if (!listed.equals(new Shard(listed.folder(), part.documents(), part.length(), checksum))) {
        throw new DamagedFileException(
            folder, "is not the shard that " + ShardList.FILE + " lists");
      }
      opened.handOver();
      return part;
    }
  }

  SymbolType symbols() {
    return index.symbols();
  }

  long length() {
    return index.length();
  }

  boolean isPacked() {
    return packed != null;
  }

  boolean isUpper() {
    return upper;
  }

  long documents() {
    return packed == null ? 1 : packed.table().documents();
  }

  long start(long document) throws IOException {
    return packed == null ? 0 : packed.table().start(document);
  }

  long end(long document) throws IOException {
    return packed == null ? length() : packed.table().start(document + 1) - 1;
  }

  boolean hasSources() {
    return packed != null && packed.hasSources();
  }

  Optional<Source> source(long document) throws IOException {
    return hasSources() ? Optional.of(sources().of(document)) : Optional.empty();
  }

  private synchronized Sources sources() throws IOException {
    if (sources == null) {
      sources = held.add(Sources.open(storage, text, requireNonNull(packed)));
    }
    return sources;
  }

  byte[] read(long position, int count) throws IOException {
    return index.read(position, count);
  }

  private boolean mayCross(byte[] pattern) {
    return packed != null && InsideHits.holdsSeparator(packed, pattern);
  }

  private boolean separatorIsFree() throws IOException {
    Boolean free = separatorIsFree;
    if (free == null) {
      long found = index.count(symbols().encode(requireNonNull(packed).separator()));
      free = found == (index.isGeneralized() ? 0 : documents());
      separatorIsFree = free;
    }
    return free;
  }

  long count(byte[] pattern) throws IOException {
    return locate(List.of(pattern), 0, hit -> {});
  }

  /** Locates a pattern, or both its strands. */
  long locate(List<byte[]> patterns, long limit, IOConsumer<Hit> sink) throws IOException {
    if (packed == null) {
      return index.locate(
          patterns,
          limit,
          (position, which) -> sink.accept(new Hit(position, 0, 0, length(), which > 0)));
    } else if (mayCross(patterns.get(0)) && separatorIsFree()) {
      return 0;
    }
    return InsideHits.locate(
        packed,
        (most, visitor) -> index.locate(patterns, most, visitor),
        patterns.get(0),
        limit,
        sink);
  }

  /** Reports what follows a pattern inside documents; see {@link OpenIndex#follow}. */
  void follow(byte[] pattern, long least, int most, OpenIndex.Followers followers)
      throws IOException {
    if (!mayCross(pattern)) {
      index.follow(
          pattern,
          least,
          most,
          (symbol, count) -> {
            if (packed != null && symbol == packed.separator()) {
              countFollower(pattern, symbol, followers);
            } else {
              followers.accept(symbol, count);
            }
          });
    } else if (!separatorIsFree()) {
      // Any number of the symbols may follow only across borders, so they do not count toward the
      // most.
      index.follow(
          pattern,
          least,
          Integer.MAX_VALUE,
          (symbol, count) -> countFollower(pattern, symbol, followers));
    }
  }

  private void countFollower(byte[] pattern, long symbol, OpenIndex.Followers followers)
      throws IOException {
    byte[] last = symbols().encode(symbol);
    long count =
        count(ByteBuffer.allocate(pattern.length + last.length).put(pattern).put(last).array());
    if (count > 0) {
      followers.accept(symbol, count);
    }
  }

  /** Returns the symbols of a pattern's longest prefix that a document holds. */
  int longestPrefix(byte[] pattern) throws IOException {
    int width = symbols().bytes();
    return longestInside(
        index.longestPrefix(pattern), length -> Arrays.copyOf(pattern, length * width));
  }

  int longestSuffix(byte[] pattern) throws IOException {
    int width = symbols().bytes();
    return longestInside(
        index.longestSuffix(pattern),
        length -> Arrays.copyOfRange(pattern, pattern.length - length * width, pattern.length));
  }

  /** Shortens a piece that the whole text holds until a document does. */
  private int longestInside(int inText, IntFunction<byte[]> piece) throws IOException {
    return packed == null
        ? inText
        : (int) Bisection.last(0, inText, length -> liesInside(piece.apply((int) length)));
  }

  private boolean liesInside(byte[] occurring) throws IOException {
    if (!mayCross(occurring)) {
      return true;
    } else if (separatorIsFree()) {
      return false;
    }
    DocumentTable.Cursor cursor = requireNonNull(packed).table().cursor();
    return index.anyHit(
        occurring,
        position -> {
          cursor.seek(position);
          return position + occurring.length / symbols().bytes() <= cursor.end();
        });
  }

  @Override
  public synchronized void close() throws IOException {
    held.close();
  }
}
