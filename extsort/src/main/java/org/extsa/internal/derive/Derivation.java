package org.extsa.internal.derive;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.extsa.Options;
import org.extsa.RefusedException;
import org.extsa.internal.format.FileKind;
import org.extsa.internal.format.IndexedText;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.format.Ownership;
import org.extsa.internal.format.Widths;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.OpenFile;
import org.extsa.internal.io.Storage;
import org.extsa.internal.permute.Permutation;
import org.extsa.internal.permute.Workshop;
import org.extsa.internal.run.Output;
import org.extsa.internal.run.OutputRules;
import org.extsa.internal.run.Run;
import org.extsa.internal.run.ScratchSpace;

/** Writes a file that is derived from a text and its suffix array, with its manifest. */
public final class Derivation {
  /** What was written. */
  record Product(int width, Digest data, Map<String, Long> details) {}

  /** Fills the output. */
  @FunctionalInterface
  interface Recipe {
    Product write(Workshop shop, OpenFile output) throws IOException;
  }

  private Derivation() {}

  /** Writes a file of one kind, and returns the length of the text. */
  public static long run(Run run, FileKind kind, Path text, Path array, Path target)
      throws IOException {
    IndexedText index = open(run, text, array);
    boolean ofPositions = kind == FileKind.LCP || kind == FileKind.INVERSE;
    int width =
        !ofPositions || run.options().width() == Options.DEFAULT_WIDTH
            ? index.width()
            : Widths.choose(run.options(), text, index.length());
    Recipe recipe =
        switch (kind) {
          case LCP -> (shop, output) -> Lcp.write(shop, output, width);
          case INVERSE -> (shop, output) -> Inverse.write(shop, output, width);
          case BWT -> Bwt::write;
          case FM_INDEX -> FmWriter::write;
          default -> throw new IllegalArgumentException(kind + " is not derived");
        };
    try (Output output = Output.claim(run, target, List.of(text, array, Manifests.pathOf(array)));
        ScratchSpace space = ScratchSpace.open(run, output)) {
      long outputBytes = index.length() * (ofPositions ? width : index.symbols().bytes());
      Path folder = OutputRules.parentOf(target);
      ScratchSpace.requireFree(run, folder, outputBytes, run.storage().freeBytes(folder));
      run.storage().delete(output.staged());
      output.publish(
          Workshop.with(run, index, space.scratch(), shop -> write(shop, kind, recipe, output)));
    }
    return index.length();
  }

  /** Pairs a text with its array, refusing one that is missing or stale. */
  static IndexedText open(Run run, Path text, Path array) throws IOException {
    return IndexedText.checked(
        run.storage(), run.options(), text, array, bytes -> run.monitor().checkRunning());
  }

  private static Manifest write(Workshop shop, FileKind kind, Recipe recipe, Output output)
      throws IOException {
    Storage storage = shop.run().storage();
    IndexedText index = shop.index();
    Product product;
    try (OpenFile file = storage.write(output.staged())) {
      product = recipe.write(shop, file);
      file.sync();
    }
    Manifest known = index.manifest();
    return new Manifest(
        kind,
        index.length(),
        product.width(),
        index.symbols(),
        known != null
            ? known.text()
            : Ownership.digest(storage, index.text(), bytes -> shop.monitor().checkRunning()),
        Manifest.stamp(index.textInfo()),
        product.data(),
        product.details());
  }

  /** Distributes the array, which must be the one that its manifest describes. */
  static Permutation distribute(Workshop shop, boolean withRanks, double share) throws IOException {
    Permutation permutation = Permutation.distribute(shop, withRanks, share);
    Manifest manifest = shop.index().manifest();
    if (manifest != null && !manifest.data().equals(permutation.arrayDigest())) {
      throw new RefusedException(
          RefusedException.Kind.INDEX_STALE, shop.index().array(), "fails its checksum");
    }
    return permutation;
  }
}
