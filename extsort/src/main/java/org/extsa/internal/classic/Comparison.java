package org.extsa.internal.classic;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.extsa.Algorithm;
import org.extsa.Options;
import org.extsa.RefusedException;
import org.extsa.Report;
import org.extsa.internal.build.ScratchBuild;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.format.Widths;
import org.extsa.internal.io.bytes.FileInput;
import org.extsa.internal.io.scratch.Scratch;
import org.extsa.internal.io.storage.FileInfo;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.operation.Operation;
import org.extsa.internal.publish.ScratchFolder;
import org.jspecify.annotations.Nullable;

/**
 * Has sorters build one text's array in scratch, one after another. The first array is kept, and
 * each later one is compared with it byte for byte.
 */
public final class Comparison implements Closeable {
  private static final int PIECE_BYTES = 8 << 10;

  private final Options options;
  private final Path text;
  private final Duration limit;
  private final LongSupplier clock;
  private final ScratchFolder space;
  private final Storage storage;
  private @Nullable Path reference;

  /** How a sorter's turn ended. */
  public enum Status {
    OK,
    DIFFERS,
    TIMEOUT,
    REFUSED
  }

  /**
   * One sorter's turn.
   *
   * @param report what it cost, if it finished
   * @param rounds those of prefix doubling, or 0
   * @param refusal why it did not start
   */
  public record Turn(
      Status status, @Nullable Report report, int rounds, @Nullable RefusedException refusal) {}

  /** Prepares a comparison in which each sorter has so much time, by a clock of nanoseconds. */
  public Comparison(Storage storage, Options options, Path text, Duration limit, LongSupplier clock)
      throws IOException {
    this.storage = storage;
    this.options = options;
    this.text = text;
    this.limit = limit;
    this.clock = clock;
    FileInfo info = storage.statFile(text);
    Widths.symbolsIn(text, info.size(), Manifests.symbolsOfText(storage, options, text));
    storage.read(text).close();
    this.space = ScratchFolder.openBeside(new Operation(options, storage), text);
  }

  /** Runs an algorithm, or for null the external sorter. */
  public Turn run(@Nullable Algorithm algorithm) throws IOException {
    long deadline = clock.getAsLong() + limit.toNanos();
    BooleanSupplier stop =
        () -> options.cancelWhen().getAsBoolean() || clock.getAsLong() - deadline > 0;
    Operation operation = new Operation(options.toBuilder().cancelWhen(stop).build(), storage);
    ClassicMethod inRam = algorithm == null ? null : new ClassicMethod(operation, algorithm);
    Path array = space.path().resolve((reference == null ? "first" : "later") + Scratch.SUFFIX);
    try {
      storage.delete(array);
      long length =
          operation.execute(
              ignored ->
                  inRam == null
                      ? ScratchBuild.sortFile(operation, text, space, array)
                      : inRam.write(text, text, array).length());
      Report report = operation.monitor().report(length);
      reference = reference == null ? array : reference;
      Status status = haveSameBytes(reference, array) ? Status.OK : Status.DIFFERS;
      return new Turn(status, report, inRam == null ? 0 : inRam.rounds(), null);
    } catch (CancellationException e) {
      if (options.cancelWhen().getAsBoolean()) {
        throw e;
      }
      return new Turn(Status.TIMEOUT, null, 0, null);
    } catch (RefusedException e) {
      if (e.kind() != RefusedException.Kind.MEMORY_TOO_SMALL) {
        throw e;
      }
      return new Turn(Status.REFUSED, null, 0, e);
    }
  }

  private boolean haveSameBytes(Path first, Path second) throws IOException {
    try (InputStream one = FileInput.open(storage, first);
        InputStream other = FileInput.open(storage, second)) {
      byte[] piece;
      do {
        piece = one.readNBytes(PIECE_BYTES);
        if (!Arrays.equals(piece, other.readNBytes(PIECE_BYTES))) {
          return false;
        }
      } while (piece.length > 0);
      return true;
    }
  }

  @Override
  public void close() throws IOException {
    space.close();
  }
}
