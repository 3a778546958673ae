package org.extsa.internal.gateway;

import java.io.IOException;
import java.nio.file.Path;
import org.extsa.Options;
import org.extsa.SymbolType;
import org.extsa.internal.format.FileKind;
import org.extsa.internal.format.Freshness;
import org.extsa.internal.format.IndexedText;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.format.Widths;
import org.extsa.internal.index.search.HitSorter;
import org.extsa.internal.io.Causes;
import org.extsa.internal.io.PathNames;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.operation.IoTask;
import org.jspecify.annotations.Nullable;

/**
 * A text and an index that have been found to belong together. Either may be absent, but not both.
 *
 * @param text null if the index stands in for it
 * @param manifest the index's; another tool's array has none
 * @param width the bytes of an array's entry
 * @param generalized whether the index is such an array
 */
public record IndexFiles(
    @Nullable Path text,
    @Nullable Path index,
    @Nullable Manifest manifest,
    SymbolType symbols,
    int width,
    boolean generalized) {

  /**
   * Pairs a text with a suffix array or an FM-index. A compressed FM-index does without the text.
   */
  public static IndexFiles of(Storage storage, Options options, Path text, Path index)
      throws IOException {
    IoTask poll = () -> HitSorter.pollCancellation(options);
    Manifest manifest = storage.exists(index) ? Manifests.find(storage, index) : null;
    if (manifest == null || !manifest.kind().isFmIndex()) {
      IndexedText array = IndexedText.checked(storage, options, text, index, poll);
      return new IndexFiles(
          text, index, manifest, array.symbols(), array.width(), array.generalized());
    } else if (!storage.exists(text)) {
      return ofFmIndex(storage, options, index);
    }
    Manifests.requireSize(index, storage.statFile(index).size(), manifest);
    Freshness.confirm(storage, text, index, manifest, poll);
    return new IndexFiles(
        text, index, manifest, IndexedText.symbolsOf(options, index, manifest), 0, false);
  }

  /**
   * Returns {@code TEXT.sa}, or {@code TEXT.fm} if that exists and the array or the text does not.
   */
  public static Path usualIndex(Storage storage, Path text) throws IOException {
    Path array = PathNames.withSuffix(text, ".sa");
    Path compressed = PathNames.withSuffix(text, ".fm");
    return !Manifests.hasRoomBeside(text)
            || (storage.exists(array) && storage.exists(text))
            || !storage.exists(compressed)
        ? array
        : compressed;
  }

  /** Takes an FM-index in place of its text. */
  public static IndexFiles ofFmIndex(Storage storage, Options options, Path index)
      throws IOException {
    Manifest manifest = Manifests.require(storage, index);
    if (manifest.kind() == FileKind.FIRST_FM_INDEX) {
      throw Causes.in(index, "has format version 1, which works only beside its text");
    }
    Manifests.requireKind(index, manifest, FileKind.FM_INDEX);
    return new IndexFiles(
        null, index, manifest, IndexedText.symbolsOf(options, index, manifest), 0, false);
  }

  /** Takes a text that is only to be read. Its positions are those of any index beside it. */
  public static IndexFiles ofText(Storage storage, Options options, Path text) throws IOException {
    Path index = usualIndex(storage, text);
    boolean stated = options.symbols().isPresent() || Manifests.ofCorpus(storage, text) != null;
    Manifest ofIndex =
        stated || !Manifests.hasRoomBeside(index) ? null : Manifests.find(storage, index);
    SymbolType symbols =
        ofIndex != null ? ofIndex.symbols() : Manifests.symbolsOfText(storage, options, text);
    Widths.symbolsIn(text, storage.statFile(text).size(), symbols);
    return new IndexFiles(text, null, null, symbols, 0, false);
  }
}
