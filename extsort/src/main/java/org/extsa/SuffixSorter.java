package org.extsa;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.extsa.internal.build.ArrayBuild;
import org.extsa.internal.build.Build;
import org.extsa.internal.build.BuildSpec;
import org.extsa.internal.classic.ClassicMethod;
import org.extsa.internal.io.storage.DiskStorage;
import org.extsa.internal.io.storage.FileInfo;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.operation.Operation;
import org.jspecify.annotations.Nullable;

/**
 * Sorts the suffixes of a file into a suffix array, within a memory budget.
 *
 * <pre>{@code
 * Options options = Options.builder().memory(256 << 20).build();
 * new SuffixSorter(options).sort(Path.of("huge.txt"), Path.of("huge.txt.sa"));
 * }</pre>
 *
 * <p>Time and I/O are linear in the text, and scratch and output together take about six times its
 * size. An instance holds only its options, so threads may share it.
 */
public final class SuffixSorter {
  private static final Storage STORAGE = DiskStorage.INSTANCE;

  private final Options options;

  private final @Nullable Algorithm algorithm;
  private final boolean generalized;

  /** Makes the external sorter. */
  public SuffixSorter(Options options) {
    this(options, null, false);
  }

  /**
   * Makes a sorter that writes the same files by another algorithm, in RAM and without checkpoints.
   * It refuses a text for which that might exceed the budget.
   */
  public SuffixSorter(Options options, Algorithm algorithm) {
    this(options, requireNonNull(algorithm), false);
  }

  private SuffixSorter(Options options, @Nullable Algorithm algorithm, boolean generalized) {
    this.options = requireNonNull(options);
    this.algorithm = algorithm;
    this.generalized = generalized;
  }

  /**
   * Returns a sorter of packed texts, which sorts as if each document ended with a terminator of
   * its own. Terminators are smaller than all symbols, and ascend with the documents. It writes the
   * array and the BWT, and no FM-index. It refuses a text that is not packed.
   *
   * @throws IllegalStateException if this sorter has an {@link Algorithm}
   */
  public SuffixSorter generalized() {
    if (algorithm != null) {
      throw new IllegalStateException("only the external sorter writes generalized arrays");
    }
    return new SuffixSorter(options, null, true);
  }

  private Build build(Operation operation, Map<OutputKind, Path> outputs) {
    if (outputs.isEmpty()) {
      throw new IllegalArgumentException("no output is named");
    } else if (generalized && outputs.containsKey(OutputKind.FM_INDEX)) {
      throw new IllegalArgumentException("there is no generalized FM-index");
    } else if (algorithm == null) {
      return new Build(operation, outputs, BuildSpec::fromBudget, generalized);
    } else if (!outputs.containsKey(OutputKind.SUFFIX_ARRAY)) {
      throw new IllegalArgumentException(
          algorithm + " derives other files from the array, so name that too");
    }
    return new Build(operation, outputs, new ClassicMethod(operation, algorithm));
  }

  /**
   * Writes a text's suffix array, and its manifest beside it with {@code .json} appended. They
   * appear only when whole. A checkpoint left by the same call is resumed. The text may be a pipe.
   *
   * @param text any bytes, which must be whole symbols of the options' type
   * @param array a name in a folder that exists
   * @return what the sort cost
   * @throws RefusedException before any work, if the options or the files do not allow it
   * @throws CancellationException if the build was cancelled
   */
  public Report sort(Path text, Path array) throws IOException {
    return write(text, Map.of(OutputKind.SUFFIX_ARRAY, array));
  }

  /**
   * Like {@link #sort(Path, Path)}, after copying the stream to scratch. It is left open.
   *
   * @throws IllegalStateException if this sorter is {@link #generalized}
   */
  public Report sort(InputStream text, Path array) throws IOException {
    if (generalized) {
      throw new IllegalStateException("a stream is no packed text, and so has no documents");
    }
    return Operation.report(
        Operation.withinHeap(options, array),
        STORAGE,
        operation -> build(operation, Map.of(OutputKind.SUFFIX_ARRAY, array)).from(text));
  }

  /**
   * Returns the suffix array of a text in the heap. It sorts on all threads, and touches no file.
   * The options' memory must hold the scratch, which is beside the text and the result.
   *
   * @param text unsigned bytes, which must be whole symbols of the options' type. It must not
   *     change meanwhile
   * @return the positions of all suffixes, from the least suffix to the greatest
   * @throws RefusedException if the memory is too small; it names one that would do
   * @throws IllegalStateException if this sorter has an {@link Algorithm}, or is {@link
   *     #generalized}
   * @throws CancellationException if the sort was cancelled
   */
  public int[] sort(byte[] text) throws IOException {
    return inRam(text.length).execute(operation -> ArrayBuild.sort(operation, text));
  }

  /**
   * Like {@link #sort(byte[])}, for symbols of 32 bits.
   *
   * @param text any numbers. They are unsigned, so a negative one is greater than all others
   */
  public int[] sort(int[] text) throws IOException {
    return inRam((long) Integer.BYTES * text.length)
        .execute(operation -> ArrayBuild.sort(operation, text));
  }

  private Operation inRam(long textBytes) throws RefusedException {
    if (generalized || algorithm != null) {
      throw new IllegalStateException(
          generalized
              ? "an array is no packed text, and so has no documents"
              : algorithm + " sorts arrays with Algorithm.sort");
    }
    return new Operation(Operation.withinHeap(options, ArrayBuild.NAME), STORAGE)
        .contentWith(ampleMemory(textBytes));
  }

  /**
   * Like {@link #sort(Path, Path)}, for just the files that are named, all from one sort. If the
   * array is not among them, none is written, not even in scratch.
   *
   * @param outputs where each kind of file goes
   * @throws IllegalArgumentException if none is named, if an {@link Algorithm} lacks the array, or
   *     if a generalized sorter is asked for an FM-index
   */
  public Report write(Path text, Map<OutputKind, Path> outputs) throws IOException {
    return new Operation(Operation.withinHeap(options, text), STORAGE)
        .contentWith(ampleMemory(text))
        .report(operation -> build(operation, outputs).from(text));
  }

  /** Returns more than the external sorter can use, so that small sorts need not take turns. */
  private long ampleMemory(Path text) throws IOException {
    FileInfo info = options.sharesHeap() && algorithm == null ? STORAGE.stat(text) : null;
    return info == null || !info.regular() ? Long.MAX_VALUE : ampleMemory(info.size());
  }

  private static long ampleMemory(long textBytes) {
    return (20 << 20) + 32 * textBytes;
  }

  /**
   * Returns what {@link #sort(Path, Path)} would do. Reads a few MiB of the text and writes
   * nothing.
   *
   * @throws RefusedException as that would, except for too little disk
   */
  public BuildPlan plan(Path text, Path array) throws IOException {
    return plan(text, Map.of(OutputKind.SUFFIX_ARRAY, array));
  }

  /** Returns in the same way what {@link #write} would do. */
  public BuildPlan plan(Path text, Map<OutputKind, Path> outputs) throws IOException {
    return build(new Operation(options, STORAGE), outputs).plan(text);
  }
}
