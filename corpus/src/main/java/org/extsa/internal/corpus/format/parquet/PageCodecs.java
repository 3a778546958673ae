package org.extsa.internal.corpus.format.parquet;

import com.github.luben.zstd.Zstd;
import io.airlift.compress.Compressor;
import io.airlift.compress.snappy.SnappyCompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Objects;
import net.jpountz.lz4.LZ4Exception;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.compress.compressors.lz4.BlockLZ4CompressorInputStream;
import org.apache.commons.compress.compressors.snappy.SnappyCompressorInputStream;
import org.apache.parquet.format.CompressionCodec;
import org.brotli.dec.BrotliInputStream;
import org.extsa.internal.corpus.codec.Codec;
import org.extsa.internal.corpus.format.Damage;
import org.extsa.internal.io.bytes.BrokenInputException;
import org.extsa.internal.io.bytes.ByteScanner;
import org.extsa.internal.io.bytes.Region;
import org.extsa.internal.io.stream.Lz4;

/** The compressions of pages. */
final class PageCodecs {
  private static final int BUFFER_BYTES = 32 << 10;

  /** Snappy's usual encoders look back 64 KiB at most. */
  private static final int LEAST_SNAPPY_WINDOW = 64 << 10;

  private static final int HADOOP_HEADER_BYTES = 8;

  private PageCodecs() {}

  /**
   * Returns the content of a page. The quick decoders need it all in memory, so they serve up to
   * {@code room}.
   */
  static InputStream open(CompressionCodec codec, Region packed, int size, int room, long memory)
      throws IOException {
    boolean fits = Math.max(size, packed.size()) <= room;
    InputStream in = packed.open(BUFFER_BYTES);
    return switch (codec) {
      case UNCOMPRESSED -> in;
      case SNAPPY ->
          fits
              ? whole(new SnappyDecompressor()::decompress, packed.readAll(), size)
              : new SnappyCompressorInputStream(
                  in,
                  Math.max(
                      LEAST_SNAPPY_WINDOW, (int) Math.min(Math.min(16 << 20, size), memory / 64)));
      case LZ4_RAW ->
          fits
              ? whole(Lz4.DECOMPRESSOR::decompress, packed.readAll(), size)
              : new BlockLZ4CompressorInputStream(in);
      case LZ4 -> olderLz4(packed.readAll(), size);
      case GZIP ->
          GzipCompressorInputStream.builder()
              .setInputStream(in)
              .setDecompressConcatenated(true)
              .get();
      case ZSTD ->
          fits
              ? wholeZstd(packed.readAll(), size)
              : Codec.ZSTD.decoder(
                  packed.file().path(), new ByteScanner(BUFFER_BYTES).open(in), memory);
      case BROTLI -> new BrotliInputStream(in);
      case LZO ->
          throw new BrokenInputException("is compressed with LZO; write it with another codec");
    };
  }

  private interface BlockDecoder {
    int decompress(byte[] packed, int from, int length, byte[] content, int at, int room);
  }

  private static InputStream whole(BlockDecoder decoder, byte[] packed, int size)
      throws IOException {
    byte[] content = new byte[size];
    Damage.require(decoder.decompress(packed, 0, packed.length, content, 0, size) == size);
    return new ByteArrayInputStream(content);
  }

  private static InputStream wholeZstd(byte[] packed, int size) throws IOException {
    byte[] content = new byte[size];
    Damage.require(Zstd.decompress(content, packed) == size);
    return new ByteArrayInputStream(content);
  }

  /**
   * Some writers wrote one bare block. Hadoop gives each block its size, and then splits it into
   * chunks, each after its stored size.
   */
  private static InputStream olderLz4(byte[] packed, int size) throws IOException {
    byte[] content = new byte[size];
    ByteBuffer blocks = ByteBuffer.wrap(packed);
    try {
      int done = 0;
      while (blocks.remaining() >= HADOOP_HEADER_BYTES) {
        int plain = blocks.getInt();
        for (int end = Objects.checkFromIndexSize(done, plain, size) + plain; done < end; ) {
          int stored = blocks.getInt();
          int start = Objects.checkFromIndexSize(blocks.position(), stored, packed.length);
          done += Lz4.DECOMPRESSOR.decompress(packed, start, stored, content, done, end - done);
          blocks.position(start + stored);
        }
      }
      if (done == size) {
        return new ByteArrayInputStream(content);
      }
    } catch (IndexOutOfBoundsException | BufferUnderflowException | LZ4Exception notHadoops) {
      // It may still be a bare block.
    }
    return whole(Lz4.DECOMPRESSOR::decompress, packed, size);
  }

  /** Returns the codec that is written for one that was read. Brotli has no encoder in Java. */
  static CompressionCodec written(CompressionCodec read) {
    return read == CompressionCodec.LZ4
        ? CompressionCodec.LZ4_RAW
        : read == CompressionCodec.BROTLI ? CompressionCodec.GZIP : read;
  }

  static ByteBuffer compress(CompressionCodec codec, byte[] content, Codec.Means means)
      throws IOException {
    if (codec == CompressionCodec.UNCOMPRESSED) {
      return ByteBuffer.wrap(content);
    } else if (codec == CompressionCodec.ZSTD) {
      return ByteBuffer.wrap(Zstd.compress(content));
    } else if (codec == CompressionCodec.GZIP) {
      ByteArrayOutputStream packed = new ByteArrayOutputStream();
      try (OutputStream out = Codec.GZIP.encoder(packed, means)) {
        out.write(content);
      }
      return ByteBuffer.wrap(packed.toByteArray());
    } else if (codec == CompressionCodec.LZ4_RAW) {
      return ByteBuffer.wrap(Lz4.COMPRESSOR.compress(content));
    }
    Compressor encoder = new SnappyCompressor();
    byte[] packed = new byte[encoder.maxCompressedLength(content.length)];
    return ByteBuffer.wrap(
        packed, 0, encoder.compress(content, 0, content.length, packed, 0, packed.length));
  }
}
