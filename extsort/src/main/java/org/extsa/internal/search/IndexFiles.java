package org.extsa.internal.search;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.extsa.Options;
import org.extsa.RefusedException;
import org.extsa.SymbolType;
import org.extsa.internal.format.FileKind;
import org.extsa.internal.format.Freshness;
import org.extsa.internal.format.IndexedText;
import org.extsa.internal.format.Lineage;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.format.PackedText;
import org.extsa.internal.format.Widths;
import org.extsa.internal.index.search.HitSorter;
import org.extsa.internal.index.verify.ForeignArray;
import org.extsa.internal.io.Causes;
import org.extsa.internal.io.PathNames;
import org.extsa.internal.io.Resources;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.operation.IoTask;
import org.extsa.internal.operation.Operation;
import org.jspecify.annotations.Nullable;

/**
 * A text and an index that have been found to belong together. Either may be absent, but not both.
 *
 * @param text null if the index stands in for it
 * @param tableOwner the text whose documents count, if it was packed; null to take it as one
 * @param manifest the index's; another tool's array has none
 * @param width the bytes of an array's entry
 * @param generalized whether the index is such an array
 */
public record IndexFiles(
    @Nullable Path text,
    @Nullable Path index,
    @Nullable Path tableOwner,
    @Nullable Manifest manifest,
    SymbolType symbols,
    int width,
    boolean generalized) {
  /** What the deduplication tool appends to a text's name, for its array and for its table. */
  public static final String TOOL_ARRAY = ".table.bin";

  public static final String TOOL_TABLE = ".size";

  /** Pairs a text with its {@link #usualIndex}. */
  public static IndexFiles usual(Storage storage, Options options, Path text) throws IOException {
    return of(storage, options, text, usualIndex(storage, text));
  }

  /**
   * Pairs a text with a suffix array or an FM-index. A compressed FM-index does without the text.
   */
  public static IndexFiles of(Storage storage, Options options, Path text, Path index)
      throws IOException {
    IoTask poll = () -> HitSorter.pollCancellation(options);
    Manifest manifest = storage.exists(index) ? Manifests.find(storage, index) : null;
    if (manifest == null && index.toString().endsWith(".fm") && !storage.exists(text)) {
      // This says which of its two files is lost.
      return ofFmIndex(storage, options, index);
    } else if (manifest == null || !manifest.kind().isFmIndex()) {
      IndexedText array = IndexedText.checked(storage, options, text, index, poll);
      if (manifest == null) {
        requireProof(storage, options, array);
      }
      return new IndexFiles(
          text, index, text, manifest, array.symbols(), array.width(), array.generalized());
    }
    if (options.symbols().isEmpty()) {
      Lineage.requireSameSymbols(storage, text, index, manifest);
    }
    if (!storage.exists(text)) {
      requireLatest(storage, text, index, manifest);
      return ofFmIndex(storage, options, index).withTableOf(text);
    }
    Freshness.confirm(storage, text, index, manifest, poll);
    return new IndexFiles(
        text, index, text, manifest, IndexedText.symbolsOf(options, index, manifest), 0, false);
  }

  /** A query's heap is a quarter of its memory. */
  private static void requireProof(Storage storage, Options options, IndexedText array)
      throws IOException {
    ForeignArray foreign = new ForeignArray(storage, array);
    if (foreign.isProven()) {
      return;
    }
    Options.Builder proving = HitSorter.withScratch(options).toBuilder();
    if (!options.sharesHeap()) {
      proving.memory(1 + Math.min(options.memory() / 4, Runtime.getRuntime().maxMemory() / 2));
    }
    try {
      new Operation(proving.build(), storage)
          .execute(
              operation -> {
                foreign.prove(operation);
                return array;
              });
    } catch (RefusedException e) {
      if (e.kind() != RefusedException.Kind.MEMORY_TOO_SMALL) {
        throw e;
      }
      throw new RefusedException(
          e.kind(),
          array.array(),
          "has no manifest, and its proof needs more memory; 'extsa verify' needs less, and its proof counts",
          4 * e.needed());
    }
  }

  /** A text that is gone may have changed before it went, and its other files tell. */
  public static void requireLatest(Storage storage, Path text, Path index, Manifest manifest)
      throws IOException {
    for (String suffix : Stream.concat(Stream.of(".sa"), Lineage.SUFFIXES.stream()).toList()) {
      Path other = PathNames.withSuffix(text, suffix);
      Manifest later =
          Manifests.hasRoomBeside(other)
              ? Manifests.soundAt(storage, Manifests.pathOf(other))
              : null;
      if (later != null && later.supersedes(manifest)) {
        throw Causes.in(
            index,
            "is of an earlier "
                + text
                + " than "
                + other
                + " is; bring the text back, and run 'extsa fm' again");
      }
    }
  }

  /** Returns {@code TEXT.sa}, or the deduplication tool's array if only that exists. */
  public static Path usualArray(Storage storage, Path text) throws IOException {
    Path ours = PathNames.withSuffix(text, ".sa");
    Path tools = PathNames.withSuffix(text, TOOL_ARRAY);
    boolean onlyTools =
        Manifests.hasRoomBeside(tools)
            && !storage.exists(ours)
            && !storage.exists(PathNames.withSuffix(text, ".fm"))
            && storage.exists(tools);
    return onlyTools ? tools : ours;
  }

  /**
   * Returns the {@link #usualArray}, or {@code TEXT.fm} if that exists and the array or the text
   * does not.
   */
  public static Path usualIndex(Storage storage, Path text) throws IOException {
    Path array = usualArray(storage, text);
    Path compressed = PathNames.withSuffix(text, ".fm");
    if (!Manifests.hasRoomBeside(text)) {
      return array;
    } else if (storage.exists(text)) {
      return !storage.exists(array) && storage.exists(compressed) ? compressed : array;
    }
    boolean known =
        storage.exists(compressed)
            || (Manifests.hasRoomBeside(compressed)
                && storage.exists(Manifests.pathOf(compressed)));
    return known ? compressed : array;
  }

  /** Takes an FM-index in place of its text. */
  public static IndexFiles ofFmIndex(Storage storage, Options options, Path index)
      throws IOException {
    Manifest manifest = Manifests.require(storage, index);
    if (manifest.kind() == FileKind.FIRST_FM_INDEX) {
      throw Causes.in(index, "has format version 1, which works only beside its text");
    }
    Manifests.requireKind(index, manifest, FileKind.FM_INDEX);
    Freshness.confirm(storage, null, index, manifest, () -> HitSorter.pollCancellation(options));
    return new IndexFiles(
        null, index, null, manifest, IndexedText.symbolsOf(options, index, manifest), 0, false);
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
    return new IndexFiles(text, null, text, null, symbols, 0, false);
  }

  /** Returns the file that a message names. */
  Path name() {
    return requireNonNull(index != null ? index : text);
  }

  /** Returns the same files with the documents of a text, or with none. */
  public IndexFiles withTableOf(@Nullable Path owner) {
    return new IndexFiles(text, index, owner, manifest, symbols, width, generalized);
  }

  /** Opens any table that counts. A generalized array cannot do without its own. */
  @Nullable PackedText openTable(Storage storage, Resources held) throws IOException {
    Path owner = generalized ? text : tableOwner;
    if (owner == null) {
      return null;
    }
    PackedText packed =
        generalized
            ? PackedText.open(storage, owner)
            : text != null
                ? PackedText.find(storage, owner)
                : PackedText.findWithout(storage, owner);
    if (packed != null) {
      held.add(packed).requireSymbols(owner, symbols);
      if (manifest != null) {
        packed.requireTextOf(manifest);
      }
    }
    return packed;
  }

  /** Says whether the text was packed as capitals, in the layout of the deduplication tool. */
  boolean isUpperForTheTool(Storage storage) throws IOException {
    if (tableOwner == null || manifest == null) {
      return false;
    }
    Path table = PathNames.withSuffix(tableOwner, TOOL_TABLE);
    Manifest found =
        Manifests.hasRoomBeside(table) ? Manifests.soundAt(storage, Manifests.pathOf(table)) : null;
    return found != null && found.text().equals(manifest.text()) && PackedText.isUpper(found);
  }
}
