package org.extsa.internal.classic;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.extsa.Algorithm;
import org.extsa.BuildPlan;
import org.extsa.OutputKind;
import org.extsa.RefusedException;
import org.extsa.SymbolType;
import org.extsa.internal.build.BuildMethod;
import org.extsa.internal.build.InputText;
import org.extsa.internal.build.PlannedBuild;
import org.extsa.internal.classic.common.Heartbeat;
import org.extsa.internal.format.FileKind;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.format.Product;
import org.extsa.internal.format.Widths;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.Sizes;
import org.extsa.internal.io.storage.FileInfo;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.stream.NumberWriter;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.operation.Phase;
import org.extsa.internal.operation.Shares;
import org.extsa.internal.publish.Output;
import org.extsa.internal.publish.OutputRules;
import org.extsa.internal.publish.ScratchFolder;
import org.extsa.internal.sais.text.Blocks;
import org.extsa.internal.sais.text.InputFile;

/** A build by an {@link Algorithm}: reads the text, sorts it in RAM, and writes the array. */
public final class ClassicMethod implements BuildMethod {
  private static final int BLOCK_SYMBOLS = 1 << 16;

  /** The buffers for reading and writing, and the checksums of the blocks. */
  private static final int BUFFER_BYTES = 1 << 20;

  private static final Shares SHARES =
      Shares.of("read", 0.02).and("sort", 0.95).and("output", 0.03);

  private final Operation operation;
  private final Algorithm algorithm;
  private final ClassicSorter sorter;
  private int rounds;

  private record Shape(FileInfo info, SymbolType symbols, int length, int width) {
    long arrayBytes() {
      return (long) length * width;
    }
  }

  public ClassicMethod(Operation operation, Algorithm algorithm) {
    this.operation = operation;
    this.algorithm = algorithm;
    this.sorter = ClassicSorter.valueOf(algorithm.name());
  }

  /** Returns the rounds of prefix doubling in the last sort. */
  int rounds() {
    return rounds;
  }

  private boolean holdsBytes(SymbolType symbols) {
    return symbols == SymbolType.U8 && algorithm != Algorithm.IN_PLACE;
  }

  /** Describes a text, or refuses it. */
  private Shape shape(Path file, Path name) throws IOException {
    FileInfo info = operation.storage().statFile(file);
    SymbolType symbols = Manifests.symbolsOfText(operation.storage(), operation.options(), file);
    long length = Widths.symbolsIn(name, info.size(), symbols);
    int width = Widths.choose(operation.options(), name, length);
    int most = sorter.maxLength();
    if (length > most) {
      throw new RefusedException(
          RefusedException.Kind.MEMORY_TOO_SMALL,
          name,
          "has " + length + " symbols, and " + algorithm + " sorts at most " + most);
    }
    long alphabet = Math.min(1L << Byte.SIZE * symbols.bytes(), Input.maxAlphabetSize(length));
    long needed =
        BUFFER_BYTES
            + length * (Integer.BYTES + (holdsBytes(symbols) ? 1 : Integer.BYTES))
            + sorter.workspaceBytes(length, alphabet);
    if (needed > operation.options().memory()) {
      throw new RefusedException(
          RefusedException.Kind.MEMORY_TOO_SMALL,
          name,
          algorithm + " needs up to " + Sizes.format(needed) + " of working memory for this text",
          needed);
    }
    return new Shape(info, symbols, (int) length, width);
  }

  @Override
  public void check(Path text, Set<OutputKind> kinds) throws IOException {
    shape(text, text);
  }

  @Override
  public BuildPlan forecast(Path text, Map<OutputKind, Path> targets) throws IOException {
    Path target = requireNonNull(targets.get(OutputKind.SUFFIX_ARRAY));
    Shape shape = shape(text, text);
    long free = operation.storage().freeBytes(OutputRules.parentOf(target));
    long bytes = shape.arrayBytes();
    return new PlannedBuild(
        shape.length(), shape.width(), 1, 1, 0, 1, shape.length(), bytes, bytes, free, free);
  }

