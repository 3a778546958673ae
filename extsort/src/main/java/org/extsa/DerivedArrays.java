package org.extsa;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import org.extsa.internal.format.FileKind;
import org.extsa.internal.index.derive.Derivation;
import org.extsa.internal.index.derive.Unbwt;
import org.extsa.internal.io.storage.DiskStorage;
import org.extsa.internal.operation.Operation;

/**
 * Derives files from a text and its suffix array, within the memory budget and in sequential I/O.
 * Each appears only when whole, with a manifest. The methods take the text, its array and the name
 * of the output, and return what the work cost. They throw {@link RefusedException} if the array is
 * missing or does not belong to the text. An array without a manifest is proven first, once. Those
 * of a {@link SuffixSorter#generalized generalized} array are generalized too. {@link
 * SuffixSorter#write} makes the BWT and the FM-index of a text that has no array.
 */
public final class DerivedArrays {
  private final Options options;

  /** Makes a deriver. Unless the options set a width, an output has that of the suffix array. */
  public DerivedArrays(Options options) {
    this.options = requireNonNull(options);
  }

  /**
   * Writes the LCP array. A terminator matches nothing, so the width of a generalized one need only
   * hold the longest document's length.
   */
  public Report lcp(Path text, Path array, Path output) throws IOException {
    return derive(FileKind.LCP, text, array, output);
  }

  /** Writes the inverse array, the rank of each position. */
  public Report inverse(Path text, Path array, Path output) throws IOException {
    return derive(FileKind.INVERSE, text, array, output);
  }

  /**
   * Writes the document array of a packed text: the document of each suffix, from 0.
   *
   * @throws RefusedException if the text is not packed
   */
  public Report documentArray(Path text, Path array, Path output) throws IOException {
    return derive(FileKind.DOCUMENT_ARRAY, text, array, output);
  }

  /**
   * Writes the Burrows-Wheeler transform. Its manifest holds the {@link #primaryIndex}. A
   * generalized one has none, but the {@link Options#terminator} before each document's first
   * suffix.
   */
  public Report bwt(Path text, Path array, Path output) throws IOException {
    return derive(FileKind.BWT, text, array, output);
  }

  /**
   * Writes a compressed FM-index, which {@link TextIndex} can use in place of array and text. It
   * needs a plain array.
   */
  public Report fmIndex(Path text, Path array, Path output) throws IOException {
    return derive(FileKind.FM_INDEX, text, array, output);
  }

  private Report derive(FileKind kind, Path text, Path array, Path output) throws IOException {
    return Operation.report(
        Operation.withinHeap(options, text),
        DiskStorage.INSTANCE,
        operation -> Derivation.run(operation, kind, text, array, output));
  }

  /**
   * Returns the rank of suffix 0 plus one, from the manifest of a transform.
   *
   * @throws IOException if the file has no manifest that states one
   */
  public static long primaryIndex(Path bwt) throws IOException {
    return Unbwt.primaryOf(DiskStorage.INSTANCE, bwt);
  }

  /**
   * Restores a text from its transform, in RAM: a symbol and a position for each symbol, and for
   * u32 a second position.
   *
   * @param primaryIndex see {@link #primaryIndex}; for another tool's transform, what that tool
   *     returned
   * @throws RefusedException at once, naming the need, if the budget is smaller
   */
  public Report unbwt(Path bwt, long primaryIndex, Path output) throws IOException {
    return Operation.report(
        Operation.withinHeap(options, bwt),
        DiskStorage.INSTANCE,
        operation -> Unbwt.run(operation, bwt, primaryIndex, output));
  }
}
