package org.extsa.internal.index.derive;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.extsa.Options;
import org.extsa.RefusedException;
import org.extsa.internal.format.FileKind;
import org.extsa.internal.format.Freshness;
import org.extsa.internal.format.IndexedText;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.format.PackedText;
import org.extsa.internal.format.Product;
import org.extsa.internal.format.Widths;
import org.extsa.internal.index.permute.ArrayContext;
import org.extsa.internal.index.permute.Permutation;
import org.extsa.internal.index.verify.ForeignArray;
import org.extsa.internal.io.Causes;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.operation.Shares;
import org.extsa.internal.publish.Output;
import org.extsa.internal.publish.OutputRules;
import org.extsa.internal.publish.ScratchFolder;
import org.extsa.internal.transform.TransformReader;

/** Writes a file that is derived from a text and its suffix array, with its manifest. */
public final class Derivation {

  /** Fills the output. */
  @FunctionalInterface
  interface Recipe {
    Product write(ArrayContext context, OpenFile output) throws IOException;
  }

  private Derivation() {}

  /** Writes a file of one kind, and returns the length of the text. */
  public static long run(Operation operation, FileKind kind, Path text, Path array, Path target)
      throws IOException {
    IndexedText index = open(operation, text, array);
    if (kind == FileKind.FM_INDEX && index.generalized()) {
      throw Causes.in(array, "is generalized, and an FM-index is made from the plain order");
    }
    boolean ofPositions = kind != FileKind.BWT && kind != FileKind.FM_INDEX;
    int width =
        !ofPositions || operation.options().width() == Options.DEFAULT_WIDTH
            ? index.width()
            : kind == FileKind.LCP && index.generalized()
                ? widthWithinDocuments(operation, text)
                : Widths.choose(operation.options(), text, index.length());
    Recipe recipe =
        switch (kind) {
          case LCP -> (context, output) -> Lcp.write(context, output, width);
          case INVERSE -> (context, output) -> Inverse.write(context, output, width);
          case DOCUMENT_ARRAY -> (context, output) -> DocumentArray.write(context, output, width);
          case BWT -> index.generalized() ? Bwt::writeGeneralized : Bwt::write;
          case FM_INDEX -> Derivation::writeFmIndex;
          default -> throw new IllegalArgumentException(kind + " is not derived");
        };
    operation.monitor().expect(sharesOf(kind));
    List<Path> inputs = new ArrayList<>(Manifests.inputsOf(operation.storage(), text));
    inputs.addAll(List.of(array, Manifests.pathOf(array)));
    try (Output output = Output.claim(operation, target, inputs);
        ScratchFolder space = ScratchFolder.open(operation, output)) {
      long outputBytes = index.length() * (ofPositions ? width : index.symbols().bytes());
      Path folder = OutputRules.parentOf(target);
      ScratchFolder.requireFree(
          operation, folder, outputBytes, operation.storage().freeBytes(folder));
      operation.storage().delete(output.staged());
      Manifest manifest;
      try (ArrayContext context = ArrayContext.open(operation, index, space.scratch())) {
        manifest = write(context, kind, recipe, output);
      }
      output.publish(manifest);
    }
    return index.length();
  }

  /** No value of a generalized LCP array exceeds the longest document. */
  private static int widthWithinDocuments(Operation operation, Path text) throws IOException {
    try (PackedText packed = PackedText.open(operation.storage(), text)) {
      long longest = packed.table().longest(operation.monitor()::checkRunning);
      return Widths.choose(operation.options(), text, longest + 1, "a document of " + longest);
    }
  }

  private static Product writeFmIndex(ArrayContext context, OpenFile output) throws IOException {
    TransformReader transform = Bwt.sample(context);
    Operation operation = context.operation();
    operation
        .monitor()
        .expect(
            FmWriter.shares(context.symbolBytes()).times(1 - sharesOf(FileKind.FM_INDEX).total()));
    return FmWriter.write(
        operation,
        context.scratch(),
        context.plan(),
        operation.options().memory(),
        transform,
        output);
  }

  private static Shares sharesOf(FileKind kind) {
    return switch (kind) {
      case LCP -> Lcp.SHARES.times(0.82).and("output", 0.18);
      case INVERSE -> Shares.of("distribute", 0.5).and("invert", 0.5);
      case BWT, DOCUMENT_ARRAY ->
          Shares.of("distribute", 0.35).and("look-up", 0.35).and("output", 0.3);
      default -> Shares.of("distribute", 0.27).and("look-up", 0.27).and("output", 0.21);
    };
  }

  /** Pairs a text with its array, refusing one that is missing or stale. */
  public static IndexedText open(Operation operation, Path text, Path array) throws IOException {
    IndexedText index = IndexedText.forScanning(operation, text, array);
    if (index.manifest() == null) {
      ForeignArray foreign = new ForeignArray(operation.storage(), index);
      if (!foreign.isProven()) {
        operation.monitor().weigh(0);
        foreign.prove(operation);
        operation.monitor().weigh(1);
      }
    }
    return index;
  }

  private static Manifest write(ArrayContext context, FileKind kind, Recipe recipe, Output output)
      throws IOException {
    Storage storage = context.operation().storage();
    IndexedText index = context.index();
    Product product;
    try (OpenFile file = storage.write(output.staged())) {
      product = recipe.write(context, file);
      file.sync();
    }
    Manifest known = index.manifest();
    Digest text =
        known != null ? known.text() : Freshness.digest(context.operation(), index.text());
    Manifest plain = product.describe(kind, index.symbols(), text, index.textInfo());
    PackedText terminated = context.terminated();
    return terminated == null
        ? plain
        : plain.as(kind.generalized(), terminated.details(plain.details()));
  }

  /** Distributes the array, which must be the one that its manifest describes. */
  static Permutation distribute(ArrayContext context, boolean withRanks) throws IOException {
    Permutation permutation = Permutation.distribute(context, withRanks);
    requireDescribed(context, permutation.arrayDigest());
    return permutation;
  }

  static void requireDescribed(ArrayContext context, Digest array) throws RefusedException {
    Manifest manifest = context.index().manifest();
    if (manifest != null && !manifest.data().equals(array)) {
      throw new RefusedException(
          RefusedException.Kind.INDEX_STALE, context.index().array(), Freshness.FAILS);
    }
  }
}