  @Override
  public boolean findsTransform() {
    return false;
  }

  @Override
  public long sort(Path text, Path name, Map<OutputKind, Output> outputs, ScratchFolder space)
      throws IOException {
    Output output = requireNonNull(outputs.get(OutputKind.SUFFIX_ARRAY));
    operation.storage().delete(output.staged());
    Path folder = OutputRules.parentOf(output.target());
    ScratchFolder.requireFree(
        operation, folder, shape(text, name).arrayBytes(), operation.storage().freeBytes(folder));
    Manifest manifest = write(text, name, output.staged());
    output.publish(manifest);
    return manifest.length();
  }

  /** Writes a text's array to a new file, durably. */
  Manifest write(Path text, Path name, Path target) throws IOException {
    Shape shape = shape(text, name);
    operation.monitor().expect(SHARES);
    operation.monitor().setInputBytes(shape.info().size());
    try (OpenFile file = operation.storage().read(text)) {
      Blocks blocks = Blocks.even(shape.length(), BLOCK_SYMBOLS);
      InputFile input =
          new InputFile(operation.storage(), file, shape.info(), shape.symbols().bytes(), blocks);
      Digest array = write(sort(input, shape), shape.width(), target);
      return InputText.describe(
          input,
          operation.monitor(),
          shape.symbols(),
          FileKind.SUFFIX_ARRAY,
          new Product(shape.width(), array, Map.of()));
    }
  }

  private int[] sort(InputFile input, Shape shape) throws IOException {
    int[] array = new int[shape.length()];
    boolean asBytes = holdsBytes(shape.symbols());
    byte[] bytes = new byte[asBytes ? array.length : 0];
    int[] words = new int[asBytes ? 0 : array.length];
    read(input, bytes, words);
    try (Phase phase = operation.monitor().begin(0, "sort", 1)) {
      Heartbeat heartbeat = new Heartbeat(() -> poll(phase));
      Input text = asBytes ? Input.of(bytes) : Input.ofOwned(words, array, heartbeat);
      sorter.sort(text, array, heartbeat);
      rounds = heartbeat.rounds();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    return array;
  }

  private static void poll(Phase phase) {
    try {
      phase.advance(0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Fills the one of two arrays that is not empty. */
  private void read(InputFile input, byte[] bytes, int[] words) throws IOException {
    Blocks blocks = input.blocks();
    int symbolBytes = input.symbolBytes();
    int mask = (int) Bits.mask(Byte.SIZE * symbolBytes);
    byte[] buffer = new byte[blocks.maxSize() * symbolBytes + Bits.SLACK];
    try (Phase phase = operation.monitor().begin(0, "read", blocks.count())) {
      for (int block = 0; block < blocks.count(); block++) {
        int start = (int) blocks.start(block);
        if (bytes.length > 0) {
          input.readBlock(block, 0, 0, bytes, start);
        } else {
          input.readBlock(block, 0, 0, buffer, 0);
          for (int i = 0; i < blocks.size(block); i++) {
            words[start + i] = Bits.getInt(buffer, i * symbolBytes) & mask;
          }
        }
        phase.advance(1);
      }
    }
    input.requireUnmodified();
  }

  private Digest write(int[] array, int width, Path target) throws IOException {
    try (Phase phase = operation.monitor().begin(0, "output", array.length);
        OpenFile file = operation.storage().write(target)) {
      NumberWriter writer = new NumberWriter(file, width, BUFFER_BYTES / 4).open(0);
      for (int rank = 0; rank < array.length; rank++) {
        writer.write(array[rank]);
        if (rank % BLOCK_SYMBOLS == 0) {
          phase.advance(BLOCK_SYMBOLS);
        }
      }
      Digest digest = writer.finish();
      file.sync();
      return digest;
    }
  }
}
