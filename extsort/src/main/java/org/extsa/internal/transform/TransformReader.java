package org.extsa.internal.transform;

import java.io.IOException;
import java.util.zip.CRC32C;
import org.extsa.internal.io.Bits;

/**
 * Reads a whole {@link Transform} as the BWT has it: the text's last symbol, and then the one
 * before each suffix but 0. A collection's BWT has that last symbol in the place of suffix 0.
 * Nothing that it has given may be trusted before {@link #finish}.
 */
public final class TransformReader {
  private final Transform transform;
  private final Transform.Shape shape;
  private final long lastSymbol;
  private final long gap;
  private final CRC32C checksum = new CRC32C();
  private final long lastSymbolAt;
  private long given;
  private long offset;

  /** Told a sampled suffix. */
  @FunctionalInterface
  public interface SampleVisitor {
    void visit(long rank, long position) throws IOException;
  }

  public TransformReader(Transform transform, long lastSymbol, boolean ofCollection) {
    this.transform = transform;
    this.shape = transform.shape();
    this.lastSymbol = lastSymbol;
    this.gap = (transform.primary() - 1) * shape.symbolBytes();
    this.lastSymbolAt = ofCollection ? gap : 0;
  }

  public long length() {
    return shape.length();
  }

  public int symbolBytes() {
    return shape.symbolBytes();
  }

  public long primary() {
    return transform.primary();
  }

  /** Reads the next symbols, one at least, to the start of {@code target}. */
  public void read(byte[] target, int count) throws IOException {
    for (int done = 0, bytes = count * shape.symbolBytes(), piece; done < bytes; done += piece) {
      if (given == lastSymbolAt) {
        for (piece = 0; piece < shape.symbolBytes(); piece++) {
          target[done + piece] = (byte) (lastSymbol >>> Byte.SIZE * piece);
        }
      } else {
        skipGap();
        piece = Math.min(bytes - done, shape.restOfChunk(offset));
        piece = offset < gap ? (int) Math.min(piece, gap - offset) : piece;
        readPiece(target, done, piece);
      }
      given += piece;
    }
  }

  private void skipGap() throws IOException {
    if (offset == gap) {
      readPiece(new byte[shape.symbolBytes()], 0, shape.symbolBytes());
    }
  }

  private void readPiece(byte[] target, int at, int bytes) throws IOException {
    transform.symbols().read(shape.position(offset), target, at, bytes);
    checksum.update(target, at, bytes);
    offset += bytes;
  }

  /** Throws unless all symbols have been read as they were written. */
  public void finish() throws IOException {
    skipGap();
    if (offset != shape.allSymbolBytes()
        || (int) checksum.getValue() != transform.symbolsChecksum()) {
      throw transform.symbols().damagedFrame(0, "fails its checksum");
    }
  }

  /** Visits the samples, all of which lie within the text, and then throws if any was wrong. */
  public void readSamples(int bufferBytes, SampleVisitor visitor) throws IOException {
    int width = Transform.numberBytes(shape.length());
    long mask = Bits.mask(Byte.SIZE * width);
    int most = Math.max(1, bufferBytes / 2 / width) * 2 * width;
    byte[] buffer = new byte[most + Bits.SLACK];
    CRC32C sum = new CRC32C();
    for (long done = 0; done < shape.allSampleBytes(); done += most) {
      int bytes = (int) Math.min(most, shape.allSampleBytes() - done);
      transform.samples().read(done, buffer, 0, bytes);
      sum.update(buffer, 0, bytes);
      for (int at = 0; at < bytes; at += 2 * width) {
        long rank = Bits.getLong(buffer, at) & mask;
        long position = Bits.getLong(buffer, at + width) & mask;
        if (Math.max(rank, position) >= shape.length()) {
          throw transform.samples().damagedFrame(done, "points beyond the text");
        }
        visitor.visit(rank, position);
      }
    }
    if ((int) sum.getValue() != transform.samplesChecksum()) {
      throw transform.samples().damagedFrame(0, "fails its checksum");
    }
  }
}
