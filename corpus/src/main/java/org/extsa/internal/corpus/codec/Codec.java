package org.extsa.internal.corpus.codec;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdIOException;
import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import com.github.luben.zstd.ZstdOutputStreamNoFinalizer;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import java.util.zip.GZIPOutputStream;
import net.jpountz.lz4.LZ4Factory;
import net.jpountz.lz4.LZ4FrameOutputStream;
import net.jpountz.xxhash.XXHashFactory;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorInputStream;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.extsa.RefusedException;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.BulkInput;
import org.extsa.internal.io.Compression;
import org.extsa.internal.io.Sizes;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.MemoryLimitException;
import org.tukaani.xz.XZInputStream;
import org.tukaani.xz.XZOutputStream;

/** The compressions that are read, told by content, and written, told by a name's extension. */
public enum Codec {
  GZIP(".gz", Compression.GZIP),
  ZSTD(".zst", Compression.ZSTD),
  XZ(".xz", Compression.XZ),
  LZ4(".lz4", Compression.LZ4),
  BZIP2(".bz2", Compression.BZIP2),
  NONE("", null);

  private static final int BUFFER_BYTES = 32 << 10;

  /** The window of every level of zstd short of its "ultra" and "long" modes. */
  private static final int USUAL_ZSTD_WINDOW_LOG = 23;

  private static final int MAX_ZSTD_WINDOW_LOG = 31;

  /** zstd's window lies outside the heap, and may be this part of the budget. */
  private static final int BUDGET_PER_WINDOW_BYTE = 16;

  /** Higher presets are several times as slow. */
  private static final int XZ_PRESET = 3;

  private final String extension;
  private final @Nullable Compression compression;

  Codec(String extension, @Nullable Compression compression) {
    this.extension = extension;
    this.compression = compression;
  }

  public static Codec ofContent(byte[] head) {
    Compression found = Compression.of(head);
    return first(codec -> codec.compression == found);
  }

  public static Codec ofName(String name) {
    return first(codec -> name.toLowerCase(Locale.ROOT).endsWith(codec.extension));
  }

  private static Codec first(Predicate<Codec> test) {
    return Arrays.stream(values()).filter(test).findFirst().orElse(NONE);
  }

  /** Returns a name in lower case, without the extension of a compression. */
  public static String plainName(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    return lower.substring(0, lower.length() - ofName(name).extension.length());
  }

  /**
   * Returns the content of all members of an archive, whose faults are {@link
   * BrokenInputException}.
   */
  public InputStream decoder(Path file, InputStream packed, long budget) {
    return this == NONE ? packed : new Decoding(file, packed, budget);
  }

  private InputStream open(InputStream packed, long budget) throws IOException {
    return switch (this) {
      case GZIP ->
          GzipCompressorInputStream.builder()
              .setInputStream(packed)
              .setDecompressConcatenated(true)
              .get();
      case ZSTD -> new ZstdInputStreamNoFinalizer(packed).setLongMax(zstdWindowLog(budget));
      case XZ -> new XZInputStream(packed, (int) Math.min(Integer.MAX_VALUE, budget / 2 / 1024));
      case LZ4 -> new FramedLZ4CompressorInputStream(packed, true);
      case BZIP2 -> new BZip2CompressorInputStream(packed, true);
      case NONE -> packed;
    };
  }

  private static int zstdWindowLog(long budget) {
    int fitting = Bits.toCount(budget / BUDGET_PER_WINDOW_BYTE + 1) - 1;
    return Math.min(MAX_ZSTD_WINDOW_LOG, Math.max(USUAL_ZSTD_WINDOW_LOG, fitting));
  }

  /** Returns a stream whose closing ends the archive, and leaves {@code target} open. */
  public OutputStream encoder(OutputStream target, long budget) throws IOException {
    OutputStream out = CloseShieldOutputStream.wrap(target);
    OutputStream packing =
        switch (this) {
          case GZIP -> new GZIPOutputStream(out, BUFFER_BYTES);
          case ZSTD -> new ZstdOutputStreamNoFinalizer(out).setChecksum(true);
          case XZ -> new XZOutputStream(out, xzOptions(budget));
          case LZ4 ->
              new LZ4FrameOutputStream(
                  out,
                  LZ4FrameOutputStream.BLOCKSIZE.SIZE_64KB,
                  -1,
                  LZ4Factory.safeInstance().fastCompressor(),
                  XXHashFactory.safeInstance().hash32(),
                  LZ4FrameOutputStream.FLG.Bits.BLOCK_INDEPENDENCE,
                  LZ4FrameOutputStream.FLG.Bits.BLOCK_CHECKSUM);
          case BZIP2 -> new BZip2CompressorOutputStream(out);
          case NONE -> out;
        };
    return this == NONE ? out : new BufferedOutputStream(packing, BUFFER_BYTES);
  }

  private static LZMA2Options xzOptions(long budget) throws IOException {
    int preset = XZ_PRESET;
    while (preset > 0 && 1024L * new LZMA2Options(preset).getEncoderMemoryUsage() > budget / 2) {
      preset--;
    }
    return new LZMA2Options(preset);
  }

  /** Opens its decoder at the first read, since that already reads a header. */
  private final class Decoding extends BulkInput {
    private final Path file;
    private final InputStream packed;
    private final long budget;
    private @Nullable InputStream decoder;

    Decoding(Path file, InputStream packed, long budget) {
      this.file = file;
      this.packed = packed;
      this.budget = budget;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
      try {
        decoder = decoder != null ? decoder : open(packed, budget);
        return decoder.read(target, offset, length);
      } catch (FileSystemException | CancellationException notTheArchive) {
        throw notTheArchive;
      } catch (MemoryLimitException e) {
        throw tooLarge("its xz dictionary needs more memory", 2048L * e.getMemoryNeeded() + 2048);
      } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException e) {
        if (e instanceof ZstdIOException zstd
            && zstd.getErrorCode() == Zstd.errFrameParameterWindowTooLarge()) {
          long window = 2L << zstdWindowLog(budget);
          String reason =
              "its zstd window is " + Sizes.format(window) + " or more, and needs 16 times that";
          throw new FileSystemException(
              file.toString(), null, reason + " of memory; or decompress it into a pipe");
        }
        throw new BrokenInputException("the " + compression + " data is cut off or damaged", e);
      }
    }

    private IOException tooLarge(String reason, long needed) {
      return new RefusedException(RefusedException.Kind.MEMORY_TOO_SMALL, file, reason, needed);
    }

    @Override
    public void close() throws IOException {
      if (decoder != null) {
        decoder.close();
      }
    }
  }
}
