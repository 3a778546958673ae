package org.extsa.internal.format;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.extsa.RefusedException;
import org.extsa.SymbolType;
import org.extsa.internal.io.Causes;
import org.extsa.internal.io.PathNames;
import org.extsa.internal.io.storage.Storage;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a derived file belongs to the array that it is named after.
 *
 * <p>The text, its symbols and the order decide an array. The manifests of every format version
 * state all three, so a derived file need not name its array.
 */
public final class Lineage {
  /** End the usual names of the files that are derived from an array. */
  public static final List<String> SUFFIXES = List.of(".fm", ".lcp", ".isa", ".bwt", ".da");

  private Lineage() {}

  /** Throws unless a file of an array's text has its symbols and its order too. */
  public static void requireOf(IndexedText array, Path file, Manifest derived) throws IOException {
    String difference = difference(derived, array.symbols(), array.generalized());
    if (difference != null) {
      throw stale(file, array.array(), difference);
    }
  }

  /** Throws if a file is named after arrays of ours, and belongs to none of them. */
  public static void requireOfNamesake(Storage storage, Path file, Manifest derived)
      throws IOException {
    String suffix = SUFFIXES.stream().filter(file.toString()::endsWith).findAny().orElse(null);
    if (suffix == null || derived.kind().isArray() || file.endsWith(suffix)) {
      return;
    }
    Path stem = PathNames.withoutSuffix(file, suffix);
    RefusedException refusal = null;
    // These are the arrays beside which a build would give the file this name.
    for (String end : ".sa .sa1 .sa2 .sa3 .sa4 .sa5 .sa6 .sa7 .sa8 ".split(" ", -1)) {
      Path array = PathNames.withSuffix(stem, end);
      Manifest namesake = arrayManifest(storage, array);
      if (namesake != null && storage.exists(array)) {
        String difference = difference(derived, namesake);
        if (difference == null) {
          return;
        }
        refusal = Objects.requireNonNullElse(refusal, stale(file, array, difference));
      }
    }
    if (refusal != null) {
      throw refusal;
    }
  }

  /** Throws if an FM-index would read patterns as other symbols than the text's array does. */
  public static void requireSameSymbols(Storage storage, Path text, Path index, Manifest derived)
      throws IOException {
    Path array = PathNames.withSuffix(text, ".sa");
    Manifest usual = arrayManifest(storage, array);
    if (usual != null
        && usual.text().equals(derived.text())
        && usual.symbols() != derived.symbols()) {
      throw Causes.in(
          index,
          "is of %s symbols, and %s of %s; make it again, or give --symbols %1$s"
              .formatted(derived.symbols(), array, usual.symbols()));
    }
  }

  private static @Nullable Manifest arrayManifest(Storage storage, Path array) throws IOException {
    Manifest found =
        Manifests.hasRoomBeside(array) ? Manifests.soundAt(storage, Manifests.pathOf(array)) : null;
    return found != null && found.kind().isArray() ? found : null;
  }

  private static @Nullable String difference(Manifest derived, Manifest array) {
    boolean generalized = array.kind().isGeneralized();
    if (!derived.text().equals(array.text())) {
      return "another text";
    } else if (generalized
        && derived.kind().isGeneralized()
        && !derived.details().entrySet().containsAll(array.details().entrySet())) {
      return "other documents";
    }
    return difference(derived, array.symbols(), generalized);
  }

  /** An FM-index has the plain order whatever the array's is, and answers alike. */
  private static @Nullable String difference(
      Manifest derived, SymbolType symbols, boolean generalized) {
    if (derived.symbols() != symbols) {
      return derived.symbols() + " symbols";
    } else if (derived.kind().isGeneralized() != generalized && !derived.kind().isFmIndex()) {
      return generalized ? "the plain order" : "the generalized order";
    }
    return null;
  }

  private static RefusedException stale(Path file, Path array, String difference) {
    return new RefusedException(
        RefusedException.Kind.INDEX_STALE,
        file,
        "was made for %s, unlike %s; make it again, or move it away".formatted(difference, array));
  }
}
