package org.extsa.internal.corpus.codec;

import com.github.luben.zstd.ZstdOutputStreamNoFinalizer;
import java.io.BufferedOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import net.jpountz.lz4.LZ4FrameOutputStream;
import net.jpountz.xxhash.XXHashFactory;
import org.apache.commons.io.EndianUtils;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.extsa.internal.io.Compression;
import org.extsa.internal.io.bytes.BrokenInputException;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.io.stream.Lz4;
import org.extsa.internal.operation.Monitor;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.LZMAOutputStream;

/** The compressions that are read, told by content, and written, told by a name's extension. */
public enum Codec {
  GZIP(Compression.GZIP, ".gz", ".gzip"),
  /** The gzip in blocks that samtools can seek in. */
  BGZF(Compression.GZIP, ".bgz", ".bgzf"),
  ZSTD(Compression.ZSTD, ".zst", ".zstd"),
  XZ(Compression.XZ, ".xz"),
  LZ4(Compression.LZ4, ".lz4"),
  BZIP2(Compression.BZIP2, ".bz2", ".bzip2"),
  LZMA(Compression.LZMA, ".lzma"),
  DEFLATE(null, ".deflate", ".zlib", ".zz"),
  NONE(null);

  private static final int BUFFER_BYTES = 32 << 10;

  @SuppressWarnings("ImmutableEnumChecker")
  private final List<String> extensions;

  private final @Nullable Compression compression;

  Codec(@Nullable Compression compression, String... extensions) {
    this.extensions = List.of(extensions);
    this.compression = compression;
  }

  /** Tells a file's compression, and takes the frames at its start that are to be skipped. */
  public static Codec ofContent(Path file, ByteScanner stored) throws IOException {
    boolean skipped = false;
    for (; Compression.startsSkippable(stored.head()); skipped = true) {
      skipFrame(stored);
    }
    byte[] head = stored.head();
    Compression found = Compression.of(head);
    if (skipped && head.length > 0) {
      return found == Compression.LZ4 ? LZ4 : ZSTD;
    } else if (found == Compression.GZIP && BgzfOutput.starts(head)) {
      return BGZF;
    } else if (found != null) {
      return first(codec -> codec.compression == found);
    } else if (ZlibMember.starts(head)) {
      return DEFLATE;
    }
    // These have no magic number, so their names must do for any that are not plain text.
    Codec named = ofName(file.toString());
    return (named == LZMA || named == DEFLATE) && !Encodings.isText(head) ? named : NONE;
  }

  static void skipFrame(InputStream in) throws IOException {
    byte[] header = in.readNBytes(8);
    try {
      in.skipNBytes(Integer.toUnsignedLong(EndianUtils.readSwappedInteger(header, 4)));
    } catch (EOFException e) {
      throw new BrokenInputException("the compressed data is cut off or damaged", e);
    }
  }

  public static Codec ofName(String name) {
    return first(
        codec -> codec.extensions.stream().anyMatch(name.toLowerCase(Locale.ROOT)::endsWith));
  }

  private static Codec first(Predicate<Codec> test) {
    return Arrays.stream(values()).filter(test).findFirst().orElse(NONE);
  }

  /** Returns a name in lower case, without the extension of a compression. */
  public static String plainName(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    return ofName(name) == NONE ? lower : lower.substring(0, lower.lastIndexOf('.'));
  }

  /**
   * Returns the content of all members of an archive, whose faults are {@link
   * BrokenInputException}.
   */
  public InputStream decoder(Path file, ByteScanner packed, long budget) {
    return this == NONE ? packed : new Decoding(this, file, packed, budget);
  }

  /** Returns the most that a dictionary or a zstd window may take of a budget. */
  public static long mostBytes(long budget) {
    return budget / 2;
  }

  /** Fails now if a file of this compression could not be written later. */
  public void requireWritable(Path file) throws IOException {
    if (this == ZSTD) {
      ZstdLibrary.load(file);
    }
  }

  /**
   * What an encoder may use. The thread that writes to it must be the one that drives the monitor's
   * workers, unless it is alone.
   */
  public record Means(long budget, int threads, Monitor monitor) {}

  /** Returns an encoder that takes little memory, and no other thread. */
  public OutputStream encoder(OutputStream target) throws IOException {
    return encoder(target, new Means(0, 1, new Monitor()));
  }

  /** Returns a stream whose closing ends the archive, and leaves {@code target} open. */
  public OutputStream encoder(OutputStream target, Means means) throws IOException {
    long budget = means.budget();
    OutputStream out = CloseShieldOutputStream.wrap(target);
    OutputStream packing =
        switch (this) {
          case GZIP -> new DeflateOutput(out, means, true);
          case BGZF -> new BgzfOutput(out, means);
          case ZSTD -> new ZstdOutputStreamNoFinalizer(out).setChecksum(true);
          case XZ -> new XzOutput(out, means, XzOutput.optionsWithin(budget));
          case LZ4 ->
              new LZ4FrameOutputStream(
                  out,
                  LZ4FrameOutputStream.BLOCKSIZE.SIZE_64KB,
                  -1,
                  Lz4.COMPRESSOR,
                  XXHashFactory.safeInstance().hash32(),
                  LZ4FrameOutputStream.FLG.Bits.BLOCK_INDEPENDENCE,
                  LZ4FrameOutputStream.FLG.Bits.BLOCK_CHECKSUM);
          case BZIP2 -> new Bzip2Output(out, means);
          case LZMA ->
              new LZMAOutputStream(out, XzOutput.optionsWithin(budget), -1) {
                @Override
                public void flush() {
                  // The format cannot, and the buffer before it asks as it closes.
                }
              };
          case DEFLATE -> new DeflateOutput(out, means, false);
          case NONE -> out;
        };
    return this == NONE ? out : new BufferedOutputStream(packing, BUFFER_BYTES);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
