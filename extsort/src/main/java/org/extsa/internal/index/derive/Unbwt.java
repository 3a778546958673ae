package org.extsa.internal.index.derive;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.extsa.RefusedException;
import org.extsa.SymbolType;
import org.extsa.internal.format.FileKind;
import org.extsa.internal.format.IndexedText;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.format.Widths;
import org.extsa.internal.io.Causes;
import org.extsa.internal.io.DamagedFileException;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.Sizes;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.io.stream.NumberReader;
import org.extsa.internal.io.stream.NumberWriter;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.operation.Phase;
import org.extsa.internal.operation.Shares;
import org.extsa.internal.primitive.BigArray;
import org.extsa.internal.publish.Output;
import org.jspecify.annotations.Nullable;

/** Restores a text from its BWT. The walk is random by nature, so all of it is held in RAM. */
public final class Unbwt {
  private static final int BUFFER_BYTES = 64 << 10;
  private static final int STRIDE = 1 << 13;

  private final Operation operation;
  private final Path source;
  private final int symbolBytes;
  private final long length;
  private final int digitBits;

  private Unbwt(Operation operation, Path source, SymbolType symbols, long length) {
    this.operation = operation;
    this.source = source;
    this.symbolBytes = symbols.bytes();
    this.length = length;
    this.digitBits = Math.min(16, 8 * symbolBytes);
  }

  /** Returns the primary index that a BWT's manifest holds. */
  public static long primaryOf(Storage storage, Path bwt) throws IOException {
    refuseGeneralized(bwt, Manifests.find(storage, bwt));
    return Manifests.require(storage, bwt, FileKind.BWT).detail(bwt, Manifest.PRIMARY);
  }

  private static void refuseGeneralized(Path bwt, @Nullable Manifest manifest) throws IOException {
    if (manifest != null && manifest.kind() == FileKind.GENERALIZED_BWT) {
      throw Causes.in(bwt, "is generalized, so it has no primary index and is not one text's");
    }
  }

  /** Writes the text and returns its length. */
  public static long run(Operation operation, Path bwt, long primary, Path target)
      throws IOException {
    Storage storage = operation.storage();
    long bytes = storage.statFile(bwt).size();
    Manifest manifest = Manifests.find(storage, bwt);
    refuseGeneralized(bwt, manifest);
    SymbolType symbols = IndexedText.symbolsOf(operation.options(), bwt, manifest);
    Unbwt inverse = new Unbwt(operation, bwt, symbols, Widths.symbolsIn(bwt, bytes, symbols));
    if (primary > inverse.length || primary < Math.min(1, inverse.length)) {
      throw inverse.notABwt(primary);
    } else if (inverse.memory() > operation.options().memory()) {
      throw new RefusedException(
          RefusedException.Kind.MEMORY_TOO_SMALL,
          bwt,
          "undoing it takes " + Sizes.format(inverse.memory()) + " of RAM",
          inverse.memory());
    }
    operation.monitor().setInputBytes(bytes);
    operation.monitor().expect(Shares.of("read", 0.1).and("sort", 0.05).and("walk", 0.8));
    try (Output output = Output.claim(operation, target, List.of(bwt, Manifests.pathOf(bwt)))) {
      storage.delete(output.staged());
      Digest text = inverse.write(primary, output.staged());
      if (manifest != null && !manifest.text().equals(text)) {
        throw new DamagedFileException(bwt, "does not give the text that its manifest describes");
      }
      output.publish(Manifest.ofPlain(FileKind.TEXT, symbols, text));
    }
    return inverse.length;
  }

  /** The symbols, an order of them for each of up to two digits, a table of counts, and buffers. */
  private long memory() {
    int orders = 8 * symbolBytes / digitBits;
    return length * (symbolBytes + (long) orders * Widths.least(length))
        + (8L << digitBits)
        + 3 * BUFFER_BYTES;
  }

  private IOException notABwt(long primary) {
    return new DamagedFileException(source, "is no BWT with the primary index " + primary);
  }

  private Digest write(long primary, Path target) throws IOException {
    BigArray symbols = load();
    BigArray order = sort(symbols, null, 0);
    if (symbolBytes == 4) {
      order = sort(symbols, order, digitBits);
    }
    try (OpenFile file = operation.storage().write(target);
        Phase phase = operation.monitor().begin(0, "walk", length)) {
      NumberWriter text = new NumberWriter(file, symbolBytes, BUFFER_BYTES).open(0);
      // Row 0 is the empty suffix, and the row of suffix 0 has no symbol in the file.
      long row = primary;
      for (long position = 0; position < length; position++) {
        if (row == 0) {
          throw notABwt(primary);
        }
        long index = order.get(row - 1);
        text.write(symbols.get(index));
        row = index < primary ? index : index + 1;
        if (position % STRIDE == 0) {
          phase.advance(STRIDE);
        }
      }
      Digest digest = text.finish();
      file.sync();
      return digest;
    }
  }

  private BigArray load() throws IOException {
    BigArray symbols = new BigArray(length, symbolBytes);
    long[] batch = new long[STRIDE];
    try (OpenFile file = operation.storage().read(source);
        Phase phase = operation.monitor().begin(0, "read", length)) {
      NumberReader reader = new NumberReader(file, symbolBytes, BUFFER_BYTES).open(0, length);
      long index = 0;
      for (int count; (count = reader.read(batch, 0, batch.length)) > 0; ) {
        for (int i = 0; i < count; i++) {
          symbols.set(index++, batch[i]);
        }
        phase.advance(count);
      }
    }
    return symbols;
  }

  /** Sorts the indexes, taken in an earlier order if there is one, stably by one digit. */
  private BigArray sort(BigArray symbols, @Nullable BigArray earlier, int shift)
      throws IOException {
    long[] starts = new long[1 << digitBits];
    int mask = starts.length - 1;
    BigArray order = new BigArray(length, Widths.least(length));
    try (Phase phase = operation.monitor().begin(0, "sort", length)) {
      for (long index = 0; index < length; index++) {
        starts[(int) (symbols.get(index) >>> shift) & mask]++;
      }
      long sum = 0;
      for (int digit = 0; digit <= mask; digit++) {
        sum += starts[digit];
        starts[digit] = sum - starts[digit];
      }
      for (long turn = 0; turn < length; turn++) {
        long index = earlier == null ? turn : earlier.get(turn);
        order.set(starts[(int) (symbols.get(index) >>> shift) & mask]++, index);
        if (turn % STRIDE == 0) {
          phase.advance(STRIDE);
        }
      }
    }
    return order;
  }
}
