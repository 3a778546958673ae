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
import org.extsa.internal.index.fm.BackSteps;
import org.extsa.internal.io.Bisection;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.Causes;
import org.extsa.internal.io.Checksums;
import org.extsa.internal.io.DamagedFileException;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.Sizes;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.io.stream.NumberReader;
import org.extsa.internal.operation.Monitor;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.operation.Phase;
import org.extsa.internal.operation.Shares;
import org.extsa.internal.primitive.BigArray;
import org.extsa.internal.publish.Output;
import org.jspecify.annotations.Nullable;

/** Restores a text from its BWT. The walk is random by nature, so all of it is held in RAM. */
public final class Unbwt {
  private static final int BUFFER_BYTES = 64 << 10;

  /** The symbols that a thread loads at a time. */
  private static final int PART = 1 << 22;

  private final Operation operation;
  private final Path source;
  private final int symbolBytes;
  private final long length;
  private final int digitBytes;
  private final int digits;

  private Unbwt(Operation operation, Path source, SymbolType symbols, long length) {
    this.operation = operation;
    this.source = source;
    this.symbolBytes = symbols.bytes();
    this.length = length;
    this.digitBytes = Math.min(Character.BYTES, symbolBytes);
    this.digits = symbolBytes / digitBytes;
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
    } else if (inverse.memory(1) > operation.options().memory()) {
      throw new RefusedException(
          RefusedException.Kind.MEMORY_TOO_SMALL,
          bwt,
          "undoing it takes " + Sizes.format(inverse.memory(1)) + " of RAM",
          inverse.memory(1));
    }
    operation.monitor().setInputBytes(bytes);
    operation
        .monitor()
        .expect(Shares.of("read", 0.05).and("sort", 0.15).and("walk", 0.7).and("output", 0.1));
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

  private long memory(int threads) {
    long each = BUFFER_BYTES + BackSteps.linkingBytes(digitBytes);
    return BackSteps.bytes(length, digits, digitBytes)
        + Legs.bytes(length, symbolBytes, threads)
        + threads * each;
  }

  private IOException notABwt(long primary) {
    return new DamagedFileException(source, "is no BWT with the primary index " + primary);
  }

  private Digest write(long primary, Path target) throws IOException {
    Monitor monitor = operation.monitor();
    int threads =
        (int)
            Bisection.last(
                1,
                operation.options().threads(),
                tried -> memory((int) tried) <= operation.options().memory());
    BackSteps steps = new BackSteps(length, primary, digits, digitBytes);
    load(steps.table(0), threads);
    try (Phase phase = monitor.begin(0, "sort", digits * length)) {
      for (int digit = 0; digit < digits; digit++) {
        steps.link(digit, digit + 1 < digits, monitor.workers(), threads, phase);
      }
    }
    Legs legs = new Legs(steps, length, primary, symbolBytes);
    try (Phase phase = monitor.begin(0, "walk", length)) {
      monitor.workers().each(threads, lane -> legs.walk(phase));
    }
    try (OpenFile file = operation.storage().write(target);
        Phase phase = monitor.begin(0, "output", length * symbolBytes)) {
      BackwardText text = new BackwardText(file, phase);
      legs.forEach(text);
      text.flush();
      if (text.end != 0) {
        throw notABwt(primary);
      }
      file.sync();
      return text.digest;
    }
  }

  /** Writes the text from its end. */
  private final class BackwardText implements Legs.Stretches {
    private final OpenFile file;
    private final Phase phase;
    private final byte[] buffer = new byte[BUFFER_BYTES];
    private int free = buffer.length;
    private long end = length * symbolBytes;
    private Digest digest = Digest.EMPTY;

    BackwardText(OpenFile file, Phase phase) {
      this.file = file;
      this.phase = phase;
    }

    @Override
    public void accept(byte[] symbols, int from, int to) throws IOException {
      if (to - from > free) {
        flush();
      }
      free -= to - from;
      System.arraycopy(symbols, from, buffer, free, to - from);
    }

    void flush() throws IOException {
      int bytes = buffer.length - free;
      end -= bytes;
      file.write(end, buffer, free, bytes);
      digest = new Digest(bytes, Checksums.of(buffer, free, bytes)).then(digest);
      free = buffer.length;
      phase.advance(bytes);
    }
  }

  private void load(BigArray symbols, int threads) throws IOException {
    try (OpenFile file = operation.storage().read(source);
        Phase phase = operation.monitor().begin(0, "read", length)) {
      operation
          .monitor()
          .workers()
          .run(
              threads,
              (int) Bits.ceilDiv(length, PART),
              () -> {
                NumberReader reader = new NumberReader(file, symbolBytes, BUFFER_BYTES);
                long[] batch = new long[BigArray.BATCH];
                return part -> {
                  long first = (long) part * PART;
                  reader.open(first, Math.min(length, first + PART));
                  for (int count;
                      (count = reader.read(batch, 0, batch.length)) > 0;
                      first += count) {
                    symbols.write(first, batch, count);
                    phase.advance(count);
                  }
                };
              });
    }
  }
}
