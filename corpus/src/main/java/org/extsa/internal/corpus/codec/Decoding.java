package org.extsa.internal.corpus.codec;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdIOException;
import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.extsa.RefusedException;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.BulkInput;
import org.extsa.internal.io.Sizes;
import org.extsa.internal.io.bytes.BrokenInputException;
import org.extsa.internal.io.bytes.ByteScanner;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.LZMAInputStream;
import org.tukaani.xz.MemoryLimitException;
import org.tukaani.xz.XZInputStream;

/** The content of an archive. It opens its decoder at the first read, since that reads a header. */
final class Decoding extends BulkInput {
  /** The window of every level of zstd short of its "ultra" and "long" modes. */
  private static final int USUAL_ZSTD_WINDOW_LOG = 23;

  private static final int MAX_ZSTD_WINDOW_LOG = 31;

  /** zstd's window lies outside the heap, where this part of the budget is set aside for it. */
  private static final int BUDGET_PER_SPARE_BYTE = 16;

  private final Codec codec;
  private final Path file;
  private final ByteScanner packed;
  private final long budget;
  private @Nullable InputStream decoder;
  private long largestWindow;

  Decoding(Codec codec, Path file, ByteScanner packed, long budget) {
    this.codec = codec;
    this.file = file;
    this.packed = packed;
    this.budget = budget;
  }

  private InputStream open() throws IOException {
    int dictionaryKib = (int) Math.min(Integer.MAX_VALUE, Codec.mostBytes(budget) / 1024);
    return switch (codec) {
      case GZIP, BGZF -> new Members(packed, GzipCompressorInputStream::new);
      case ZSTD -> openZstd();
      case XZ -> new XZInputStream(packed, dictionaryKib);
      case LZMA -> new Members(packed, member -> new LZMAInputStream(member, dictionaryKib));
      case LZ4 -> new Members(packed, member -> Lz4Member.open(member, Codec.mostBytes(budget)));
      case BZIP2 -> new Members(packed, BZip2CompressorInputStream::new);
      case DEFLATE -> new Members(packed, ZlibMember::new);
      case NONE -> packed;
    };
  }

  private InputStream openZstd() throws IOException {
    ZstdLibrary.load(file);
    int fitting = Bits.toCount(Codec.mostBytes(budget) + 1) - 1;
    return new ZstdInputStreamNoFinalizer(new ZstdFrames(packed, this::noteWindow))
        .setLongMax(Math.min(MAX_ZSTD_WINDOW_LOG, Math.max(USUAL_ZSTD_WINDOW_LOG, fitting)));
  }

  private void noteWindow(long bytes) {
    if (bytes
        > Math.max(
            largestWindow, Math.max(1 << USUAL_ZSTD_WINDOW_LOG, budget / BUDGET_PER_SPARE_BYTE))) {
      // It takes the room of the sort's heap, so the JVM must give back what earlier files used.
      System.gc();
    }
    largestWindow = Math.max(largestWindow, bytes);
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    try {
      decoder = decoder != null ? decoder : open();
      return decoder.read(target, offset, length);
    } catch (FileSystemException | CancellationException notTheArchive) {
      throw notTheArchive;
    } catch (MemoryLimitException e) {
      throw tooLarge(
          "its " + codec + (codec == Codec.LZ4 ? " block" : " dictionary") + " needs more memory",
          2048L * e.getMemoryNeeded() + 2048);
    } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException e) {
      if (e instanceof ZstdIOException zstd
          && zstd.getErrorCode() == Zstd.errFrameParameterWindowTooLarge()) {
        int log = Bits.toCount(largestWindow);
        throw tooLarge(
            "its zstd window of " + Sizes.format(largestWindow) + " needs more memory",
            log > MAX_ZSTD_WINDOW_LOG ? -1 : 2L << log);
      }
      throw new BrokenInputException("the " + codec + " data is cut off or damaged", e);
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
