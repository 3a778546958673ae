package org.extsa.internal.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.extsa.fixtures.MemoryStorage;
import org.extsa.internal.checkpoint.Checkpoint;
import org.extsa.internal.format.ManifestJson;
import org.extsa.internal.io.DamagedFileException;
import org.extsa.internal.io.Sizes;
import org.extsa.internal.io.scratch.Scratch;
import org.extsa.internal.io.scratch.ScratchFile;
import org.extsa.internal.io.stream.Direction;
import org.extsa.internal.io.stream.Extent;
import org.extsa.internal.io.stream.FrameWriter;
import org.extsa.internal.io.stream.TupleFormat;
import org.extsa.internal.io.stream.TupleReader;
import org.extsa.internal.operation.Monitor;

/**
 * A Jazzer target for the readers of files and arguments. The first byte picks the reader, and any
 * failure but the documented one is a finding.
 */
public final class Readers {
  private static final Path FOLDER = Path.of("/scratch");
  private static final int FRAME_BYTES = 4096;

  private static final Checkpoint.Owner OWNER =
      new Checkpoint.Owner() {
        @Override
        public Checkpoint.Allowance allowance() {
          return new Checkpoint.Allowance(1, 1);
        }

        @Override
        public String settings() {
          return "";
        }

        @Override
        public long textBytes() {
          return 0;
        }

        @Override
        public int textChecksum() {
          return 0;
        }
      };

  private Readers() {}

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    if (input.length == 0 || input.length > FRAME_BYTES) {
      return;
    }
    byte[] data = Arrays.copyOfRange(input, 1, input.length);
    try (Scratch scratch = new Scratch(new MemoryStorage(FOLDER), List.of(FOLDER), bytes -> {})) {
      switch (input[0] & 3) {
        case 0 -> ManifestJson.parse(FOLDER, data);
        case 1 -> size(new String(data, UTF_8));
        case 2 -> frames(scratch, data, input[0] < 0 ? Direction.BACKWARD : Direction.FORWARD);
        default -> checkpoint(scratch, data);
      }
    } catch (DamagedFileException documented) {
      return;
    }
  }

  private static void size(String text) {
    long bytes;
    try {
      bytes = Sizes.parse(text);
    } catch (IllegalArgumentException documented) {
      if (documented instanceof NumberFormatException) {
        throw documented;
      }
      return;
    }
    if (bytes < 0 || Math.abs(Sizes.parse(Sizes.format(bytes)) - bytes) > bytes / 10) {
      throw new AssertionError(text + " is read as " + bytes);
    }
  }

  private static void frames(Scratch scratch, byte[] data, Direction direction) throws IOException {
    ScratchFile file = scratch.create("frames");
    file.write(0, data, 0, data.length);
    TupleReader reader =
        new TupleReader(new TupleFormat(11, 64), direction).open(new Extent(file, 0, data.length));
    long[] records = new long[100];
    for (int count = 1; count > 0; ) {
      count = reader.read(records, 0, records.length);
    }
  }

  /** The data gets a valid frame, since a fuzzer would seldom pass the checksum. */
  private static void checkpoint(Scratch scratch, byte[] data) throws IOException {
    FrameWriter writer = new FrameWriter(FRAME_BYTES, 0, false);
    writer.open(scratch.create("checkpoint"), 2 * FRAME_BYTES);
    writer.write(data, 0, data.length, 0);
    writer.finish();
    Checkpoint.recover(scratch, file -> false, OWNER, new Monitor());
  }
}
